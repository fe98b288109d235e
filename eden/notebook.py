"""`%%eden` cells for IPython and Jupyter, which share one model."""

from typing import Any

from eden.model import Model
from eden.session import Session
from eden.translator.notations import EDEN
from eden.values.errors import EdenError


class CellError(EdenError):
    """Fails the cell, showing the error's own report and no Python traceback."""

    def _render_traceback_(self) -> list[str]:
        return self.report().splitlines()


class Notebook:
    def __init__(self) -> None:
        self._session = Session()
        self._cells = 0

    def eden(self, line: str, cell: str | None = None) -> Model | None:
        """`%%eden [NOTATION]` runs the cell, `%eden CODE` runs the line, and `%eden` alone gives the model."""
        if cell is None and not line.strip():
            return self._session
        self._cells += 1
        # Cells are run in any order, so none inherits the notation that another ended in.
        self._session.notation = EDEN
        try:
            if cell is not None and line.strip():
                self._session.run_named(cell, f"<cell {self._cells}>", line.strip())
            else:
                self._session.enter(line if cell is None else cell, f"<cell {self._cells}>")
        except EdenError as error:
            raise CellError(error.message, error.place, error.notes) from error.__cause__
        except KeyboardInterrupt:
            self._session.interrupted()
            raise CellError("interrupted") from None
        return None

    # IPython's `no_var_expand`, without importing IPython: `{n}` and `$n` are EDEN's, not Python's variables.
    eden._ipython_magic_no_var_expand = True  # type: ignore[attr-defined]


def load_ipython_extension(shell: Any) -> None:
    """IPython calls this for `%load_ext eden`."""
    shell.register_magic_function(Notebook().eden, magic_kind="line_cell", magic_name="eden")
