import shutil
import sys
from pathlib import Path

import pytest

from eden.host.plugins import declared_by

EXAMPLE = Path(__file__).with_name("tally")


@pytest.fixture
def install(tmp_path, monkeypatch):
    """`install(name, **files)` leaves what pip would: the package `eden_NAME`, and a record of its entry point."""
    site, modules = tmp_path / "site-packages", set(sys.modules)
    site.mkdir()
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")

    def install(name="tally", **files):
        package, record = site / f"eden_{name}", site / f"eden_{name}-1.0.dist-info"
        shutil.copytree(EXAMPLE / "eden_tally", package)
        grammar = (package / "tally.eden").read_text().replace("tally", name)
        (package / "tally.eden").unlink()
        (package / f"{name}.eden").write_text(grammar)
        for module, text in files.items():
            (package / f"{module}.py").write_text(text)
        record.mkdir()
        (record / "METADATA").write_text(f"Metadata-Version: 2.1\nName: eden-{name}\nVersion: 1.0\n")
        (record / "entry_points.txt").write_text(f"[eden.notations]\n{name} = eden_{name}\n")
        monkeypatch.syspath_prepend(site)
        return site

    yield install
    declared_by.cache_clear()
    for module in set(sys.modules) - modules:
        if module.startswith("eden_"):
            del sys.modules[module]
