"""What a model may have that no saved file holds."""

from eden.host.handles import Handles
from eden.host.host import Host
from eden.saving.wording import is_python
from eden.values.printing import short_literal

MOST_NAMED = 5


def never_saved(host: Host) -> list[str]:
    """A phrase for each kind of thing that this model has."""
    agenda = host.agenda
    kinds = (
        ("todo entry", "todo entries", [short_literal(entry.text) for entry in agenda.entries]),
        ("timer", "timers", [short_literal(timer.source.text) for timer in agenda.timers.values()]),
        ("open file", "open files", [short_literal(name) for name in host.state(Handles).open_files()]),
        ("Python function", "Python functions", python_functions(host)),
    )
    return [_phrase(one, many, names) for one, many, names in kinds if names]


def python_functions(host: Host) -> list[str]:
    variables = (o for o in host.maintainer.observables.values() if o.is_plain)
    return sorted(o.name for o in variables if is_python(o.value) and o.kind == "builtin")


def _phrase(one: str, many: str, names: list[str]) -> str:
    if len(names) == 1:
        return f"the {one} {names[0]}"
    more = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
    return f"the {many} {', '.join(names[:MOST_NAMED])}{more}"
