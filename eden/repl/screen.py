"""What the prompt itself says, as opposed to what the model prints."""

import os
import shutil
import sys
from collections.abc import Iterable

from prompt_toolkit import print_formatted_text
from prompt_toolkit.formatted_text import FormattedText

from eden.host.host_view import HostView
from eden.repl.colour import STYLE
from eden.session import Session
from eden.values.fitting import controls_replaced, printable
from eden.values.kinds import Value
from eden.values.printing import counted, literal, shortened
from eden.view.value_labels import pieces, statement_label

# Text, or the name of a style in `STYLE` and text.
Part = str | tuple[str, str]


class Screen:
    def __init__(self, session: Session) -> None:
        self._session = session

    @property
    def width(self) -> int:
        return shutil.get_terminal_size().columns if sys.stdout.isatty() else 100

    def say(self, *parts: Part) -> None:
        """One line. Control characters in it are shown, not obeyed."""
        self.say_all([parts])

    def say_all(self, lines: Iterable[Iterable[Part]]) -> None:
        styled = [
            ("", _printable(part)) if isinstance(part, str) else (f"class:{part[0]}", _printable(part[1]))
            for line in lines
            for part in (*line, "\n")
        ]
        if not styled:
            return
        self._session.end_line()
        if sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb":
            self._session.flush()
            print_formatted_text(FormattedText(styled), style=STYLE, include_default_pygments_style=False, end="")
        else:
            self._session.write("".join(text for _, text in styled))


def _printable(text: str) -> str:
    return controls_replaced(text.replace("\t", "    "), lambda found: found if found == "\n" else printable(found))


def value_preview(host: HostView, value: Value, length: int) -> str:
    """The value as a literal or a statement, cut to about this length. The cost does not grow with a huge value."""
    if statement := statement_label(host, value):
        return shortened(statement, max(length, 7))
    text = ""
    for piece in pieces(host, value, lambda item: literal(item[:length] if type(item) is str else item)):
        text += piece
        if len(text) > length:
            size = counted(len(value), "item" if type(value) is list else "char") if type(value) in (list, str) else ""
            ending = f"... ({size})" if size else "..."
            return text[: max(length - len(ending), 4)] + ending
    return text
