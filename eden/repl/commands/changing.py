"""Commands that change the model, or take changes back."""

import os
import shlex
import subprocess
import tempfile
from pathlib import Path

import networkx as nx

from eden.language.rules import statement_for
from eden.maintainer.observable import STALE, Observable
from eden.repl.changes import change_lines, changes_in
from eden.repl.commands.record import CommandContext, command
from eden.saving.typed_values import TypedValues
from eden.translator.notations import EDEN
from eden.translator.provenance import typed_as
from eden.translator.saved_format import HEADING
from eden.values.decoding import read_text
from eden.values.errors import EdenError
from eden.values.near_names import did_you_mean
from eden.values.printing import name_as_code, shortened
from eden.values.spelling import PRIVATE
from eden.view.causes import near_name

_MOST_CHANGES_SHOWN = 30
_MOST_NAMES_SHOWN = 20


@command("", "takes back the last entry that changed the model; no action fires")
def undo(conversation: CommandContext, _: str) -> None:
    _say_entry(conversation, "undid", conversation.timeline.undo())


@command("", "puts back what `:undo` took")
def redo(conversation: CommandContext, _: str) -> None:
    _say_entry(conversation, "redid", conversation.timeline.redo())


def _say_entry(conversation: CommandContext, verb: str, text: str) -> None:
    screen = conversation.screen
    screen.say(("dim", shortened(f"{verb}: {' '.join(text.split())}", screen.width - 1)))


@command(
    "STATEMENTS",
    "tries them, reports the effect and takes it back, without firing actions or writing files",
    ":whatif table = 0",
    takes="code",
)
def whatif(conversation: CommandContext, text: str) -> None:
    session, screen = conversation.session, conversation.screen
    host, notation = session.host, session.notation
    try:
        with conversation.timeline.step(None), session.working(), host.translator.dry_run() as savepoint:
            session.enter(_needed(text, ":whatif needs statements to try"), conversation.entry_name)
            changes = changes_in(host.maintainer.journal.since(savepoint.depth))
            lines = change_lines(host, changes, _MOST_CHANGES_SHOWN, screen.width)
            failing = [change.observable.name for change in changes if change.observable.failure]
    except SystemExit:
        lines, failing = [["  the run would end"]], []
    finally:
        session.notation = notation
    screen.say_all(lines or [["  nothing would change"]])
    if failing:
        screen.say(("trouble", f"  would fail: {_listed(failing)}"))


@command("NAME...", "removes observables and, after asking, all that depends on them", ":forget lamp", takes="names")
def forget(conversation: CommandContext, text: str) -> None:
    maintainer = conversation.session.host.maintainer
    names = _needed(text, ":forget needs the names to remove").replace(",", " ").split()
    chosen = {_existing(conversation, name).name for name in names}
    digraph = maintainer.graph.digraph
    doomed = chosen.union(*nx.bfs_layers(digraph, [name for name in chosen if name in digraph]))
    if others := sorted(name for name in doomed - chosen if not name.startswith(PRIVATE)):
        conversation.screen.say(f"these depend on {'it' if len(chosen) == 1 else 'them'}: {_listed(others)}")
        if not conversation.confirms("forget those too?"):
            conversation.screen.say("nothing was forgotten")
            return
    with conversation.timeline.step(f":forget {text}"), conversation.session.working():
        # Dependants rank above their sources, and must go first.
        for observable in sorted(map(maintainer.observable, doomed), key=lambda found: (-found.rank, found.name)):
            maintainer.remove(observable)


@command("", "empties the model; `:undo` brings it back")
def reset(conversation: CommandContext, _: str) -> None:
    conversation.timeline.reset()


@command("FILE", "runs a file, as `include` does", ":load scripts/room.eden", takes="path")
def load(conversation: CommandContext, text: str) -> None:
    path = _path(text, ":load")
    with conversation.changing(f":load {text}"):
        conversation.session.load(path)


@command("FILE", "writes the model as a script that makes it again", ":save room.eden", takes="path")
def save(conversation: CommandContext, text: str) -> None:
    name = _path(text, ":save")
    if _holds_other_work(conversation.session.host.system.path_to_write(name, "save")):
        if conversation.ask is None:
            raise EdenError(f"{name} is not a saved model, so :save will not replace it without asking at a prompt")
        if not conversation.confirms(f"{name} is not a saved model. Replace it?"):
            conversation.screen.say("nothing was saved")
            return
    conversation.session.save(name)
    conversation.screen.say(("dim", f"saved {text}"))


def _holds_other_work(path: Path) -> bool:
    if not os.path.isfile(path):
        return False
    try:
        with path.open(encoding="utf-8-sig", errors="replace") as file:
            return file.read(len(HEADING)) not in ("", HEADING)
    except OSError:
        return True


@command("[discard]", "brings back the model of a prompt that was killed or closed, or drops it", ":recover")
def recover(conversation: CommandContext, text: str) -> None:
    if text not in ("", "discard"):
        raise EdenError(":recover takes nothing after it, or the word discard")
    record = conversation.recovery.newest_abandoned()
    try:
        if text:
            record.remove()
        elif snapshot := record.latest():
            with conversation.changing(":recover"):
                conversation.session.run_named(snapshot.read_bytes(), str(snapshot))
            if record.is_behind(snapshot):
                conversation.screen.say(("trouble", "its last changes were not recorded, but are in the history"))
            conversation.recovery.adopt(record)
        else:
            record.remove()
            raise EdenError("that prompt was cut off before its model could be recorded")
    except BaseException:
        record.release()
        raise
    conversation.screen.say(("dim", "discarded" if text else "recovered"))
    conversation.announce_recovery()


@command("[NAME]", "runs what you write in `$EDITOR`, starting from the name's definition", ":edit lamp", "names")
def edit(conversation: CommandContext, name: str) -> None:
    session = conversation.session
    notation, before = _statement_of(conversation, name) if name else (session.notation, "")
    after = _edited(before + "\n" if before else "", notation).strip()
    if after == before:
        conversation.screen.say(("dim", "nothing was changed"))
    elif notation == session.notation:
        conversation.run(after)
    else:
        present, session.notation = session.notation, notation
        try:
            conversation.run(after)
        finally:
            session.notation = present


def _statement_of(conversation: CommandContext, name: str) -> tuple[str, str]:
    """Its notation and its text."""
    observable = _existing(conversation, name)
    if typed := typed_as(observable):
        return typed.notation, typed.text
    if statement := conversation.session.host.state(TypedValues).statement_for(observable):
        return statement.notation, statement.text
    if observable.kind == "builtin":
        raise EdenError(f"{name} is a built-in function, so there is nothing to edit")
    with conversation.session.working():
        return EDEN, f"{name_as_code(name)} = @;" if observable.value is STALE else statement_for(observable)


def _edited(text: str, notation: str) -> str:
    editor = os.environ.get("VISUAL") or os.environ.get("EDITOR") or ("notepad" if os.name == "nt" else "vi")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"entry.{notation}")
        path.write_text(text, encoding="utf-8")
        try:
            status = subprocess.call([*shlex.split(editor, posix=os.name != "nt"), str(path)])
        except (OSError, ValueError) as error:
            raise EdenError(f"cannot run the editor {editor}: {getattr(error, 'strerror', None) or error}") from None
        if status:
            raise EdenError(f"the editor ended with status {status}, so nothing was run")
        return read_text(path, path.name, lambda _: None)


def _existing(conversation: CommandContext, name: str) -> Observable:
    host = conversation.session.host
    if observable := host.maintainer.find(name):
        return observable
    near = near_name(host, name)
    raise EdenError(f"there is no observable called {name}{did_you_mean(near)}")


def _path(text: str, needed_by: str) -> str:
    _needed(text, f"{needed_by} needs the name of a file")
    return os.path.expanduser(text[1:-1] if len(text) > 1 and text[0] == text[-1] in "\"'" else text)


def _needed(text: str, otherwise: str) -> str:
    if not text:
        raise EdenError(otherwise)
    return text


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_NAMES_SHOWN
    return ", ".join(names[:_MOST_NAMES_SHOWN]) + (f" and {more:,} more" if more > 0 else "")
