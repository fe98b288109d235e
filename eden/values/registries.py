"""Joining two versions of a registry: a list of names, or of lists that each start with a name or a pointer."""

from eden.values.kinds import Value
from eden.values.printing import literal


def merged_in_place(earlier: list[Value], later: list[Value]) -> list[Value]:
    """The entries of both. One that both have is the later one, in the place of the earlier."""
    replacements, known = {_key(entry): entry for entry in later}, set(map(_key, earlier))
    return [replacements.get(_key(entry), entry) for entry in earlier] + [e for e in later if _key(e) not in known]


def merged_on_top(earlier: list[Value], later: list[Value]) -> list[Value]:
    """The entries of both. One that both have is the later one, in its own place."""
    replaced = set(map(_key, later))
    return [entry for entry in earlier if _key(entry) not in replaced] + later


def entry_name(entry: Value) -> str | None:
    """The name at the start of an entry that is a list."""
    return entry[0] if type(entry) is list and entry and type(entry[0]) is str else None


def _key(entry: Value) -> str:
    return literal(entry[0] if type(entry) is list and entry else entry)
