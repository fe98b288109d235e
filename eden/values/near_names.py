"""Finding the name that a mistyped one was meant to be."""

import difflib
from collections.abc import Callable, Iterable

# How alike two names must be. A model has so many that a loose match among them would be chance.
AMONG_FEW, AMONG_MANY = 0.6, 0.75


def nearest(
    name: str, known: Iterable[str], likeness: float = AMONG_FEW, fits: Callable[[str], object] = bool
) -> str | None:
    """The known name that is most like this one and `fits`, which is asked only of those that are alike enough."""
    candidates = list(known)
    return next(filter(fits, difflib.get_close_matches(name, candidates, len(candidates) or 1, likeness)), None)


def did_you_mean(near: str | None, sign: str = "") -> str:
    """The hint to add to a message, if there is a near name. `sign` is written before it, as `%` is for a notation."""
    return f" (did you mean {sign}{near}?)" if near else ""
