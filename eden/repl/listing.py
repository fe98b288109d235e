"""The tables of `:list` and `:notations`."""

import fnmatch
import re
from pathlib import Path

from eden.host.host_view import HostView
from eden.host.neighbours import downstream
from eden.host.own_names import is_unset, own_observables
from eden.maintainer.views import ObservableView
from eden.repl.cards import Line, card, definition, state, wrapped
from eden.translator.notations import EDEN
from eden.translator.packages import SUFFIX
from eden.values.fitting import clipped, columns, printable
from eden.view.labels import kind_of

MOST_LISTED = 60
_NARROW = 60
_KIND = len("definition")


def observables(host: HostView, patterns: list[str], width: int) -> list[Line]:
    """A pattern with no wildcard matches any name that holds it."""
    globs = [pattern if re.search(r"[*?\[]", pattern) else f"*{pattern}*" for pattern in patterns]
    table = host.maintainer.observables
    names = filter(re.compile("|".join(map(fnmatch.translate, globs))).match, table) if globs else table
    found = [o for o in own_observables(host, map(table.__getitem__, names)) if not is_unset(o) or downstream(o)]
    if not found:
        return wrapped("dim", f"no name matches {' '.join(patterns)}" if patterns else "the model is empty", width)
    # A name that was asked for in full must not be among those cut.
    listed = sorted(found, key=lambda o: o.name not in patterns)[:MOST_LISTED] if patterns else found[:MOST_LISTED]
    if width < _NARROW:
        lines = [[("", "  " * bool(n)), *line] for o in listed for n, line in enumerate(card(host, o, width))]
    else:
        lines = _table(host, listed, width)
    if len(found) > len(listed):
        lines += wrapped("dim", f"… and {len(found) - len(listed):,} more: narrow it with :list PATTERN", width)
    return lines


def _table(host: HostView, listed: list[ObservableView], width: int) -> list[Line]:
    names = [clipped(printable(observable.name), width // 3) for observable in listed]
    name_width = max(map(columns, names))
    room = width - name_width - _KIND - 4
    rows = []
    for observable in listed:
        text, kind = definition(host, observable)[0], kind_of(observable)
        style, value = state(host, observable, min(room // 3, 24) if text else room)
        if text and kind == "variable":  # a statement made it, and its state is its kind, such as machine
            kind = value = clipped(value, _KIND)
        rows.append((kind, style, "" if value == kind else value, text))
    value_width = max((columns(value) for _, _, value, text in rows if text), default=0)
    lines: list[Line] = []
    for name, (kind, style, value, text) in zip(names, rows, strict=True):
        line = [("name", _padded(name, name_width + 2)), ("dim", kind.ljust(_KIND + 2) if value or text else kind)]
        first, *others = wrapped("", text, room - value_width - 2, 3) or [[]]
        lines.append([*line, (style, _padded(value, value_width + 2) if text else value), *first])
        lines += [[("", " " * (width - room + value_width + 2)), *other] for other in others]
    return lines


def _padded(text: str, width: int) -> str:
    return text + " " * (width - columns(text))


def notations(host: HostView, present: str, width: int) -> list[Line]:
    known = host.translator.notations
    names = [name for name in known.available(None) if name.isidentifier()]
    files = {name: _file_for(host, name) for name in names}
    loaded = [name for name in names if name == EDEN or name in known.registered]
    # A model may lie in the same folder as a notation, and have the same extension.
    others = [name for name in names if name not in loaded and _registers(host, files[name], name)]
    name_width = min(max(columns(name) for name in loaded + others) + 3, width // 2)
    lines: list[Line] = []
    for title, group in (("loaded", loaded), ("on the path", others)):
        lines += [[("dim", title)]] if group else []
        for name in group:
            about = "definitions, functions and actions" if name == EDEN else _about(host, name, files[name])
            label = _padded(clipped(f"%{name}", name_width - 1), name_width)
            about = clipped(printable(about), width - name_width - 2)
            lines.append([("prompt", "> " if name == present else "  "), ("name", label), ("", about)])
    return lines


def _file_for(host: HostView, name: str) -> Path | None:
    paths = (folder / (name + SUFFIX) for folder in host.translator.notations.search_path(None))
    package = host.translator.notations.package(name)
    return next((path for path in paths if path.is_file()), package and package.grammar)


def _text_of(file: Path | None) -> str:
    try:
        return file.read_text("utf-8-sig", errors="replace") if file else ""
    except OSError:
        return ""


def _registers(host: HostView, file: Path | None, name: str) -> bool:
    call = rf'(?:notation|installAOP)\s*\(\s*"%?{name}"|\bnotation\s+%?{name}\b'
    return bool(host.translator.notations.package_of(file) or re.search(call, _text_of(file)))


def _about(host: HostView, name: str, file: Path | None) -> str:
    """The first sentence of a package's grammar, or where the user's own is."""
    if file is None or not _registers(host, file, name):
        return "made in this model"
    is_packaged = host.translator.notations.package_of(file)
    if is_packaged and (opening := re.match(rf"## %{name}: (.*?)(?:\. |\.?\n)", _text_of(file))):
        return opening[1]
    return str(file.relative_to(host.cwd) if file.is_relative_to(host.cwd) else file)
