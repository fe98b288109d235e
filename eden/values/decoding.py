"""The one place where a file's bytes become text."""

import codecs
import re
from collections.abc import Callable
from pathlib import Path

from eden.values.errors import EdenError

CONTROL_Z = "\x1a"
# Each byte-order mark, the encoding of a file that starts with it, and that of the rest of the file.
# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32", "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32", "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16", "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16", "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8-sig", "utf-8"),
)
_SAMPLE_SIZE = 4096
# Decoding with `surrogateescape` leaves one of these for each byte that is not UTF-8.
STRAY_BYTE = re.compile(r"[\udc80-\udcff]")
STRAYS_AS_LATIN_1 = {0xDC00 + code: chr(code) for code in range(0x80, 0x100)}
# Windows-1252 is Latin-1 but for these, and leaves five of them unassigned.
_WINDOWS_1252 = {code: bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(0x80, 0xA0)}
STRAYS_AS_WINDOWS_1252 = {stray: plain.translate(_WINDOWS_1252) for stray, plain in STRAYS_AS_LATIN_1.items()}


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
    encoding = encoding or _evident_encoding(data)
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
    return without_end_mark(text.removeprefix("\ufeff"))


def without_end_mark(text: str) -> str:
    """The last of a file's text, less the Ctrl-Zs with which DOS ends or pads a file."""
    trimmed = text.rstrip("\r\n")  # an editor may have put a line end after the Ctrl-Z
    return trimmed.rstrip(CONTROL_Z) if trimmed.endswith(CONTROL_Z) else text


def _with_windows_1252(data: bytes) -> tuple[str, str]:
    """Decode bytes that are not all UTF-8, and give the text and the words for a notice about it.

    A few stray bytes do not spoil the accents of a file that is mostly UTF-8.
    """
    text = data.decode("utf-8", "surrogateescape")
    strays = len(STRAY_BYTE.findall(text))
    if len(text) - len(text.encode("ascii", "ignore")) > 2 * strays:
        return text.translate(STRAYS_AS_WINDOWS_1252), "has some bytes that are not UTF-8, so those were"
    return data.decode("latin-1").translate(_WINDOWS_1252), "is not UTF-8, so it was"


def layout_of(head: bytes) -> tuple[str, int]:
    """For reading a little at a time: the encoding of a file that starts so, and the size of its byte-order mark."""
    for mark, _, encoding in _MARKS:
        if head.startswith(mark):
            return encoding, len(mark)
    return (len(head) % 2 == 0 and _evident_encoding(head)) or "utf-8", 0


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding, _ in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16 every other byte of ASCII text is zero.
    sample = data[:_SAMPLE_SIZE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 8 and min(even, odd) <= max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
