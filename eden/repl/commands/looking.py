"""Commands that show the model, and change nothing."""

import os
import re

from eden.maintainer.views import ObservableView
from eden.repl import listing, trees
from eden.repl.commands.record import CommandContext, command
from eden.values.errors import EdenError
from eden.values.printing import counted
from eden.view.folding import folded_graph
from eden.view.graphs import as_text, write_graph
from eden.view.names import look_up

MOST_NODES_AS_TEXT = 50
_WORD = re.compile(r'"([^"]*)"|([^\s,;]+)')


@command("[PATTERN]", "the model's own observables, with their values and definitions", ":list table*", "names")
def list_(conversation: CommandContext, rest: str) -> None:
    screen = conversation.screen
    screen.say_all(listing.observables(conversation.session.host, _words(rest), screen.width))


@command("NAME", "what its value comes from, and where an @ or a failure began", ":why lamp", "names")
def why(conversation: CommandContext, rest: str) -> None:
    screen = conversation.screen
    screen.say_all(trees.why(conversation.session.host, _subject(conversation, rest, "why"), screen.width))


@command("NAME", "the definitions and actions that follow it", ":uses table", "names")
def uses(conversation: CommandContext, rest: str) -> None:
    screen = conversation.screen
    screen.say_all(trees.uses(conversation.session.host, _subject(conversation, rest, "uses"), screen.width))


@command(
    "[NAME...] [FILE]",
    "prints the names' part of the graph, or writes it to a .svg or .dot file",
    ":graph lamp room.svg",
    "names and path",
)
def graph(conversation: CommandContext, rest: str) -> None:
    host, screen, names = conversation.session.host, conversation.screen, _words(rest)
    if names and re.search(r"[./\\]", names[-1]) and names[-1] not in host.maintainer.observables:
        file = names.pop()
        drawn = write_graph(host, names, file, host.system.path_to_write(os.path.expanduser(file), ":graph"))
        more = f", leaving out {drawn.left_out:,}" if drawn.left_out else ""
        screen.say(("dim", f"wrote {counted(len(drawn.sources), 'observable')} to {file}{more}"))
    else:
        text = as_text(folded_graph(host, names, MOST_NODES_AS_TEXT), screen.width)
        screen.say_all([line] for line in text.splitlines())


@command("", "opens the live page: the pictures, the observables and their graph, in a browser")
def view(conversation: CommandContext, _: str) -> None:
    conversation.show_page()


@command("", "the notations that are loaded, and those on the path")
def notations(conversation: CommandContext, _: str) -> None:
    session, screen = conversation.session, conversation.screen
    screen.say_all(listing.notations(session.host, session.notation, screen.width))


def _words(text: str) -> list[str]:
    """Quotes keep a name or a path with spaces in one piece."""
    return [quoted or bare for quoted, bare in _WORD.findall(text)]


def _subject(conversation: CommandContext, rest: str, command_name: str) -> ObservableView:
    names = _words(rest)
    if len(names) != 1:
        raise EdenError(f":{command_name} takes one name, as in :{command_name} lamp")
    return look_up(conversation.session.host, names[0])
