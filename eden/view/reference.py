"""The library's page of the manual, made from its declarations. `make docs` writes it."""

from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from eden.built_ins import MODULES
from eden.host.catalogue import VARIABLES, declarations_in, function_modules
from eden.host.declaration import Declaration
from eden.translator.packages import shipped_packages
from eden.values.printing import printed_text

_INTRODUCTION = """\
# The library

<!-- Made by `make docs` from the declarations in eden/library/ and notations/. Change those, not this page. -->

`[x]` is optional, and `x...` stands for any number of arguments. Each function checks the number and
types of its arguments, and gives its name in the error. It ignores any beyond its last, and warns of that once.
A function with no stated result gives `@`.
Each example runs by itself at the prompt, and what follows its `##` is the value that it shows.

None of these names is reserved, and redefining one disturbs no other function. With `__` before it, a
name always means the library's own: `__max(1, 2)`.
"""
_LATER = """\
A function from here on is a fallback: it answers a call of its name if the model has given that name no
value. Outside a call, the name is like any other that was never set. So a new function never changes an old model.
"""
_FOR_TEMPLATES = """\
## What only templates call

The shipped notations are built on these. They matter only if you read or copy a notation's file.
"""


def page() -> str:
    variables = [(f"`{name}`", f"`{printed_text(setting.value)}`", setting.help) for name, setting in VARIABLES.items()]
    sections = [_INTRODUCTION, _section("## Variables", "", ("name", "at the start", "meaning"), variables)]
    classic, later = (list(map(import_module, modules)) for modules in MODULES)
    later += [module for package in shipped_packages().values() for module in function_modules(package)]
    sections += [*map(_for_models, classic), _LATER, *map(_for_models, later)]
    sections += [_FOR_TEMPLATES, *map(_for_templates, (*classic, *later))]
    return "\n".join(filter(None, sections))


def _for_models(module: ModuleType) -> str:
    title, preface = _heading(module)
    declarations = {d.names: d for d in declarations_in(module).values()}.values()
    public = [d for d in declarations if not _serves_templates(d)]
    # The preface of a module that serves templates is about them, and goes with their functions.
    return _functions(f"## {title}", preface if len(public) == len(declarations) else "", public)


def _for_templates(module: ModuleType) -> str:
    title, preface = _heading(module)
    declarations = {d.names: d for d in declarations_in(module).values()}.values()
    return _functions(f"### {title}", preface, [d for d in declarations if _serves_templates(d)])


def _serves_templates(declaration: Declaration) -> bool:
    return declaration.help.startswith("for `%")


def _heading(module: ModuleType) -> tuple[str, str]:
    title, _, preface = (module.__doc__ or module.__name__).partition("\n\n")
    return title.removesuffix("."), preface


def _functions(title: str, preface: str, declarations: Sequence[Declaration]) -> str:
    rows = [(", ".join(f"`{d.usage(name)}`" for name in d.names), d.help, _code(d.example)) for d in declarations]
    return _section(title, preface, ("function", "what it does, or gives", "example"), rows) if rows else ""


def _code(example: str) -> str:
    return f"`{example}`" if example else ""


def _section(title: str, preface: str, heading: tuple[str, ...], rows: Sequence[tuple[str, ...]]) -> str:
    table = [heading, ("---",) * len(heading), *rows]
    lines = ("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |\n" for row in table)
    return f"{title}\n\n" + (f"{preface.strip()}\n\n" if preface else "") + "".join(lines)


if __name__ == "__main__":
    print(page(), end="")
