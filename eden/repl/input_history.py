"""What the user has typed before, kept in a file that only they can read."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from platformdirs import user_state_path
from prompt_toolkit.history import FileHistory

from eden.values.atomic_write import write_text
from eden.values.decoding import why_not
from eden.values.errors import EdenError

MOST_ENTRIES = 5000
MOST_CHARACTERS = 1_000_000
_SLACK = 1.2


def state_folder() -> Path:
    return user_state_path("eden", appauthor=False)


def history_path() -> Path:
    return Path(os.environ.get("EDEN_HISTORY") or state_folder() / "history")


class PrivateHistory(FileHistory):
    """If the file cannot be used it warns once, and history lasts only as long as the prompt."""

    def __init__(self, path: Path, warn: Callable[[str], None]) -> None:
        super().__init__(path)
        self._path = path
        self._warn = warn
        self._works = True
        self._earlier: list[str] = []
        self._attempt(self._open)

    def load_history_strings(self) -> Iterable[str]:
        return self._earlier

    def store_string(self, string: str) -> None:
        self._attempt(lambda: FileHistory.store_string(self, string))

    def _open(self) -> None:
        self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        os.close(os.open(self._path, os.O_CREAT | os.O_WRONLY, 0o600))
        if self._path.is_file():
            self._path.chmod(0o600)
        entries = list(super().load_history_strings())
        self._earlier = _newest(entries)
        # The slack saves rewriting a full file at every start.
        if self._path.is_file() and _size(entries) > _size(self._earlier) * _SLACK:
            self._keep_only(self._earlier)

    def _keep_only(self, entries: list[str]) -> None:
        records = ("\n" + "".join(f"+{line}\n" for line in entry.split("\n")) for entry in reversed(entries))
        with suppress(EdenError):  # if it cannot be replaced, it is still whole
            write_text(self._path, str(self._path), "".join(records))

    def _attempt(self, use_file: Callable[[], None]) -> None:
        if not self._works:
            return
        try:
            use_file()
        except OSError as error:
            self._works = False
            self._warn(f"warning: history will not be kept in {self._path}: {why_not(self._path, error)}")


def _newest(entries: list[str]) -> list[str]:
    """Those that fit, newest first. One huge paste is passed over, so that it does not push out all the rest."""
    kept, room = [], MOST_CHARACTERS
    for entry in entries[:MOST_ENTRIES]:
        if len(entry) <= min(room, MOST_CHARACTERS // 10):
            kept.append(entry)
            room -= len(entry)
    return kept


def _size(entries: list[str]) -> int:
    return sum(map(len, entries))
