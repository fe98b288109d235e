"""What eddi and DoNaLD need beyond `Context`. Being bound up with how templates run, it is not promised."""

from eden.plugin.context import Context
from eden.translator.cutting import AgentCode, RawCode, Statement, without_marks
from eden.values.kinds import Value
from eden.values.pointers import Pointer
from eden.values.source import Source


def is_restoring(context: Context) -> bool:
    """Whether a saved model is being loaded, in which a definition may come before what it reads."""
    return context._host.is_restoring


def pointer_to(context: Context, name: str) -> Pointer:
    """The value of `&name`."""
    return Pointer(context._host.maintainer.observable(name))


def run_generated(context: Context, code: str) -> None:
    """Run EDEN that the notation wrote and its user never saw, so that an error shows only their statement."""
    host = context._host
    host.translator.switcher.run(Source(code, None, origin=host.interpreter.caller()))


def run_raw(context: Context, lines: str, mark: str) -> None:
    """Run the lines of EDEN that an agent has just read, each after this `raw` mark. An error is placed in them."""
    host, code = context._host, without_marks(lines, mark)
    switcher = host.translator.switcher
    caller = switcher.reading[-1] if switcher.reading else None
    switcher.run(RawCode(code, caller.excerpt) if isinstance(caller, AgentCode) else host.source_for(code, mark))


def parsed(context: Context, text: str, template: str, notation: str, asker: str) -> Value:
    """What the template's `$v` becomes on this text. All else that its agents change is undone.

    If the template is unset, the grammar of the shipped or installed `notation` is run first, and that does not
    decide what `%notation` means. A failure names the `asker`.
    """
    host = context._host
    return host.translator.answer_of(Statement(host.source_for(text, asker), text), template, notation, asker)
