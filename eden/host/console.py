"""A model's standard streams."""

import io
import sys
from collections.abc import Callable
from typing import TextIO

from eden.values.errors import EdenError

STDIN, STDOUT, STDERR = 1, 2, 3  # their file handles; 0 is what a failed `fopen` gives


class Exit(SystemExit):
    """The run is over: `exit` was called, or nobody is reading the output any more."""


class Console:
    """A model's standard input, output and error.

    A stream that was not given is looked up in `sys` at each use, since the prompt swaps those.
    """

    def __init__(self, out: TextIO | None, err: TextIO | None) -> None:
        self.is_interactive = False  # whether a person at the prompt reads the output
        # Called with the stream and text before each write ("" before a flush), so a progress line can be erased.
        self.before_write: Callable[[TextIO, str], None] | None = None
        self._out = out
        self._err = err
        self._last_written = "\n"
        self._has_read = False

    @property
    def has_one_stream(self) -> bool:
        return (self._out or sys.stdout) is (self._err or sys.stderr)

    def real_files(self) -> tuple[TextIO | None, TextIO | None]:
        """The streams for output and errors, each only if another process could write straight to it."""
        return _if_real(self._out or sys.stdout), _if_real(self._err or sys.stderr)

    def read_line(self) -> str:
        """The next line of standard input with its line end, or nothing at the end."""
        self.flush()  # so that a question shows before its answer is awaited
        try:
            line: str = sys.stdin.readline() if sys.stdin else ""
        except ValueError as error:
            raise EdenError(f"cannot read standard input: {error}") from None
        is_first, self._has_read = not self._has_read, True
        return line.removeprefix("\ufeff") if is_first else line

    def write(self, text: str) -> None:
        self._last_written = text or self._last_written
        if self.before_write:
            self.before_write(self._out or sys.stdout, text)
        try:
            (self._out or sys.stdout).write(text)
        except (OSError, ValueError) as error:
            raise _write_error(error) from None

    def end_line(self) -> None:
        if not self._last_written.endswith("\n"):
            self.write("\n")

    def flush(self) -> None:
        if self.before_write:
            self.before_write(self._out or sys.stdout, "")
        try:
            (self._out or sys.stdout).flush()
        except (OSError, ValueError) as error:
            raise _write_error(error) from None

    def write_error(self, text: str) -> None:
        self.flush()  # so that the two streams stay in order when they go to one place
        stream = self._err or sys.stderr
        if self.before_write:
            self.before_write(stream, text)
        stream.write(text)
        stream.flush()


def _if_real(stream: TextIO) -> TextIO | None:
    # A notebook's stream has a descriptor too, but that does not lead to the cell.
    if not isinstance(stream, io.TextIOWrapper):
        return None
    try:
        stream.fileno()
    except (OSError, ValueError):
        return None
    return stream


def _write_error(error: OSError | ValueError) -> BaseException:
    if isinstance(error, BrokenPipeError):
        return Exit(0)
    return EdenError(f"cannot write the output: {getattr(error, 'strerror', None) or error}")
