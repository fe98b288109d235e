"""Running a model only to draw it, as `--svg` does."""

from pathlib import Path

from eden.library.pictures import Pictures
from eden.plugin.markup import as_text
from eden.session import Session
from eden.values.atomic_write import write_text
from eden.view.inspection import Inspection


class PictureInspection(Inspection):
    def write_picture(self, speaker: Session, file: str) -> None:
        pictures = self._session.host.state(Pictures)
        with self._session.working():
            name, canvas = pictures.default()
            text, shown = as_text(pictures.draw(name, canvas)) + "\n", pictures.shown()
            offered = [each.default_name() for each in pictures.canvases()]
        if name not in shown:
            others = f"; svg(NAME) draws {', '.join(shown)}" if shown else ""
            empty = " or ".join(filter(None, offered))
            speaker.host.notice(f"the picture is blank: there is nothing in {empty}{others}")
        if file == "-":
            speaker.write(text)
        else:
            write_text(Path(file), file, text)
