"""The one kind of error that a model raises."""

import sys
from traceback import walk_stack, walk_tb
from types import FrameType

from eden.values.limits import RECURSION_LIMIT, SURE_CALLS
from eden.values.source import Place
from eden.values.stack import StackFullError

MOST_NOTES = 8
_NEAR_THE_LIMIT = 50


class EdenError(Exception):
    """Something went wrong in a model: `message` says what, and `file`, `line` and `column` say where.

    The last three are None if no EDEN text was at fault.
    """

    def __init__(self, message: str, place: Place | None = None, notes: list[str] | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.place = place
        self.notes = notes or []
        self.needs_recovery = False  # Python raised it, in the middle of the maintainer's work
        self.calls_unwound = 0  # how many calls it has ended so far

    @property
    def file(self) -> str | None:
        return self.place.as_typed().source.name if self.place else None

    @property
    def line(self) -> int | None:
        return self.place.as_typed().line if self.place else None

    @property
    def column(self) -> int | None:
        return self.place.as_typed().column if self.place else None

    def note(self, text: str) -> None:
        """Add a line of detail, unless it has been said or enough has."""
        if len(self.notes) < MOST_NOTES and text not in self.notes:
            self.notes.append(text)

    def __str__(self) -> str:
        return f"{self.place.as_typed()}: {self.message}" if self.place else self.message

    def report(self) -> str:
        """The whole account: place and cause, the line with a caret, and the details."""
        lines = [str(self)]
        if self.place:
            typed = self.place.as_typed()
            lines += ["    " + line for line in typed.excerpt()]
            if typed is not self.place and not self.place.source.is_agent_code:
                lines.append(f"  at line {self.place.line} of {self.place.source.name}:")
                lines += ["    " + line for line in self.place.excerpt()]
        return "\n".join(lines + ["  " + note for note in self.notes])


class UnfinishedError(EdenError):
    """The text ended in the middle of a statement, so more of it might put things right."""

    def __init__(self, message: str, place: Place, in_block: bool) -> None:
        super().__init__(message, place)
        self.in_block = in_block  # a bracket, string or comment is still open


class ArgumentError(Exception):
    """Raised by a built-in for a fault in what it was given. The message gets the function's name put before it."""


def blamed(error: EdenError, where: str, *, once: bool = False) -> EdenError:
    """An error in the model's own code, to be reported at the call that ran it, with `where` it arose.

    With `once`, code that has recursed through the same place names it only once.
    """
    if once and where + ":" in error.message:
        return error
    renamed = EdenError(f"{where}: {error.message}")
    renamed.__cause__, renamed.needs_recovery = error.__cause__, error.needs_recovery
    return renamed


def as_eden_error(error: Exception, function: str | None = None) -> EdenError:
    """Say in the modeller's terms what Python raised."""
    if isinstance(error, EdenError):
        return error
    converted = _in_our_terms(error, function)
    converted.needs_recovery = any(_keeps_state(frame) for frame, _ in walk_tb(error.__traceback__))
    return converted


def _keeps_state(frame: FrameType) -> bool:
    """Whether its module or package sets `KEEPS_STATE`, to say that work cut short there needs recovery."""
    package = sys.modules.get(frame.f_globals.get("__package__") or "")
    return "KEEPS_STATE" in frame.f_globals or hasattr(package, "KEEPS_STATE")


def _in_our_terms(error: Exception, function: str | None) -> EdenError:
    if isinstance(error, RecursionError):
        is_users = function and not function.startswith("__")  # a notation's own names mean nothing to its user
        where = f", in {function}" if is_users else ""
        subject = error.subject if isinstance(error, StackFullError) else StackFullError.subject
        return EdenError(f"{subject} nested too deeply{where}: {_limit_met(error)}")
    if isinstance(error, MemoryError):
        return EdenError("there is not enough memory for that")
    if isinstance(error, OverflowError):
        return EdenError("a number is too large")
    converted = EdenError(f"a fault in eden itself: {type(error).__name__}: {error}")
    converted.__cause__ = error
    return converted


def _limit_met(error: RecursionError) -> str:
    if isinstance(error, StackFullError):
        return str(error)
    limit = sys.getrecursionlimit()
    if sys.version_info >= (3, 12) and error.__traceback__:  # these have a second limit, on calls that pass through C
        reached = len([*walk_stack(error.__traceback__.tb_frame), *walk_tb(error.__traceback__)]) - 1
        if reached < limit - _NEAR_THE_LIMIT:
            return f"the limit is {reached:,} levels, as this version of Python allows no more of this kind"
    calls = f", which is at least {SURE_CALLS:,} calls of functions" if limit >= RECURSION_LIMIT else ""
    return f"the limit is {limit:,} levels{calls}"
