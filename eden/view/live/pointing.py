"""From the mouse, keys and typing on the page to events in a picture's regions."""

from collections.abc import Iterator, Sequence
from types import MappingProxyType
from typing import NamedTuple

from eden.plugin import Event, Region
from eden.view.live.messages import Gesture, Typing

_KEY_ACTIONS = MappingProxyType({"down": "key_down", "up": "key_up"})


class _Target(NamedTuple):
    picture: str
    region: Region
    box: int

    @property
    def key(self) -> tuple[str, str, int]:
        """What stays the same while the region moves or changes."""
        return self.picture, self.region.name, self.box


class Mouse:
    """One tab's mouse, which remembers what it is over and where each button was pressed."""

    def __init__(self) -> None:
        self._over: _Target | None = None
        self._pressed: dict[int, _Target | None] = {}

    def events(self, gesture: Gesture, regions: Sequence[Region]) -> Iterator[tuple[str, Event]]:
        """Each event that the gesture makes, after the name of the picture that it is in."""

        def event(action: str, at: _Target) -> tuple[str, Event]:
            return at.picture, Event(action, at.region, at.box, gesture.x, gesture.y, gesture.code, gesture.state)

        before = self._over
        target = self._over = None if gesture.action == "leave" else _target(gesture, regions)
        if (before and before.key) != (target and target.key):
            if before and before.region.takes_motion:
                yield event("leave", before)
            if target and target.region.takes_motion:
                yield event("enter", target)
        if gesture.action == "press":
            self._pressed[gesture.code] = target
        elif gesture.action == "release":
            target = _released(self._pressed.pop(gesture.code, None), target, regions)
        if target and (target.region.takes_motion if gesture.action == "move" else target.region.takes_presses):
            yield event(_KEY_ACTIONS.get(gesture.action, gesture.action), target)


def typing_events(typing: Typing, regions: Sequence[Region]) -> Iterator[tuple[str, Event]]:
    text_boxes = (region for region in regions if region.name == typing.region and region.text is not None)
    if region := next(text_boxes, None):
        yield typing.picture, Event("text", region, text=typing.text)


def region_for_page(region: Region) -> dict[str, object]:
    """What the page must know, to choose a cursor, offer a text box and leave out motion that nothing wants."""
    return {
        "name": region.name,
        "boxes": region.boxes,
        "isOn": region.takes_presses,
        "tracks": region.takes_motion,
        "text": region.text,
    }


def _released(pressed: _Target | None, under: _Target | None, regions: Sequence[Region]) -> _Target | None:
    """A region that took the press takes the release too, or a drag that strayed from it would never end."""
    if pressed is None or not pressed.region.takes_presses or (under and under.key == pressed.key):
        return under
    return pressed if any(region.name == pressed.region.name for region in regions) else under


def _target(gesture: Gesture, regions: Sequence[Region]) -> _Target | None:
    for region in regions:
        for number, (left, top, right, bottom) in enumerate(region.boxes):
            if left <= gesture.x < right and top <= gesture.y < bottom:
                return _Target(gesture.picture, region, number)
    return None
