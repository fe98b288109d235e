"""The `:commands`, a module per subject."""

from types import MappingProxyType

from eden.repl.commands import changing, looking, running
from eden.repl.commands.record import Command

COMMANDS = MappingProxyType(
    {
        member.name: member
        for module in (looking, changing, running)
        for member in vars(module).values()
        if isinstance(member, Command)
    }
)
