"""Files and folders."""

from __future__ import annotations

import errno
import os
from pathlib import Path
from stat import S_ISDIR

from eden.host.console import STDIN
from eden.host.declaration import Items, Text, builtin
from eden.host.handles import FAILED, Handles
from eden.host.host import Host
from eden.host.streams import ANYTHING, Stream
from eden.values.decoding import why_not
from eden.values.errors import ArgumentError
from eden.values.kinds import char_of
from eden.values.printing import literal
from eden.values.spelling import PRIVATE

_SEPARATORS = "/" + os.sep


@builtin(
    'opens a file and gives its handle, or 0 if it cannot (`error_no` says why). The mode is `"r"` to read, `"w"` to '
    'write afresh or `"a"` to append; add `+` to both read and write. Any line end is read as `\\n` unless the mode '
    "has a `b`. Text is written as UTF-8, except into a file that is UTF-16 or UTF-32 already",
    example='f = fopen("pears.txt", "w"); fprintf(f, "3 pears\\n"); fclose(f)',
)
def fopen(host: Host, path: Text, mode: Text) -> int:
    return host.state(Handles).open(path, mode)


@builtin(
    "closes a file, and gives 0. Using its handle afterwards is an error",
    example='f = fopen("pears.txt", "a"); fclose(f)  ## 0',
)
def fclose(host: Host, file: int) -> int:
    host.state(Handles).close(file)
    return 0


@builtin(
    "writes one char to a file and gives its code; -1 if the file is not open for writing", example="fputc('A', stdout)"
)
def fputc(host: Host, char: int, file: int) -> int:
    return char if host.state(Handles).write(file, chr(char_of(char))) else FAILED


@builtin(
    "the next line of a file with its line end, or the first `size - 1` chars of it; `@` at the end of the file",
    example="line = fgets(80, stdin)",
)
def fgets(host: Host, size: int, file: int) -> str | None:
    line = host.state(Handles).attempt(file, lambda stream: stream.line(size - 1), None)
    return line if line or size == 1 else None


@builtin("reads a line from standard input, less the newline; `@` if none is left", example="line = gets()")
def gets(host: Host) -> str | None:
    line = host.state(Handles).attempt(STDIN, Stream.line, "")
    return line.removesuffix("\n") if line else None


@builtin("the code of a file's next char, as an int; -1 at the end", example="code = fgetc(stdin)")
def fgetc(host: Host, file: int) -> int:
    return _next_code(host, file)


@builtin("the code of the next char of standard input, as an int; -1 at the end", example="code = getchar()")
def getchar(host: Host) -> int:
    return _next_code(host, STDIN)


@builtin(
    "makes this char the next to be read from the file, and gives its code; -1 is passed over",
    example="ungetc('A', stdin); getchar()  ## 65",
)
def ungetc(host: Host, char: int, file: int) -> int:
    stream = host.state(Handles).stream(file)
    if char != FAILED:
        stream.push_back(chr(char_of(char)))
    return char


@builtin(
    "1 once a read has met the end of the file, else 0", example='f = fopen("empty.txt", "w+"); fgetc(f); feof(f)  ## 1'
)
def feof(host: Host, file: int) -> int:
    return int(host.state(Handles).stream(file).met_end)


@builtin(
    "moves to `offset` bytes from the start of a file (`whence` 0), from the present place (1) or from the end (2); "
    "gives 0, or -1 if it cannot",
    example='f = fopen("pears.txt", "w+"); fprintf(f, "pears"); fseek(f, 1, 0); fgets(4, f)  ## "ear"',
)
def fseek(host: Host, file: int, offset: int, whence: int) -> int:
    def seek(stream: Stream) -> int:
        stream.seek(offset, whence)
        return 0

    return host.state(Handles).attempt(file, seek, FAILED)


@builtin(
    "`[user id, group id, size in bytes, accessed, modified, changed]`, with times in seconds since 1970; "
    "a missing file is an error",
    example='modified = stat(".")[5]',
)
def stat(host: Host, path: Text) -> Items:
    _, status = _look_up(host, path, "stat")
    times = (status.st_atime, status.st_mtime, status.st_ctime)
    return [status.st_uid, status.st_gid, status.st_size, *map(int, times)]


@builtin(
    'the path without its last part: `"a/b"` for `"a/b/c.e"`, and `"."` for `"c.e"`',
    pure=True,
    example='dirname("a/b/c.e")  ## "a/b"',
)
def dirname(path: Text) -> str:
    folder, _ = _split(path)
    return folder.rstrip(_SEPARATORS) or (path[0] if path.startswith(tuple(_SEPARATORS)) else ".")


@builtin(
    'the last part of the path: `"c.e"` for `"a/b/c.e"`, and `"b"` for `"a/b/"`',
    pure=True,
    example='basename("a/b/c.e")  ## "c.e"',
)
def basename(path: Text) -> str:
    return _split(path)[1] or path[:1]


@builtin(
    "the model's working directory, as an absolute path. Relative paths start from it", example='cwd() // "/model.e"'
)
def cwd(host: Host) -> str:
    return str(host.cwd)


@builtin(
    "changes the model's working directory, and updates definitions that call `cwd`; a missing one is an error",
    example='cd(".."); cwd()',
)
def cd(host: Host, path: Text) -> None:
    folder, status = _look_up(host, path, "cd")
    if not S_ISDIR(status.st_mode):
        host.system.error_number = errno.ENOTDIR
        raise ArgumentError(f"{literal(path)} is not a folder")
    host.system.move_to(folder.resolve())
    host.maintainer.touch([found for name in ("cwd", PRIVATE + "cwd") if (found := host.maintainer.find(name))])


def _next_code(host: Host, file: int) -> int:
    character = host.state(Handles).attempt(file, lambda stream: stream.take(ANYTHING, 1), "")
    return ord(character) if character else FAILED


def _look_up(host: Host, name: str, asker: str) -> tuple[Path, os.stat_result]:
    path = host.system.path_to_read(name, asker)
    try:
        return path, os.stat(path if name else "")
    except (OSError, ValueError) as error:
        host.system.note_failure(error)
        raise ArgumentError(f"cannot find {literal(name)}: {why_not(path, error)}") from None


def _split(path: str) -> tuple[str, str]:
    path = path.rstrip(_SEPARATORS)
    start = max(map(path.rfind, _SEPARATORS)) + 1
    return path[:start], path[start:]
