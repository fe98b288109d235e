"""`eden` in a process of its own, on a real pseudo-terminal. Unix only."""

import os
import re
import select
import subprocess
import sys
import time

_ESCAPES = re.compile(r"\x1b\[[0-9;?]*[ -/]*[A-Za-z]")
_WHERE_IS_THE_CURSOR = b"\x1b[6n"
# The terminal must be the process's controlling one, or Ctrl-C would send no signal.
_START = (
    "import fcntl, runpy, signal, termios; fcntl.ioctl(0, termios.TIOCSCTTY, 0);"
    "signal.signal(signal.SIGINT, signal.default_int_handler); runpy.run_module('eden', run_name='__main__')"
)


class PseudoTerminal:
    def __init__(self, folder, *arguments, columns=80, python=sys.executable, prelude="", **variables):
        import termios

        self._ours, theirs = os.openpty()
        termios.tcsetwinsize(theirs, (24, columns))
        inherited = {name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "COLUMNS")}
        self.process = subprocess.Popen(
            [python, "-c", f"{prelude}\n{_START}", *arguments],
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
            cwd=folder,
            env={**inherited, "TERM": "xterm", "EDEN_HISTORY": str(folder / "history"), **variables},
            start_new_session=True,
        )
        os.close(theirs)
        self.raw = b""
        self._seen = 0

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.kill()
        self.close()
        self.process.wait()

    def close(self):
        """As closing its window does."""
        if self._ours is not None:
            os.close(self._ours)
            self._ours = None

    @property
    def text(self):
        return _ESCAPES.sub("", self.raw.decode("utf-8", "replace"))

    def send(self, keys):
        os.write(self._ours, keys.encode())

    def expect(self, wanted, seconds=30):
        """Wait until this is printed, after whatever was last expected."""
        deadline = time.monotonic() + seconds
        while (at := self.text.find(wanted, self._seen)) < 0:
            assert time.monotonic() < deadline and self._receive(seconds), f"no {wanted!r} in {self.text[-800:]!r}"
        self._seen = at + len(wanted)

    def enter(self, entry):
        self.expect("eden>")
        self.send(entry + "\r")
        self.expect("\n")

    def settle(self, seconds=0.1):
        """Pass over all that is printed until there is a pause."""
        while self._receive(seconds):
            pass
        self._seen = len(self.text)

    def _receive(self, seconds):
        try:
            data = os.read(self._ours, 65536) if select.select([self._ours], [], [], seconds)[0] else b""
        except OSError:  # the process has ended
            return False
        self.raw += data
        self.send("\x1b[5;1R" * data.count(_WHERE_IS_THE_CURSOR))
        return bool(data)
