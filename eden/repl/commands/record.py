"""A command is one record, which running, `:help`, completion and the manual all read."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from typing import Literal, NamedTuple, Protocol

from eden.repl.crash_recovery import Recovery
from eden.repl.screen import Screen
from eden.repl.timeline import Timeline
from eden.session import Session

# What its arguments are, for completion. For "code" and "text", Enter waits until that is complete.
Takes = Literal["nothing", "names", "path", "names and path", "code", "text", "topic", "switch", "setting"]
# Given a question and a suggested reply, gives the reply, or None after Ctrl-C.
Ask = Callable[[str, str], str | None]


class CommandContext(Protocol):
    """What a command may use of the `Conversation` that runs it."""

    session: Session
    screen: Screen
    timeline: Timeline
    recovery: Recovery
    commands: Mapping[str, "Command"]
    settings: dict[str, bool]
    watched: list[str]
    ask: Ask | None

    @property
    def entry_name(self) -> str: ...
    def run(self, text: str) -> None: ...
    def changing(self, typed: str) -> AbstractContextManager[None]: ...
    def confirms(self, question: str) -> bool: ...
    def show_page(self) -> None: ...
    def announce_recovery(self) -> None: ...


class Command(NamedTuple):
    name: str
    arguments: str
    help: str
    example: str
    takes: Takes
    run: Callable[[CommandContext, str], None]  # given the rest of the entry, stripped; may raise EdenError

    @property
    def usage(self) -> str:
        return f":{self.name} {self.arguments}".strip()


def command(
    arguments: str, help: str, example: str = "", takes: Takes = "nothing"
) -> Callable[[Callable[[CommandContext, str], None]], Command]:
    """The command is named after its function, less a trailing `_`."""
    return lambda run: Command(run.__name__.removesuffix("_"), arguments, help, example, takes, run)
