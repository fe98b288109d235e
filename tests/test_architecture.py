import ast
import subprocess
import sys
from pathlib import Path

import eden

PACKAGE = Path(eden.__file__).parent
# Each part may import from its own row and those before it.
LAYERS = (
    ("version", "notations"),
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


def parts_imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            modules = [f"{node.module}.{alias.name}" for alias in node.names]
        else:
            modules = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        for top, part, *_ in (f"{module}.__init__".split(".") for module in modules):
            if top == "eden":
                yield part if part in ROW else "__init__"


def test_each_layer_imports_only_from_those_below_it():
    paths = sorted(PACKAGE.rglob("*.py"))
    upward = [
        f"{path.relative_to(PACKAGE)} imports {part}"
        for path in paths
        for part in parts_imported_by(path)
        if ROW[part] > ROW[path.relative_to(PACKAGE).parts[0].removesuffix(".py")]
    ]
    assert paths
    assert upward == []


def test_running_a_script_imports_nothing_that_only_the_prompt_or_a_notation_needs():
    script = "import sys, eden.cli; eden.cli.main(['-e', 'a = 1; b is a; writeln(b);']); print(*sys.modules)"
    printed, *modules = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=60).split()
    assert printed == "1"
    assert {"prompt_toolkit", "pygments", "eden.repl", "eden.view", "eden.notations.eddi"}.isdisjoint(modules)
