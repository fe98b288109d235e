"""What notations compute with: plain Python on plain values.

The library reaches an engine as `engines.algebra`, which imports it at first use.
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

__all__ = [
    "algebra",
    "automata",
    "behaviour",
    "csv_tables",
    "features",
    "figure_values",
    "geometry",
    "lexicons",
    "loading",
    "machine_chart",
    "machine_data",
    "machine_paths",
    "point_operators",
    "predicates",
    "rules",
    "search",
    "sqlite_tables",
    "table_display",
    "tables",
    "windows",
]

if TYPE_CHECKING:
    from eden.engines import (
        algebra,
        automata,
        behaviour,
        csv_tables,
        features,
        figure_values,
        geometry,
        lexicons,
        loading,
        machine_chart,
        machine_data,
        machine_paths,
        point_operators,
        predicates,
        rules,
        search,
        sqlite_tables,
        table_display,
        tables,
        windows,
    )
else:

    def __getattr__(name: str) -> ModuleType:
        if name not in __all__:
            raise AttributeError(f"there is no engine called {name}")
        return import_module(f"{__name__}.{name}")
