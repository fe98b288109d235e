"""Running a model only to look at it, as `--check` and `--graph` do."""

import io
import sys
from collections.abc import Iterable
from pathlib import Path

from eden.session import Session
from eden.values.decoding import decode
from eden.values.errors import EdenError
from eden.values.printing import counted
from eden.values.source import Source
from eden.view.check import findings
from eden.view.folding import folded_graph
from eden.view.graphs import as_text, write_graph


class _Hidden(io.StringIO):
    def write(self, text: str) -> int:
        return len(text)


class Inspection:
    def __init__(self, folders: Iterable[str], hides_warnings: bool, safe: bool) -> None:
        self.error: EdenError | None = None  # that ended the run
        self._session = Session(_Hidden(), err=_Hidden() if hides_warnings else None, path=folders, safe=safe)
        self._session.stop_at_errors(True)
        self._inputs: list[Source] = []

    def run(self, inputs: Iterable[tuple[str, str]]) -> None:
        """Each is "code" or "file", and its text or name. One round follows each, so no clock keeps this going."""
        try:
            for kind, text in inputs:
                self._run(kind, text)
        except EdenError as error:
            self.error = error if error.place else EdenError(f"eden: {error.message}", notes=error.notes)
        except SystemExit:
            pass  # what was built before `exit` is the model

    def status(self, speaker: Session) -> int:
        if self.error:
            speaker.report(self.error)
        return 1 if self.error else self._session.final_status()

    def check(self, speaker: Session) -> int:
        host = self._session.host
        with self._session.working():
            found = findings(host, self._inputs, is_whole=self.error is None)
        if host.caught_an_error:
            found.append(EdenError("execute caught an error: run without --check to see it"))
        if self.error:
            found.append(self.error)
        for finding in found:
            speaker.write(finding.report() + "\n")
        if found:
            speaker.write(counted(len(found), "problem") + (", and the run ended early\n" if self.error else "\n"))
        return int(bool(found))

    def draw(self, speaker: Session, file: str) -> None:
        with self._session.working():
            if file == "-":
                speaker.write(as_text(folded_graph(self._session.host)))
            else:
                write_graph(self._session.host, (), file, Path(file))

    def _run(self, kind: str, text: str) -> None:
        session = self._session
        if kind == "file" and text != "-":
            if Path(text).is_file():  # a pipe can be read only once
                self._inputs.append(session.read_given(text))
            session.load(text)
            return
        name = "<-e>" if kind == "code" else "<stdin>"
        if kind == "file":
            text = decode(sys.stdin.buffer.read() if sys.stdin else b"", name, session.host.notice)
        self._inputs.append(Source(text, name))
        session.run_named(text, name)
