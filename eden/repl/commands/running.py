"""Commands for help, settings, and seeing how things run."""

import time

from eden.host.console import Exit
from eden.library.translation import account
from eden.maintainer.observable import Observable
from eden.maintainer.transients import is_generated
from eden.repl.commands.helping import explanation
from eden.repl.commands.record import CommandContext, command
from eden.repl.screen import value_preview
from eden.repl.settings import SETTINGS
from eden.translator.cutting import Excerpt
from eden.translator.notations import EDEN
from eden.translator.operations import Observation
from eden.translator.templates import Template
from eden.values.errors import EdenError
from eden.values.printing import shortened
from eden.values.spelling import PRIVATE

_DEEPEST_INDENT = 15


@command("[NAME]", "lists the commands, or explains a command, a function or a notation", ":help substr", "topic")
def help_(conversation: CommandContext, topic: str) -> None:
    screen = conversation.screen
    screen.say_all(explanation(conversation.session.host, conversation.commands, topic, screen.width))


@command("NAME...", "keeps these observables' live values in the bottom bar", ":watch lamp table", takes="names")
def watch(conversation: CommandContext, text: str) -> None:
    if not text:
        raise EdenError(":watch needs the names to show")
    conversation.watched[:] = dict.fromkeys([*conversation.watched, *text.replace(",", " ").split()])


@command("[NAME...]", "takes these, or all, out of the bottom bar", ":unwatch lamp", takes="names")
def unwatch(conversation: CommandContext, text: str) -> None:
    names = text.replace(",", " ").split()
    if strangers := [name for name in names if name not in conversation.watched]:
        raise EdenError(f"{strangers[0]} is not being watched")
    conversation.watched[:] = [name for name in conversation.watched if names and name not in names]


@command(
    "TEXT",
    "prints the text's translation into EDEN, from the present notation or the one that it starts by naming",
    ":translate %calc y = x + 1",
    takes="text",
)
def translate(conversation: CommandContext, text: str) -> None:
    notation = conversation.session.notation
    if text.startswith("%"):
        notation, text = (*text.split(maxsplit=1), "")[:2]
    elif notation == EDEN:
        raise EdenError("this is EDEN already: name a notation first, as in :translate %calc y = x + 1")
    with conversation.timeline.step(None):
        code = conversation.session.translate(text, notation)
    conversation.screen.say_all([line] for line in code.splitlines())


@command("on|off", "shows each agent, definition and action as it runs", ":trace on", takes="switch")
def trace(conversation: CommandContext, text: str) -> None:
    host, screen = conversation.session.host, conversation.screen

    def say(depth: int, line: str) -> None:
        screen.say(("dim", shortened("  " * (1 + min(depth, _DEEPEST_INDENT)) + line, screen.width - 1)))

    def agent_looked(depth: int, template: Template, excerpt: Excerpt, observation: Observation | None) -> None:
        # A shipped notation tries many templates that its user has never heard of.
        if observation or not template.name.startswith(PRIVATE):
            say(depth, account(template, excerpt, observation).removeprefix(PRIVATE))

    def ran(observable: Observable) -> None:
        if is_generated(observable.name) or observable.name.startswith(PRIVATE) or not observable.exists:
            return
        outcome = (
            f"is now {value_preview(host, observable.value, screen.width // 2)}" if observable.is_defined else "fires"
        )
        say(0, f"{observable.name} {outcome}")

    is_on = _switch(text, ":trace")
    host.translator.tracer = agent_looked if is_on else None
    host.maintainer.propagator.trace(ran if is_on else None)


@command("STATEMENTS", "runs them, and says how long that took", ":time table = 1", takes="code")
def time_(conversation: CommandContext, text: str) -> None:
    if not text:
        raise EdenError(":time needs statements to run")
    start = time.perf_counter()
    conversation.run(text)
    seconds = time.perf_counter() - start
    conversation.screen.say(("dim", f"took {seconds:.2f} s" if seconds >= 1 else f"took {seconds * 1000:.3g} ms"))


@command("[SETTING on|off]", "lists the settings, or changes one", ":set changes off", takes="setting")
def set_(conversation: CommandContext, text: str) -> None:
    name, value = (*text.split(maxsplit=1), "", "")[:2]
    if name and name not in SETTINGS:
        raise EdenError(f"there is no setting called {name} (there are {', '.join(SETTINGS)})")
    if value:
        conversation.settings[name] = _switch(value, f":set {name}")
        return
    for each in [name] if name else SETTINGS:
        state = "on " if conversation.settings[each] else "off"
        conversation.screen.say(("name", each), " ", ("value", state), ("dim", f"  {SETTINGS[each]}"))


@command("", "leaves, as Ctrl-D and `exit` do")
def quit_(conversation: CommandContext, _: str) -> None:
    raise Exit(0)


def _switch(text: str, needed_by: str) -> bool:
    if text not in ("on", "off"):
        raise EdenError(f"{needed_by} needs on or off")
    return text == "on"
