"""Running a model only to draw it, as `--svg` does."""

from pathlib import Path

from eden.library.pictures import picture_names, picture_text
from eden.session import Session
from eden.values.saving import write_text
from eden.view.inspection import Inspection


class PictureInspection(Inspection):
    def write_picture(self, speaker: Session, file: str) -> None:
        with self._session.working():
            text, names = picture_text(self._session.host), picture_names(self._session.host)
        if not {"screen", "DoNaLD"} & set(names):
            others = f"; svg(NAME) draws {', '.join(names)}" if names else ""
            speaker.host.notice(f"the picture is blank: there is no screen, and no figure in DoNaLD{others}")
        if file == "-":
            speaker.write(text)
        else:
            write_text(Path(file), file, text)
