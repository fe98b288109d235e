from eden.plugin import Canvas, Node

from .functions import PLAYERS


class Bars(Canvas):
    def names(self) -> list[str]:
        return ["tally"] if self.context.read(PLAYERS) else []

    def draw(self, name: str) -> Node | None:
        if name != "tally":
            return None
        players, parts = self.context.read(PLAYERS) or [], []
        for row, player in enumerate(players):
            score = self.context.read(player)
            width = 20 * max(score, 0) if isinstance(score, int) else 0
            parts.append(element("text", text=player, x=5, y=30 * row + 20))
            parts.append(element("rect", x=60, y=30 * row + 5, width=width, height=20, fill="teal"))
        height = 30 * len(players)
        return element("svg", *parts, width=300, height=height, viewBox=f"0 0 300 {height}")


def element(tag: str, *children: Node, text: str = "", **attributes: object) -> Node:
    return Node(tag, tuple((key, str(value)) for key, value in attributes.items()), children, text)
