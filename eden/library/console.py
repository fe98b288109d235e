"""A model's standard streams."""

import sys
from typing import TextIO

from eden.values.errors import EdenError


class Exit(SystemExit):
    """The run is over: `exit` was called, or nobody is reading the output any more."""


class Console:
    """A stream that was not given is looked up in `sys` at each use, since the prompt swaps those."""

    def __init__(self, out: TextIO | None, err: TextIO | None) -> None:
        self._out = out
        self._err = err
        self._last_written = "\n"

    def write(self, text: str) -> None:
        self._last_written = text or self._last_written
        try:
            (self._out or sys.stdout).write(text)
        except (OSError, ValueError) as error:
            raise _write_error(error) from None

    def end_line(self) -> None:
        if not self._last_written.endswith("\n"):
            self.write("\n")

    def flush(self) -> None:
        try:
            (self._out or sys.stdout).flush()
        except (OSError, ValueError) as error:
            raise _write_error(error) from None

    def write_error(self, text: str) -> None:
        self.flush()  # so that the two streams stay in order when they go to one place
        stream = self._err or sys.stderr
        stream.write(text)
        stream.flush()


def _write_error(error: OSError | ValueError) -> BaseException:
    if isinstance(error, BrokenPipeError):
        return Exit(0)
    return EdenError(f"cannot write the output: {getattr(error, 'strerror', None) or error}")
