"""The one door from a model to the machine: paths, the environment and commands."""

from __future__ import annotations

import errno
import os
from contextlib import ExitStack
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

if TYPE_CHECKING:
    from eden.library.host import Host

_KILLED_BY_SIGNAL = 128  # a shell adds this to the signal's number


class Outside:
    """Whatever a model may not do is to be refused here. Its folder and environment are undone like observables."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._environment = dict(os.environ)
        self.error_number = 0

    def path_to_read(self, name: str) -> Path:
        return self._host.cwd / name

    def path_to_write(self, name: str) -> Path:
        """The caller writes nothing there while the translator is rehearsing."""
        return self._host.cwd / name

    def note_failure(self, error: Exception) -> None:
        self.error_number = getattr(error, "errno", None) or errno.EINVAL

    def move_to(self, folder: Path) -> None:
        self._host.maintainer.journal.set(self._host, "cwd", folder)

    def variable(self, name: str) -> str | None:
        return self._environment.get(_key(name))

    def set_variable(self, name: str, value: str) -> None:
        journal = self._host.maintainer.journal
        journal.put(self._environment, _key(name), value)
        journal.set(self._host.translator.notations, "environment_path", self._environment.get("EDEN_PATH", ""))

    def run(self, command: str) -> int:
        """The command's exit status. It may raise `OSError` or `ValueError`."""
        if self._host.translator.is_rehearsing:
            return 0
        import subprocess
        import tempfile

        console = self._host.console
        console.flush()
        with ExitStack() as stack:

            def catcher() -> IO[Any]:
                # Not a pipe: a job that the command left in the background would hold that open.
                return stack.enter_context(tempfile.TemporaryFile())

            own_out, own_err = console.real_files()
            out = own_out or catcher()
            err = own_err or (out if console.has_one_stream else catcher())
            status = subprocess.call(
                command, shell=True, cwd=self._host.cwd, env=self._environment, stdout=out, stderr=err
            )
            if not own_out:
                console.write(_caught_in(out))
            if not own_err and err is not out:
                console.write_error(_caught_in(err))
        return status if status >= 0 else _KILLED_BY_SIGNAL - status


def _key(name: str) -> str:
    return name.upper() if os.name == "nt" else name


def _caught_in(file: IO[Any]) -> str:
    file.seek(0)
    data: bytes = file.read()
    return data.decode("utf-8", "replace").replace(os.linesep, "\n")
