"""From mouse, keys and typing to the observables that they assign."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from eden.notations._drawing.windows import Window
from eden.values.kinds import Value
from eden.view.live.messages import Gesture, Typing

TEXT, TEXTBOX = 0, 4
ON, MOTION, ENTER, LEAVE = 1, 2, 4, 8
_KINDS = {"down": 2, "up": 3, "press": 4, "release": 5}

Assignment: TypeAlias = tuple[str, Value]


class Target(NamedTuple):
    window: Window
    box: int

    def observable(self, event: str) -> str:
        number = f"_{self.box + 1}" if self.window.kind in (TEXT, TEXTBOX) else ""
        return f"{self.window.name}_{event}{number}"

    def senses(self, events: int) -> bool:
        return bool(self.window.name and self.window.sensitive & events)

    def position(self, x: float, y: float) -> list[Value]:
        window = self.window
        left, top, right, bottom = window.boxes[self.box]
        if window.kind in (TEXT, TEXTBOX):
            return [int(x - left), int(y - top)]
        return [
            window.xmin + (x - left) * (window.xmax - window.xmin) / (right - left),
            window.ymin + (bottom - y) * (window.ymax - window.ymin) / (bottom - top),
        ]


class Pointer:
    """One tab's pointer, which remembers what it is over and where each button was pressed."""

    def __init__(self) -> None:
        self._over: Target | None = None
        self._pressed: dict[int, Target | None] = {}

    def assignments(self, gesture: Gesture, windows: list[Window]) -> Iterator[Assignment]:
        before = self._over
        target = self._over = None if gesture.action == "leave" else _target(windows, gesture.x, gesture.y)
        if (before and before.observable("")) != (target and target.observable("")):
            if before and before.senses(LEAVE):
                yield before.observable("mouseLeave"), 1
            if target and target.senses(ENTER):
                yield target.observable("mouseEnter"), 1
        if gesture.action == "press":
            self._pressed[gesture.code] = target
        elif gesture.action == "release":
            target = _released(self._pressed.pop(gesture.code, None), target, windows)
        if target is None:
            return
        position, is_key = target.position(gesture.x, gesture.y), gesture.action in ("down", "up")
        if gesture.action == "move":
            if target.senses(MOTION):
                yield target.observable("mousePos"), position
        elif target.senses(ON) and not (is_key and target.window.kind == TEXTBOX):
            event = [gesture.code, _KINDS[gesture.action], gesture.state, *position]
            yield target.observable("key" if is_key else "mouse"), event


def typed_assignments(typing: Typing, windows: list[Window]) -> Iterator[Assignment]:
    targets = (Target(window, 0) for window in windows if window.name == typing.window and window.kind == TEXTBOX)
    if (target := next(targets, None)) and target.senses(ON):
        yield target.observable("TEXT"), typing.text + "\n"


def outline(window: Window) -> dict[str, object]:
    """What the page must know, to choose a cursor, offer a text box and leave out motion that nothing wants."""
    takes_text = window.kind == TEXTBOX and window.sensitive & ON
    return {
        "name": window.name,
        "boxes": window.boxes,
        "isOn": bool(window.sensitive & ON),
        "tracks": bool(window.sensitive & (MOTION | ENTER | LEAVE)),
        "text": window.text.removesuffix("\n") if takes_text else None,
    }


def _released(pressed: Target | None, under: Target | None, windows: list[Window]) -> Target | None:
    """A window that heard the press hears the release too, or a drag that strayed from it would never end."""
    if pressed is None or not pressed.senses(ON) or (under and under.observable("") == pressed.observable("")):
        return under
    return pressed if any(window.name == pressed.window.name for window in windows) else under


def _target(windows: list[Window], x: float, y: float) -> Target | None:
    for window in windows:
        for number, (left, top, right, bottom) in enumerate(window.boxes):
            if left <= x < right and top <= y < bottom:
                return Target(window, number)
    return None
