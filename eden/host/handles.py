"""The streams that a model has open, by the ints that it knows them by."""

from __future__ import annotations

import errno
from collections.abc import Callable
from itertools import count
from typing import TYPE_CHECKING, TypeVar

from eden.host.console import STDERR, STDIN, STDOUT
from eden.host.streams import File, Lines, Mode, Sink, Stream
from eden.values.errors import ArgumentError
from eden.values.printing import short_literal

if TYPE_CHECKING:
    from eden.host.host import Host

FAILED = -1

_Result = TypeVar("_Result")


class Handles:
    """A model's open streams. A dry run writes nothing, and leaves the handles and their positions as it found them."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._streams: dict[int, Stream] = {
            STDIN: Lines(lambda: "" if host.translator.is_dry_run else host.console.read_line()),
            STDOUT: Sink(host.write),
            STDERR: Sink(host.write_error),
        }
        self._names: dict[int, str] = {}
        self._numbers = count(STDERR + 1)  # never reused, so a closed handle cannot reach another file

    def open(self, name: str, letters: str) -> int:
        try:
            stream = self._opened(name, letters)
        except (OSError, ValueError) as error:
            self._host.system.note_failure(error)
            return 0
        handle = next(self._numbers)
        self._streams[handle], self._names[handle] = stream, name
        if self._host.translator.is_dry_run:
            self._host.maintainer.journal.record(lambda: self._streams.pop(handle).close())
        return handle

    def close(self, handle: int) -> None:
        stream = self.stream(handle)
        del self._streams[handle]
        if self._host.translator.is_dry_run:
            self._host.maintainer.journal.record(lambda: self._streams.update({handle: stream}))
        else:
            self._names.pop(handle, None)
            stream.close()

    def open_files(self) -> list[str]:
        """The names by which the files that are still open were opened."""
        return [name for handle, name in self._names.items() if handle in self._streams]

    def stream(self, handle: int) -> Stream:
        if handle not in self._streams:
            hint = " (fopen gives 0 when it fails)" if handle == 0 else ""
            raise ArgumentError(f"{short_literal(handle)} is not the handle of an open file{hint}")
        stream = self._streams[handle]
        if self._host.translator.is_dry_run:
            self._host.maintainer.journal.record(stream.bookmark())
        return stream

    def attempt(self, handle: int, use: Callable[[Stream], _Result], failed: _Result) -> _Result:
        """Call `use` on the handle's stream. As in C, a failure gives `failed` and leaves its cause in `error_no`."""
        try:
            return use(self.stream(handle))
        except (OSError, OverflowError) as error:
            self._host.system.note_failure(error)
            return failed

    def write(self, handle: int, text: str) -> bool:
        """Write the text, and give whether the file was open for writing. Any other loss of the text is an error."""
        stream = self.stream(handle)
        try:
            if not self._host.translator.is_dry_run:
                stream.write(text)
        except OSError as error:
            self._host.system.note_failure(error)
            if error.errno != errno.EBADF:
                raise ArgumentError(f"cannot write the file: {str(error.strerror).lower()}") from None
            return False
        return True

    def _opened(self, name: str, letters: str) -> Stream:
        host, mode = self._host, Mode(letters)
        if not name:
            raise FileNotFoundError(errno.ENOENT, name)
        path = host.system.path_to_write(name, "fopen") if mode.writes else host.system.path_to_read(name, "fopen")
        if mode.writes and host.translator.is_dry_run:
            if mode.empties or not mode.reads or (letters[0] == "a" and not path.exists()):
                return Stream()
            mode = Mode("rb" if mode.is_exact else "r")
        return File(path, mode, lambda: host.notice(f"{name} is not UTF-8, so it was read as Windows-1252"))
