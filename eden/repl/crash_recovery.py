"""Keeping a record of the prompt's model, so that a kill, a crash or a closed terminal does not lose it.

A forked copy of the process writes each snapshot. The prompt does not wait for it, and it outlives the prompt.
"""

import gc
import os
import shutil
import signal
import time
import warnings
from collections.abc import Callable
from contextlib import suppress

from eden.repl.crash_records import RecoveryRecord, abandoned, records_folder
from eden.session import Session
from eden.values.errors import EdenError

# Seconds between snapshots of what changes with no entry, by a clock or on the live page.
INTERVAL = 5.0
_LONGEST_WRITE = 600
# Where there is no fork the prompt writes them itself, so it works this many times as long between them.
_PATIENCE = 20


class Recovery:
    def __init__(self, session: Session, version: Callable[[], int]) -> None:
        """`version` changes whenever the model does."""
        self.is_wanted = False  # only a prompt keeps a record
        self._session = session
        self._version = version
        self._recorded = version()
        self._folder = records_folder(session.host.system.bounds is not None)
        self._record: RecoveryRecord | None = None
        self._recovered: list[RecoveryRecord] = []  # removed once ours holds what they did
        self._writers: list[int] = []
        self._stopped: list[int] = []  # a large one takes a while to end
        self._due = self._not_before = 0.0
        self._has_warned = False

    def after_entry(self) -> None:
        if self._version() != self._recorded and time.monotonic() >= self._not_before:
            self._take_snapshot()

    def seconds_to_wait(self) -> float | None:
        """Until `between_entries` has work. A model that no entry has changed is in its files, and needs no record."""
        if self._record is None or self._version() == self._recorded:
            return None
        return max(self._due - time.monotonic(), 0)

    def between_entries(self) -> None:
        self._reap()
        if self._writers:
            self._due = time.monotonic() + INTERVAL
        else:
            self._take_snapshot()

    def discard(self) -> None:
        """The prompt has been left on purpose."""
        while self._writers:
            self._stop_newest()
        self._reap(waits=True)
        for record in filter(None, [self._record, *self._recovered]):
            record.remove()
        self._record, self._recovered = None, []

    def announcement(self) -> str | None:
        """Of the record that `:recover` would bring back, if any."""
        records = abandoned(self._folder)
        try:
            if not records:
                return None
            when = time.strftime("%d %b at %H:%M", time.localtime(records[0].folder.stat().st_mtime))
            older = f" (there are {len(records)}; this is the newest)" if len(records) > 1 else ""
            return (
                f"A prompt in {records[0].working_folder} was cut off on {when}{older}.\n"
                ":recover brings its model back, and :recover discard drops it."
            )
        finally:
            for record in records:
                record.release()

    def newest_abandoned(self) -> RecoveryRecord:
        """The caller must release, remove or adopt it."""
        records = abandoned(self._folder)
        for older in records[1:]:
            older.release()
        if not records:
            raise EdenError("there is nothing to recover")
        return records[0]

    def adopt(self, recovered: RecoveryRecord) -> None:
        self._recovered.append(recovered)

    def _take_snapshot(self) -> None:
        self._reap()
        self._recorded, start = self._version(), time.monotonic()
        try:
            record = self._record = self._record or RecoveryRecord.new(self._folder)
            record.expect(self._recorded)
            if hasattr(os, "fork"):
                self._write_in_background(record)
            else:
                self._write(record)
                self._not_before = start + (time.monotonic() - start) * _PATIENCE
        except (OSError, EdenError):
            self._warn()
        self._due = max(start + INTERVAL, self._not_before)

    def _write(self, record: RecoveryRecord) -> None:
        from eden.saving.script import script_of  # not on the prompt's time

        with self._session.working():
            record.write(self._recorded, script_of(self._session.host).text)
        for recovered in self._recovered:
            shutil.rmtree(recovered.folder, ignore_errors=True)

    def _write_in_background(self, record: RecoveryRecord) -> None:
        if len(self._writers) > 1:  # the oldest goes on, or quick entries would never let one finish
            self._stop_newest()
        with record.writers_lock() as lock, warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # of threads, whose locks the writer has no use for
            writer = os.fork()
            if not writer:
                try:
                    _detach(keeping=lock.fileno())
                    self._write(record)
                    os._exit(0)
                finally:
                    os._exit(1)
        self._writers.append(writer)
        with suppress(OSError):
            os.setpgid(writer, writer)  # so that what ends the terminal's jobs does not end it

    def _reap(self, waits: bool = False) -> None:
        for writer in [*self._writers, *self._stopped]:
            ended, status = writer, 0
            with suppress(ChildProcessError):
                ended, status = os.waitpid(writer, 0 if waits else os.WNOHANG)
            if status and writer in self._writers:
                self._warn()
            if ended:
                (self._writers if writer in self._writers else self._stopped).remove(writer)

    def _stop_newest(self) -> None:
        self._stopped.append(self._writers.pop())
        with suppress(OSError):
            os.kill(self._stopped[-1], signal.SIGKILL)

    def _warn(self) -> None:
        if not self._has_warned:
            self._has_warned = True
            self._session.report(
                EdenError(f"warning: no recovery record could be written in {self._folder}; use :save")
            )


def _detach(keeping: int) -> None:
    """Let go of the terminal, the live page's port, the model's files and the prompt's locks."""
    gc.disable()  # it would copy every page of memory
    for number in (signal.SIGHUP, signal.SIGINT):
        signal.signal(number, signal.SIG_IGN)
    signal.alarm(_LONGEST_WRITE)
    os.nice(5)  # no lower, or a busy machine would keep `:recover` waiting
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in map(int, os.listdir("/dev/fd")):
        if descriptor not in (keeping, nowhere):
            os.dup2(nowhere, descriptor)  # if it were closed, an object that holds its number might use a new file
