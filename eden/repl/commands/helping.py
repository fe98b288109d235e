"""What `:help` says."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile

from eden.host.catalogue import VARIABLES
from eden.host.host import Host
from eden.repl.commands.record import Command
from eden.repl.screen import Part
from eden.translator.notations import EDEN
from eden.values.decoding import read_text
from eden.values.errors import EdenError
from eden.values.near_names import did_you_mean, nearest

_ROOM_FOR_TWO_COLUMNS = 70
_EDEN = """\
%eden: definitions that stay true, with procedures and actions around them.

    table = 100;
    lamp is table + 10;
    proc report : lamp { writeln(lamp); }"""

Lines = Iterator[Sequence[Part]]


def explanation(host: Host, commands: Mapping[str, Command], topic: str, width: int) -> list[Sequence[Part]]:
    """A name may be that of a command, a function and a notation at once; `:` or `%` before it picks one."""
    if not topic:
        return list(_overview(commands, width))
    lines = [
        *_command(commands, topic, width),
        *_library(host, topic.removesuffix("()"), width),
        *_notation(host, topic, width),
    ]
    if lines:
        return lines
    known = [*commands, *VARIABLES, *host.catalogue.declarations(), *host.translator.notations.available(None)]
    near = nearest(topic.lstrip(":%"), known)
    if host.maintainer.find(topic):
        raise EdenError(f"{topic} is the model's own: try :why {topic}")
    raise EdenError(f"there is no help on {topic}{did_you_mean(near)}")


def _overview(commands: Mapping[str, Command], width: int) -> Lines:
    margin = max(len(command.usage) for command in commands.values()) + 2 if width >= _ROOM_FOR_TWO_COLUMNS else 2
    for command in commands.values():
        first, *rest = _wrapped(command.help, width - margin)
        if margin > 2:
            yield [("name", command.usage.ljust(margin)), first]
        else:
            yield from ([("name", command.usage)], ["  ", first])
        yield from ([" " * margin, line] for line in rest)
    yield from ([("dim", line)] for line in _wrapped("%name switches notation, and Tab completes.", width))


def _command(commands: Mapping[str, Command], topic: str, width: int) -> Lines:
    if command := commands.get(topic.removeprefix(":")):
        yield from _entry(command.usage, command.help, command.example, width)


def _library(host: Host, name: str, width: int) -> Lines:
    if declaration := host.catalogue.declarations().get(name):
        yield from _entry(declaration.usage(name), declaration.help, declaration.example, width)
    elif name in VARIABLES:
        yield from _entry(name, VARIABLES[name].help, "", width)


def _notation(host: Host, topic: str, width: int) -> Lines:
    """A notation's file explains it, in the comment at its head."""
    name = topic.removeprefix("%")
    if name == EDEN:
        yield from ([line] for line in _EDEN.splitlines())
    elif name.isidentifier() and (path := host.translator.switcher.file_for(name)):
        head = takewhile(lambda line: line.startswith("##"), read_text(path, path.name, host.notice).splitlines())
        text = [line.removeprefix("##").removeprefix(" ") for line in head] or [f"%{name} has no comment at its head."]
        yield from ([part] for line in text for part in textwrap.wrap(line, width - 1) or [""])
        yield [("dim", f"defined in {path}")]
    elif name in host.translator.notations.registered:
        yield [f"%{name} is a notation of this model. In %aop, ??%{name}; shows its rules."]


def _entry(usage: str, help: str, example: str, width: int) -> Lines:
    yield [("name", usage)]
    yield from (["  ", line] for line in _wrapped(help, width - 2))
    if example:
        yield [("dim", "  for example  "), ("value", example)]


def _wrapped(help: str, width: int) -> list[str]:
    return textwrap.wrap(help.replace("`", ""), max(width - 1, 20))
