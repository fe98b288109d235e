"""Descriptions of notations in their checked form: `[terminator, root, blocks, option...]`."""

import re
from typing import NamedTuple

from eden.translator.forms import labelled, list_in, names_in, sole, token_in
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.patterns import compile_pattern


class Description(NamedTuple):
    terminators: tuple[str, ...]
    root: str
    blocks: tuple[str, ...]
    comment: str | None
    continues: re.Pattern[str] | None
    join: str | None
    raw: str | None = None

    @property
    def continue_option(self) -> str:
        """The pattern as a model writes it. `continues` is compiled to match at the end, with its flags taken out."""
        if self.continues is None:
            return ""
        flags = "".join(letter for letter in "aimsx" if self.continues.flags & re.RegexFlag[letter.upper()])
        return (f"(?{flags})" if flags else "") + self.continues.pattern.removeprefix("(?:").removesuffix(r")\Z")


def check_description(value: Value) -> Description:
    if len(list_in(value, "it")) < 2:
        raise EdenError("it must be [terminator, root, blocks]")
    terminator, root, *rest = value
    options = {}
    for option in rest[1:]:
        label, values = labelled(option, "option", ("comment", "continue", "join", "raw"))
        options[label] = token_in(sole(label, values), f"the text after {label}")
    return Description(
        terminators=names_in(terminator, "a terminator"),
        root=token_in(root, "the name of the root"),
        blocks=names_in(rest[0], "the name of a block") if rest else (),
        comment=options.get("comment"),
        continues=compile_pattern(options["continue"], after=r"\Z") if "continue" in options else None,
        join=options.get("join"),
        raw=options.get("raw"),
    )
