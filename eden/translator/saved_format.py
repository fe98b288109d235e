"""The first line of a saved model, and what is done about it before any of the file runs."""

import re
from collections.abc import Callable

from eden.maintainer.transients import GENERATED_NAME
from eden.values.errors import EdenError
from eden.values.source import Place, Source

FORMAT = 1
HEADING = "## eden model, format "
_NUMBER = re.compile(r"\S*")


def opened(source: Source, new_name: Callable[[], str]) -> Source:
    """The saved model, with its agents' variables given names that the running model has never used."""
    found = _NUMBER.match(source.text, len(HEADING))
    assert found
    if found.group() != str(FORMAT):
        message = f"this model was saved in format {found.group()}, but this eden reads only format {FORMAT}"
        raise EdenError(f"{message}: a later release is needed", Place(source, *found.span()))
    return Source(renumbered(source.text, new_name), source.name, source.path, source.origin)


def renumbered(text: str, new_name: Callable[[], str]) -> str:
    """The text with new names for its agents' variables, which keep their order."""
    names = {name: new_name() for name in sorted(set(GENERATED_NAME.findall(text)), key=lambda n: (len(n), n))}
    return GENERATED_NAME.sub(lambda found: names[found.group()], text) if names else text
