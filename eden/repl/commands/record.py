"""A command is one record, which running, `:help`, completion and the manual all read."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from eden.repl.conversation import Conversation

# What its arguments are, for completion. For "code" and "text", Enter waits until that is complete.
Takes = Literal["nothing", "names", "path", "names and path", "code", "text", "topic", "switch", "setting"]


class Command(NamedTuple):
    name: str
    arguments: str
    help: str
    example: str
    takes: Takes
    run: Callable[[Conversation, str], None]  # given the rest of the entry, stripped; raises EdenError if that is wrong

    @property
    def usage(self) -> str:
        return f":{self.name} {self.arguments}".strip()


def command(
    arguments: str, help: str, example: str = "", takes: Takes = "nothing"
) -> Callable[[Callable[[Conversation, str], None]], Command]:
    """The command is named after its function, less a trailing `_`."""
    return lambda run: Command(run.__name__.removesuffix("_"), arguments, help, example, takes, run)
