"""The one place where a file's bytes become text."""

import codecs
import re
from collections.abc import Callable
from pathlib import Path

from eden.values.errors import EdenError

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Windows-1252 is Latin-1 but for these, and leaves five of them unassigned.
WINDOWS_1252 = {code: bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(0x80, 0xA0)}
_SAMPLE_SIZE = 4096
_STRAY = re.compile(r"[\udc80-\udcff]")


def read_text(path: Path, name: str, notice: Callable[[str], None], encoding: str | None = None) -> str:
    """The text of a file that the user called `name`. Line ends are left as they are."""
    try:
        data = path.read_bytes()
    except (OSError, ValueError) as error:
        raise EdenError(f"cannot read {name}: {why_not(path, error)}") from None
    return decode(data, name, notice, encoding)


def why_not(path: Path, error: OSError | ValueError) -> str:
    """Why a file could not be opened, in plain words."""
    if isinstance(error, ValueError):
        return "that is not a possible file name"
    if isinstance(error, FileNotFoundError):
        return "there is no such file"
    if isinstance(error, IsADirectoryError | PermissionError) and path.is_dir():
        return "it is a folder"
    return (error.strerror or str(error)).lower()


def decode(data: bytes, name: str, notice: Callable[[str], None], encoding: str | None = None) -> str:
    encoding = encoding or evident_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError:
        if encoding:
            raise EdenError(f"cannot read {name}: it is not valid {encoding} text") from None
        text, what = _with_windows_1252(data)
        if "\0" not in text:
            notice(f"{name} {what} read as Windows-1252")
    except (LookupError, ValueError):  # the latter for a name that holds a NUL
        raise EdenError(f"cannot read {name}: there is no encoding called {encoding}") from None
    if "\0" in text:
        raise EdenError(f"cannot read {name}: it is a binary file, not text")
    text = text.removeprefix("\ufeff")
    trimmed = text.rstrip("\r\n")  # an editor may have put a line end after the Ctrl-Z
    return trimmed.rstrip("\x1a") if trimmed.endswith("\x1a") else text


def _with_windows_1252(data: bytes) -> tuple[str, str]:
    """The text, and what to say of it. A few stray bytes do not spoil the accents of a file that is mostly UTF-8."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(text))
    if len(text) - len(text.encode("ascii", "ignore")) > 2 * strays:
        as_1252 = {0xDC00 + code: WINDOWS_1252.get(code, chr(code)) for code in range(0x80, 0x100)}
        return text.translate(as_1252), "has some bytes that are not UTF-8, so those were"
    return data.decode("latin-1").translate(WINDOWS_1252), "is not UTF-8, so it was"


def evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16 every other byte of ASCII text is zero.
    sample = data[:_SAMPLE_SIZE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 8 and min(even, odd) <= max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
