"""The layers of the design, and the line between the core and the notations."""

import ast
import subprocess
import sys
from collections import Counter
from pathlib import Path

import networkx as nx
import pytest

import eden
import eden.plugin
from eden.translator.packages import SHIPPED, shipped_packages

PACKAGE = Path(eden.__file__).parent
CORE = [path for path in sorted(PACKAGE.rglob("*.py")) if not path.is_relative_to(PACKAGE / "notations")]
NOTATIONS = sorted(SHIPPED.glob("*/**/*.py"))
# Each part may import from its own row and those before it.
LAYERS = (
    ("version",),
    ("values",),
    ("maintainer",),
    ("language",),
    ("translator",),
    ("host",),
    ("plugin",),
    ("library",),
    ("saving",),
    ("built_ins",),
    ("model",),
    ("session",),
    ("progress", "view", "notebook"),
    ("repl",),
    ("cli",),
    ("__init__", "__main__"),
)
ROW = {part: row for row, parts in enumerate(LAYERS) for part in parts}
# What a shipped notation may import beyond `eden.plugin`, `eden.values` and its own folder.
EXCEPTIONS = {
    # It prints templates back, so it must see the translator's own forms of them.
    "aop": {"eden.plugin.grammars", *(f"eden.translator.{name}" for name in ("blocks", "operations", "templates"))},
    "donald": {"eden.notations._drawing", "eden.plugin.provisional"},
    "eddi": {"eden.plugin.provisional"},
    "scout": {"eden.notations._drawing"},
}


def module_of(path):
    root, prefix = (SHIPPED, "eden.notations") if path.is_relative_to(SHIPPED) else (PACKAGE, "eden")
    return ".".join((prefix, *path.relative_to(root).with_suffix("").parts))


MODULES = {module_of(path).removesuffix(".__init__") for path in (*CORE, *NOTATIONS)} | {"eden.notations"}


def imports_in(path):
    """The modules of eden that it imports, anywhere in it."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            base = module_of(path).split(".")[: -node.level] if node.level else []
            module = ".".join([*base, *filter(None, [node.module])])
            names = [inner if (inner := f"{module}.{alias.name}") in MODULES else module for alias in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (name for name in names if name.split(".")[0] == "eden")


def is_within(module, packages):
    return any(f"{module}.".startswith(f"{package}.") for package in packages)


def test_each_layer_imports_only_from_those_below_it():
    def row(module):
        return ROW[f"{module}.__init__".split(".")[1]]

    uses = [(module_of(path), used) for path in CORE for used in imports_in(path) if used != "eden.notations"]
    assert len(uses) > len(CORE)
    assert [(user, used) for user, used in uses if is_within(used, ["eden.notations"])] == []
    assert [(user, used) for user, used in uses if row(used) > row(user)] == []


@pytest.mark.parametrize("folder", sorted({path.relative_to(SHIPPED).parts[0] for path in NOTATIONS}))
def test_a_notation_uses_only_the_public_interface(folder):
    paths = [path for path in NOTATIONS if path.is_relative_to(SHIPPED / folder)]
    used = {module for path in paths for module in imports_in(path)} - {"eden.plugin"}
    others = {module for module in used if not is_within(module, ["eden.values", f"eden.notations.{folder}"])}
    allowed = EXCEPTIONS.get(folder, set())
    assert {module for module in others if not is_within(module, allowed)} == set()
    assert {package for package in allowed if not any(is_within(module, [package]) for module in others)} == set()
    for path in paths:
        text = path.read_text(encoding="utf-8")
        assert "eden.notations" not in text, f"{path} could not be copied"
        assert "context._" not in text, f"{path} reaches behind its Context"


def test_each_notation_has_a_folder_of_tests():
    tested = {path.parent.name for path in Path(__file__).parent.glob("notations/*/test_*.py")}
    assert set(shipped_packages()) <= tested


@pytest.mark.parametrize("part", ["eden.library", "eden.repl", "eden.plugin", "eden.host", "eden.saving", "eden.view"])
def test_there_is_no_circle_of_imports(part):
    graph = nx.DiGraph(
        (module_of(path).removesuffix(".__init__"), used)
        for path in CORE
        for used in imports_in(path)
        if is_within(used, [part])
    )
    assert graph
    assert next(nx.simple_cycles(graph), None) is None


def test_no_two_classes_of_the_core_share_a_name():
    nodes = (node for path in CORE for node in ast.parse(path.read_text(encoding="utf-8")).body)
    names = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_running_a_script_imports_nothing_that_only_the_prompt_or_a_notation_needs():
    script = "import sys, eden.cli; eden.cli.main(['-e', 'a = 1; b is a; writeln(b);']); print(*sys.modules)"
    printed, *modules = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=60).split()
    assert printed == "1"
    assert {"prompt_toolkit", "pygments", "eden.repl", "eden.view"}.isdisjoint(modules)
    assert [module for module in modules if module.startswith("eden.notations.")] == []
