"""Text that is read a little at a time, as C reads it, from a string, a standard stream or a file."""

import codecs
import errno
import os
import re
import stat
import weakref
from collections.abc import Callable
from pathlib import Path

from eden.values.decoding import (
    CONTROL_Z,
    STRAY_BYTE,
    STRAYS_AS_LATIN_1,
    STRAYS_AS_WINDOWS_1252,
    layout_of,
    without_end_mark,
)
from eden.values.operators import MOST_ITEMS, check_size

ANYTHING = re.compile(r".*", re.DOTALL)
_WITHIN_LINE = re.compile(r"[^\n]*")
_LINE_END = re.compile(r"\n?")
_LINE = re.compile(r"([^\r\n]*)(\r\n?|\n)?")
_CHUNK_SIZE = 8192
_MODE_FLAGS = {"r": 0, "w": os.O_CREAT | os.O_TRUNC, "a": os.O_CREAT | os.O_APPEND}


def _failure(number: int) -> OSError:
    return OSError(number, os.strerror(number))


class Stream:
    """A stream of text. This base class reads just the text given. What a stream cannot do raises `OSError`."""

    def __init__(self, text: str = "") -> None:
        self.met_end = False
        self._text = text  # the piece that is being read
        self._at = 0
        self._pushed = ""

    def peek(self) -> str:
        """The next character, which stays unread; none at the end."""
        if self._pushed:
            return self._pushed[0]
        if self._at == len(self._text):
            self._text, self._at = self._next_piece(), 0
            self.met_end = self.met_end or not self._text
        return self._text[self._at : self._at + 1]

    def take(self, run: re.Pattern[str], most: int = MOST_ITEMS + 1) -> str:
        """Read up to `most` characters, while they suit `run`, which is one class of characters, repeated."""
        taken = []
        left = most = min(most, MOST_ITEMS + 1)
        while left > 0 and self.peek():
            text, at = (self._pushed, 0) if self._pushed else (self._text, self._at)
            found = run.match(text, at, at + left)
            end = found.end() if found else at
            taken.append(text[at:end])
            left -= end - at
            if self._pushed:
                self._pushed = text[end:]
            else:
                self._at = end
            if end < len(text):
                break
        check_size(most - left, "reading")
        return "".join(taken)

    def line(self, most: int = MOST_ITEMS + 1) -> str:
        text = self.take(_WITHIN_LINE, most)
        return text + self.take(_LINE_END, 1) if len(text) < most else text

    def push_back(self, character: str) -> None:
        self.met_end = False
        if not self._pushed and self._at and self._text[self._at - 1] == character:
            self._at -= 1
        else:
            self._pushed = character + self._pushed

    def write(self, text: str) -> None:
        raise _failure(errno.EBADF)

    def seek(self, offset: int, whence: int) -> None:
        raise _failure(errno.ESPIPE)

    def close(self) -> None:
        """Release whatever the stream holds, such as a file descriptor."""

    def bookmark(self) -> Callable[[], None]:
        """A function that puts the reading back to where it is now."""
        state = dict(vars(self))
        return lambda: vars(self).update(state)

    def _next_piece(self) -> str:
        return ""


class Sink(Stream):
    """A stream that passes what is written to a function, and has nothing to read."""

    def __init__(self, write: Callable[[str], None]) -> None:
        super().__init__()
        self._write = write

    def write(self, text: str) -> None:
        self._write(text)


class Lines(Stream):
    """A stream of text that comes in chunks. Every kind of line end is read as LF, and a last Ctrl-Z is left out."""

    def __init__(self, read_chunk: Callable[[], str]) -> None:
        super().__init__()
        self._read_chunk = read_chunk
        self._is_exact = False
        self._chunk = ""
        self._piece_start = self._piece_end = self._end_mark_size = 0

    def _next_piece(self) -> str:
        if self._piece_end >= len(self._chunk) - self._end_mark_size:
            self._fetch_chunk()
        found = _LINE.match(self._chunk, self._piece_end, len(self._chunk) - self._end_mark_size)
        assert found
        self._piece_start, self._piece_end = found.span()
        return found[1] + "\n" if found[2] and not self._is_exact else found[0]

    def _fetch_chunk(self) -> None:
        """Read on until the meaning of the last characters does not depend on what follows them."""
        chunks, last = [], ""
        while chunk := self._read_chunk():
            chunks.append(chunk)
            last = chunk.rstrip("\r\n")[-1:] or last
            if last != CONTROL_Z and not chunk.endswith("\r"):
                break
        self._chunk, self._piece_start, self._piece_end = "".join(chunks), 0, 0
        self._end_mark_size = 0 if self._is_exact else len(self._chunk) - len(without_end_mark(self._chunk))

    def _unread(self) -> str:
        """What has been fetched but not yet read, as it was spelt."""
        at = self._piece_start + self._at if self._at < len(self._text) else self._piece_end
        return self._pushed + self._chunk[at:]


class Mode:
    """What one of C's mode strings asks for."""

    def __init__(self, letters: str) -> None:
        if letters[:1] not in _MODE_FLAGS:
            raise _failure(errno.EINVAL)
        self.reads = letters[0] == "r" or "+" in letters
        self.writes = letters[0] != "r" or "+" in letters
        self.empties = letters[0] == "w"
        self.is_exact = "b" in letters
        access = os.O_RDWR if self.reads and self.writes else os.O_WRONLY if self.writes else os.O_RDONLY
        only_new = os.O_EXCL if "x" in letters and letters[0] != "r" else 0
        self.flags = access | only_new | _MODE_FLAGS[letters[0]] | getattr(os, "O_BINARY", 0)


class File(Lines):
    """An open file, with positions in bytes. Writes are not buffered, so no way of ending a run can lose them."""

    def __init__(self, path: Path, mode: Mode, on_stray_byte: Callable[[], None]) -> None:
        descriptor = self._descriptor = os.open(path, mode.flags, 0o666)
        self._close = weakref.finalize(self, os.close, descriptor)
        kind = os.fstat(descriptor).st_mode
        if stat.S_ISDIR(kind):
            self._close()
            raise _failure(errno.EISDIR)
        self._can_seek = stat.S_ISREG(kind)
        has_layout = self._can_seek and not (mode.is_exact or mode.empties)
        self._encoding, self._start = _layout_of(path) if has_layout else ("utf-8", 0)
        # A surrogate stands for each stray byte, so that the place in the file can still be worked out.
        self._errors = "surrogateescape" if self._encoding == "utf-8" else "replace"
        decoder = self._decoder = codecs.getincrementaldecoder(self._encoding)(self._errors)
        super().__init__(lambda: _decoded_chunk(descriptor, decoder))
        self._is_exact = mode.is_exact
        self._on_stray_byte: Callable[[], None] | None = None if mode.is_exact else on_stray_byte
        if self._start:
            self.seek(0, os.SEEK_SET)

    def write(self, text: str) -> None:
        if self._can_seek and (self._chunk or self._pushed):
            self.seek(0, os.SEEK_CUR)
        data = text.encode(self._encoding, "replace")
        while data:
            data = data[os.write(self._descriptor, data) :]

    def seek(self, offset: int, whence: int) -> None:
        if whence not in (os.SEEK_SET, os.SEEK_CUR, os.SEEK_END):
            raise _failure(errno.EINVAL)
        if whence == os.SEEK_CUR:
            offset -= len(self._unread().encode(self._encoding, self._errors)) + len(self._decoder.getstate()[0])
        if os.lseek(self._descriptor, offset, whence) < self._start:
            os.lseek(self._descriptor, self._start, os.SEEK_SET)
        self._decoder.reset()
        self._text = self._chunk = self._pushed = ""
        self._at = self._piece_start = self._piece_end = 0
        self.met_end = False

    def close(self) -> None:
        self._close()

    def bookmark(self) -> Callable[[], None]:
        restore_text = super().bookmark()
        if not self._can_seek:
            return restore_text
        place, decoding = os.lseek(self._descriptor, 0, os.SEEK_CUR), self._decoder.getstate()

        def restore() -> None:
            restore_text()
            os.lseek(self._descriptor, place, os.SEEK_SET)
            self._decoder.setstate(decoding)

        return restore

    def _next_piece(self) -> str:
        piece = super()._next_piece()
        if not STRAY_BYTE.search(piece):
            return piece
        if self._on_stray_byte:
            self._on_stray_byte()
            self._on_stray_byte = None
        return piece.translate(STRAYS_AS_LATIN_1 if self._is_exact else STRAYS_AS_WINDOWS_1252)


def _decoded_chunk(descriptor: int, decoder: codecs.IncrementalDecoder) -> str:
    while True:
        data = os.read(descriptor, _CHUNK_SIZE)
        text = decoder.decode(data, final=not data)
        if text or not data:
            return text


def _layout_of(path: Path) -> tuple[str, int]:
    """The file's encoding, and the size of its byte-order mark."""
    try:
        with path.open("rb") as file:
            head = file.read(_CHUNK_SIZE)
    except PermissionError:  # it may still be appended to
        head = b""
    return layout_of(head)
