"""The templates and blocks that exist from the start."""

from eden.values.kinds import Value

_PATTERNS = {
    "number": ("[0-9]+", "a whole number"),
    "float_num": (r"[0-9]+(\.[0-9]+)?", "a number"),
    "ident": (r"[^\W\d][\w[:mark:]]*", "a name"),
    "alphanum": ("[A-Za-z0-9_]+", "a word"),
    "alphanumeric": ("[A-Za-z0-9_ ]*", "letters and digits"),
}
_BLOCKS = {
    "bras": ("(", ")", "bras", "string"),
    "sq_bras": ("[", "]", "sq_bras"),
    "cbras": ("{", "}", "bras"),
    "string": ('"', '"'),
    "comment": ("/*", "*/"),
    "sqbras": ("[", "]"),
}
BLOCK_NAMES = tuple(_BLOCKS)
NAMES = ("nothing", "anything", *_PATTERNS, *_BLOCKS)
PATTERN_MEANINGS = dict(_PATTERNS.values()) | {"[A-Za-z_][A-Za-z0-9_]*": "a name"}


def default_value(name: str) -> Value:
    """A new copy of the template or block in `NAMES`."""
    if name in _BLOCKS:
        opener, closer, *inner = _BLOCKS[name]
        return [[opener, closer], inner]
    if name in _PATTERNS:
        return ["literal_re", _PATTERNS[name][0]]
    return ["literal", ""] if name == "nothing" else ["read_all", []]
