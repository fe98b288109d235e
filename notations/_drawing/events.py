"""Scout's events: from the mouse, keys and typing in a window to the observables that they assign."""

from types import MappingProxyType

from eden.plugin import Event, Region, Value

from .windows import TEXT, TEXTBOX, Window

_ON, _MOTION, _ENTER, _LEAVE = 1, 2, 4, 8  # the bits of a window's `sensitive`
_EVENT_TYPES = MappingProxyType({"key_down": 2, "key_up": 3, "press": 4, "release": 5})


def region_of(window: Window) -> Region:
    """A window with no name has no observables to assign, so it takes no events."""
    sensitive = window.sensitive if window.name else 0
    text = window.text.removesuffix("\n") if window.kind == TEXTBOX and sensitive & _ON else None
    return Region(
        window.name, window.boxes, bool(sensitive & _ON), bool(sensitive & (_MOTION | _ENTER | _LEAVE)), text, window
    )


def assignments_for(event: Event) -> dict[str, Value]:
    window: Window = event.region.data

    def named(suffix: str) -> str:
        return f"{window.name}_{suffix}" + (f"_{event.box + 1}" if window.kind in (TEXT, TEXTBOX) else "")

    match event.action:
        case "enter" if window.sensitive & _ENTER:
            return {named("mouseEnter"): 1}
        case "leave" if window.sensitive & _LEAVE:
            return {named("mouseLeave"): 1}
        case "move" if window.sensitive & _MOTION:
            return {named("mousePos"): _position(window, event)}
        case "press" | "release":
            return {named("mouse"): _report(window, event)}
        case "key_down" | "key_up" if window.kind != TEXTBOX:
            return {named("key"): _report(window, event)}
        case "text":
            return {named("TEXT"): event.text + "\n"}
    return {}


def _report(window: Window, event: Event) -> list[Value]:
    return [event.code, _EVENT_TYPES[event.action], event.state, *_position(window, event)]


def _position(window: Window, event: Event) -> list[Value]:
    """Where the event is: in pixels from the corner of a box of text, and otherwise in the window's own range."""
    left, top, right, bottom = window.boxes[event.box]
    if window.kind in (TEXT, TEXTBOX):
        return [int(event.x - left), int(event.y - top)]
    return [
        window.xmin + (event.x - left) * (window.xmax - window.xmin) / (right - left),
        window.ymin + (bottom - event.y) * (window.ymax - window.ymin) / (bottom - top),
    ]
