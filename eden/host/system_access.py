"""A model's only access to the machine: paths, the environment and commands."""

from __future__ import annotations

import errno
import os
from contextlib import ExitStack, suppress
from itertools import chain
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from eden.host.console import Console
from eden.maintainer.journal import Journal
from eden.translator.translator import Translator
from eden.values.errors import EdenError

if TYPE_CHECKING:
    from tempfile import TemporaryDirectory

_KILLED_BY_SIGNAL = 128  # a shell adds this to the signal's number


class ReadableFolders:
    """What a model in safe mode may read. Nothing that the model does can widen them, and undo leaves them alone."""

    def __init__(self, start: Path, notation_folders: list[Path]) -> None:
        self._start = _real(start)
        # `./notations` may have come with the model, so it is not resolved: a link there must not widen the bounds.
        self._notation_folders = [self._start / "notations", *map(_real, notation_folders)]
        self._own_folders: set[Path] = set()
        self._given_files: dict[Path, Path] = {}

    def admit(self, name: str) -> None:
        path = self._start / name  # not from the working directory, which the model chooses
        with suppress(OSError, ValueError):
            real = _real(path)
            self._given_files[path] = real if real.exists() else path  # a pipe has no real path
            if real.is_file():
                self._own_folders.add(real.parent)

    def within(self, path: Path, packages: list[Path]) -> Path | None:
        """The path with its links resolved, or None if out of bounds. Packages are trusted, so always readable."""
        if path in self._given_files:
            return self._given_files[path]
        try:
            # `..` goes first, or a detour through a folder outside would show what is there.
            real = _real(Path(os.path.normpath(path)))
            if _real(real) != real:  # at a loop of links, resolving stops short
                return None
        except (OSError, ValueError, RecursionError):
            return None
        folders = (*(self._own_folders or [self._start]), *self._notation_folders)
        return real if any(map(real.is_relative_to, chain(folders, map(_real, packages)))) else None


class SystemAccess:
    """A model's access to the machine, which refuses what it may not do. Undo covers its folder and environment.

    An `asker` is the function or statement that a refusal names.
    """

    def __init__(self, journal: Journal, translator: Translator, console: Console) -> None:
        self.cwd = Path.cwd()
        self._journal = journal
        self._translator = translator
        self._console = console
        self._environment = dict(os.environ)
        self._scratch: TemporaryDirectory[str] | None = None
        self.error_number = 0
        self.bounds: ReadableFolders | None = None  # only in safe mode

    def make_safe(self) -> None:
        notations = self._translator.notations
        self.bounds = ReadableFolders(self.cwd, notations.named_folders())

    def admit(self, name: str) -> None:
        """Let safe mode read this file and its folder, since the user named it and the model did not."""
        if self.bounds:
            self.bounds.admit(name)

    def gate(self, path: Path, name: str, asker: str) -> Path:
        """The path to open in order to read `path`. Raises if safe mode does not allow that."""
        permitted = self.bounds.within(path, self._translator.notations.package_folders()) if self.bounds else path
        if permitted is None:
            raise _refusal(asker, f"to read {name}, which is outside the model's folder and the notation path")
        return permitted

    def path_to_read(self, name: str, asker: str) -> Path:
        return self.gate(self.cwd / name, name, asker)

    def path_to_write(self, name: str, asker: str = "") -> Path:
        """The path to write, unless safe mode refuses. The caller must write nothing there during a dry run."""
        self._refuse_if_safe(asker, f"to write {name}")
        return self.cwd / name

    def scratch_path(self, name: str) -> Path:
        """A new place to write in a dry run. It is cleared away with the model."""
        import tempfile  # slow to import, and seldom needed

        self._scratch = self._scratch or tempfile.TemporaryDirectory(prefix="eden-")
        return Path(tempfile.mkdtemp(dir=self._scratch.name), name)

    def note_failure(self, error: Exception) -> None:
        self.error_number = getattr(error, "errno", None) or errno.EINVAL

    def move_to(self, folder: Path) -> None:
        self._journal.set(self, "cwd", folder)

    def variable(self, name: str) -> str | None:
        self._refuse_if_safe("getenv", "to read the environment")
        return self._environment.get(_key(name))

    def set_variable(self, name: str, value: str) -> None:
        self._refuse_if_safe("putenv", "to change the environment")
        self._journal.put(self._environment, _key(name), value)
        self._journal.set(self._translator.notations, "environment_path", self._environment.get("EDEN_PATH", ""))

    def run(self, command: str) -> int:
        """Run a shell command and give its exit status. It may raise `OSError` or `ValueError`."""
        self._refuse_if_safe("system", "to run commands")
        if self._translator.is_dry_run:
            return 0
        import subprocess
        import tempfile

        console = self._console
        console.flush()
        with ExitStack() as stack:

            def catcher() -> IO[Any]:
                # Not a pipe: a job that the command left in the background would hold that open.
                return stack.enter_context(tempfile.TemporaryFile())

            own_out, own_err = console.real_files()
            out = own_out or catcher()
            err = own_err or (out if console.has_one_stream else catcher())
            status = subprocess.call(command, shell=True, cwd=self.cwd, env=self._environment, stdout=out, stderr=err)
            if not own_out:
                console.write(_caught_in(out))
            if not own_err and err is not out:
                console.write_error(_caught_in(err))
        return status if status >= 0 else _KILLED_BY_SIGNAL - status

    def _refuse_if_safe(self, asker: str, what: str) -> None:
        if self.bounds:
            raise _refusal(asker, what)


def _refusal(asker: str, what: str) -> EdenError:
    return EdenError(f"{asker}{': ' if asker else ''}safe mode refuses {what}")


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _key(name: str) -> str:
    return name.upper() if os.name == "nt" else name


def _caught_in(file: IO[Any]) -> str:
    file.seek(0)
    data: bytes = file.read()
    return data.decode("utf-8", "replace").replace(os.linesep, "\n")
