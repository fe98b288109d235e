"""Telling the lines that are commands from the rest."""

import re
from collections.abc import Mapping

from eden.repl.commands.record import Command
from eden.values.errors import EdenError
from eden.values.near_names import did_you_mean, nearest

_COMMAND = re.compile(r"\s*:([a-z]+)(?![^\s;])")


def command_in(entry: str, commands: Mapping[str, Command]) -> tuple[Command, str] | None:
    """The command that the entry is, and its arguments."""
    found = _COMMAND.match(entry)
    if not found or found[1] not in commands:
        return None
    command, arguments = commands[found[1]], entry[found.end() :].strip()
    return command, arguments if command.takes in ("code", "text") else arguments.removesuffix(";").strip()


def separate_entries(text: str, commands: Mapping[str, Command]) -> list[str]:
    """Each command is an entry of its own. One that takes statements also takes the lines after it."""
    entries: list[list[str]] = []
    goes_on = False
    for line in text.split("\n"):
        # An indented line may be the second half of a `?:`.
        found = command_in(line, commands) if line.startswith(":") or not entries else None
        if found or not goes_on:
            entries.append([])
        entries[-1].append(line)
        goes_on = not found or found[0].takes in ("code", "text")
    return ["\n".join(lines) for lines in entries]


def is_unknown_command(entry: str) -> bool:
    return _COMMAND.match(entry) is not None


def unknown_command(entry: str, commands: Mapping[str, Command]) -> EdenError:
    name = entry.split()[0].strip(":;")
    hint = did_you_mean(nearest(name, commands), ":") or " (:help lists them)"
    return EdenError(f"there is no command :{name}{hint}")
