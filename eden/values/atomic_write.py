"""Replacing a file whole, or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from eden.values.decoding import why_not
from eden.values.errors import EdenError


def write_text(path: Path, name: str, text: str) -> None:
    """Replace the file that the user called `name`, in UTF-8. Line ends are left as they are."""
    try:
        data = text.encode("utf-8")
    except UnicodeError:
        raise EdenError(f"cannot write {name}: the text holds a code that is not a Unicode character") from None
    with replacing(path, name) as draft:
        draft.write_bytes(data)


@contextmanager
def replacing(path: Path, name: str) -> Iterator[Path]:
    """Give an empty file to fill. Unless that fails, it takes the place and permissions of the one at `path`."""
    try:
        target = Path(os.path.realpath(path))  # a link stays a link
        old = _replaceable(target, name)
        draft = target.with_name(f".eden-{os.urandom(8).hex()}.tmp")
        draft.touch(0o600 if old else 0o666, exist_ok=False)
        try:
            yield draft
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            if old:
                _take_permissions(draft, old)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except FileNotFoundError:
        raise EdenError(f"cannot write {name}: there is no such folder") from None
    except (OSError, ValueError) as error:
        raise EdenError(f"cannot write {name}: {why_not(path, error)}") from None


def _replaceable(target: Path, name: str) -> os.stat_result | None:
    try:
        old = target.stat()
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(old.st_mode):
        raise EdenError(f"cannot write {name}: it is {'a folder' if target.is_dir() else 'not an ordinary file'}")
    if not os.access(target, os.W_OK):  # renaming over it would succeed all the same
        raise EdenError(f"cannot write {name}: it is read-only")
    return old


def _take_permissions(draft: Path, old: os.stat_result) -> None:
    if hasattr(os, "chown"):
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):  # not everyone may give a file away
                os.chown(draft, owner, group)
    draft.chmod(stat.S_IMODE(old.st_mode))
