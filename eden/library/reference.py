"""The library's page of the manual, made from its declarations. `make docs` writes it."""

from collections.abc import Sequence
from importlib import import_module

from eden.library.catalogue import CLASSIC_MODULES, LATER_MODULES, VARIABLES, declarations_in
from eden.values.printing import written

_INTRODUCTION = """\
# The library

<!-- Made by `make docs` from the declarations in eden/library/. Change those, not this page. -->

`[x]` is optional, and `x...` stands for any number of arguments. Too few arguments, or one of the wrong
type, is an error that names the function. A function with no stated result gives `@`.
Each example runs by itself at the prompt, and what follows its `##` is the value that it shows.

A model may reuse any of these names, and the rest of the library goes on working. With `__` before it, a
name always means the library's own: `__max(1, 2)`.
"""
_LATER = """\
The functions from here on are found only where their name is called, and only while the model has not set
that name. Anywhere else the name is an ordinary observable, so a new function never changes an old model.
"""


def page() -> str:
    variables = [(f"`{name}`", f"`{written(setting.value)}`", setting.help) for name, setting in VARIABLES.items()]
    sections = [_INTRODUCTION, _section("Variables", "", ("name", "at the start", "meaning"), variables)]
    return "\n".join([*sections, *map(_functions, CLASSIC_MODULES), _LATER, *map(_functions, LATER_MODULES)])


def _functions(module: str) -> str:
    title, _, preface = (import_module(f"eden.library.{module}").__doc__ or module).partition("\n\n")
    declarations = dict.fromkeys(declarations_in(module).values())
    rows = [(", ".join(f"`{d.usage(name)}`" for name in d.names), d.help, _code(d.example)) for d in declarations]
    return _section(title.removesuffix("."), preface, ("function", "what it does, or gives", "example"), rows)


def _code(example: str) -> str:
    return f"`{example}`" if example else ""


def _section(title: str, preface: str, heading: tuple[str, ...], rows: Sequence[tuple[str, ...]]) -> str:
    table = [heading, ("---",) * len(heading), *rows]
    lines = ("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |\n" for row in table)
    return f"## {title}\n\n" + (f"{preface.strip()}\n\n" if preface else "") + "".join(lines)


if __name__ == "__main__":
    print(page(), end="")
