"""Where recovery records are kept, and finding those whose prompts have gone.

A record is a folder. Its prompt holds a lock on the file `owner`, which names the prompt's working folder. Each
process that is writing a snapshot holds a shared lock on `writers`. The snapshot with the highest number is the latest,
and `expected` holds the number of the last that was begun.
"""

import os
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from eden.repl.input_history import history_path, state_folder
from eden.values.atomic_write import write_text

if sys.platform != "win32":
    import fcntl


def records_folder(is_safe: bool) -> Path:
    """A model that ran in safe mode is kept apart, so that `:recover` never runs it with more rights."""
    history, name = history_path(), "recovery-safe" if is_safe else "recovery"
    if os.environ.get("EDEN_HISTORY") and (os.path.isfile(history) or not os.path.exists(history)):
        return history.with_name(f"{history.name}-{name}").absolute()
    return state_folder() / name


class RecoveryRecord:
    """One that this process has locked."""

    def __init__(self, folder: Path, owner: BinaryIO) -> None:
        self.folder = folder
        self._owner = owner

    @classmethod
    def new(cls, within: Path) -> "RecoveryRecord":
        within.mkdir(mode=0o700, parents=True, exist_ok=True)
        folder = Path(tempfile.mkdtemp(prefix="prompt-", dir=within))
        record = cls.locked(folder, "xb+")
        record._owner.write(os.fsencode(Path.cwd()))
        record._owner.flush()
        return record

    @classmethod
    def locked(cls, folder: Path, mode: str = "rb") -> "RecoveryRecord":
        """Raises OSError if another prompt has it."""
        path = folder / "owner"
        if sys.platform == "win32" and mode == "rb":
            path.rename(path)  # which fails while it is open
        owner: BinaryIO = path.open(mode)  # type: ignore[assignment]
        if sys.platform != "win32":
            try:
                fcntl.flock(owner, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError:
                owner.close()
                raise
        return cls(folder, owner)

    @property
    def working_folder(self) -> str:
        self._owner.seek(0)
        return os.fsdecode(self._owner.read())

    def writers_lock(self, waits_for_all: bool = False) -> BinaryIO:
        """It is held until every copy of the file is closed, so a forked process can inherit it."""
        file = (self.folder / "writers").open("wb")
        if sys.platform != "win32":
            fcntl.flock(file, fcntl.LOCK_EX if waits_for_all else fcntl.LOCK_SH)
        return file

    def expect(self, number: int) -> None:
        (self.folder / "expected").write_text(str(number), "ascii")

    def is_behind(self, snapshot: Path) -> bool:
        """Whether a later one was begun, and could not be written."""
        return (self.folder / "expected").read_text("ascii") != snapshot.stem

    def write(self, number: int, text: str) -> None:
        path = self.folder / f"{number}.eden"
        write_text(path, str(path), text)
        for older in self._snapshots()[:-1]:
            older.unlink(missing_ok=True)

    def latest(self) -> Path | None:
        """This waits for any snapshot that is still being written."""
        with self.writers_lock(waits_for_all=True):
            return next(reversed(self._snapshots()), None)

    def release(self) -> None:
        self._owner.close()

    def remove(self) -> None:
        with suppress(OSError):
            (self.folder / "owner").unlink()  # first, so that no other prompt finds half a record
        self.release()
        shutil.rmtree(self.folder, ignore_errors=True)

    def _snapshots(self) -> list[Path]:
        return sorted((path for path in self.folder.glob("*.eden") if path.stem.isdecimal()), key=lambda p: int(p.stem))


def abandoned(within: Path) -> list[RecoveryRecord]:
    """The newest first. The caller must release or remove each."""
    found = []
    for folder in within.glob("prompt-*"):
        with suppress(OSError):
            found.append((folder.stat().st_mtime, RecoveryRecord.locked(folder)))
    return [record for _, record in sorted(found, key=lambda pair: -pair[0])]
