"""Cutting what was pasted into the entries that typing it would have made."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from eden.repl.commands import COMMANDS
from eden.repl.commands.lines import command_in, separate_entries
from eden.session import Session
from eden.translator.entries import first_missing_semicolon
from eden.values.patterns import NAME_PATTERN

_PROMPT = re.compile(rf"^[ \t]*({NAME_PATTERN})>(?: |$)", re.MULTILINE)
_LINE = re.compile(r"^.*", re.MULTILINE)
_CONTINUATION = re.compile(r"[ \t]*\.\.\.(?: |$)")


class PastedEntry(NamedTuple):
    text: str
    is_as_typed: bool = False  # it was pasted from a prompt, so an error in it does not abandon those that follow


def entries_in(session: Session, text: str) -> Iterator[PastedEntry]:
    """Each is found only when it is asked for, as running the one before may have switched notation."""
    prompt = _next_prompt(session, text, 0)
    if prompt and not _is_complete(session, text[: prompt.start()].rstrip()):  # it is in a string or a comment
        prompt = None
    yield from _without_prompts(session, text[: prompt.start()] if prompt else text)
    while prompt:
        if prompt[1] != session.notation:
            yield PastedEntry(f"%{prompt[1]}")
        typed, end = _typed_after(session, prompt)
        yield PastedEntry(typed, is_as_typed=True)
        prompt = _next_prompt(session, text, end)  # what comes before that was printed


def is_complete(session: Session, text: str) -> bool:
    *earlier, last = entries_in(session, text)
    # Those before it may switch notation, so it cannot be judged yet.
    return any(entry.text.strip() for entry in earlier) or _is_complete(session, last.text)


def _is_complete(session: Session, entry: str) -> bool:
    if found := command_in(entry, COMMANDS):
        command, entry = found
        if command.takes not in ("code", "text") or not entry:
            return True
    return session.finished_entry(entry) is not None


def _without_prompts(session: Session, text: str) -> Iterator[PastedEntry]:
    is_as_typed = False
    for rest in separate_entries(text, COMMANDS):
        while end := _typed_end(session, rest):
            is_as_typed = True
            yield PastedEntry(rest[:end], is_as_typed)
            rest = rest[end + 1 :]
        yield PastedEntry(rest, is_as_typed)


def _typed_end(session: Session, text: str) -> int | None:
    """Where Enter would have ended the first entry, if the text cannot be taken whole."""
    if "\n" not in text.strip():
        return None
    if command_in(text, COMMANDS):
        line = text.partition("\n")[0]
        is_whole = len(line.split()) > 1 and not line.rstrip().endswith((";", "}")) and _is_complete(session, line)
        return len(line) if is_whole else None
    with session.working():
        return first_missing_semicolon(text, session.notation)


def _next_prompt(session: Session, text: str, start: int) -> re.Match[str] | None:
    names_a_notation = session.host.translator.switcher.names_a_notation
    return next((found for found in _PROMPT.finditer(text, start) if names_a_notation(found[1])), None)


def _typed_after(session: Session, prompt: re.Match[str]) -> tuple[str, int]:
    """The entry, and where it ends."""
    lines = _LINE.finditer(prompt.string, prompt.start())
    first = next(lines)
    typed, end = prompt.string[prompt.end() : first.end()], first.end()
    for line in lines:
        continuation = _CONTINUATION.match(line[0])
        if not continuation and _is_complete(session, typed):
            break
        typed, end = f"{typed}\n{line[0][continuation.end() if continuation else 0 :]}", line.end()
    return typed, end
