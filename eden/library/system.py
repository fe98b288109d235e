"""The system and the time."""

from __future__ import annotations

from time import localtime, time_ns

from eden.host.declaration import Items, Text, builtin
from eden.host.host import Host
from eden.values.errors import ArgumentError
from eden.values.printing import short_literal


@builtin("the value of an environment variable, or `@` if it is not set", example='getenv("HOME")')
def getenv(host: Host, name: Text) -> str | None:
    return host.system.variable(name)


@builtin(
    'sets an environment variable, given as `"name=value"`, for this model and its commands only; gives 0',
    example='putenv("FRUIT=pear"); getenv("FRUIT")  ## "pear"',
)
def putenv(host: Host, setting: Text) -> int:
    name, equals, value = setting.partition("=")
    if not name or not equals:
        raise ArgumentError(f'it needs "name=value", not {short_literal(setting)}')
    if "\0" in setting:
        raise ArgumentError("an environment variable cannot hold character 0")
    host.system.set_variable(name, value)
    return 0


@builtin(
    "runs a shell command in the model's working directory, waits for it, and gives its exit status",
    example='system("exit 3")  ## 3',
)
def system(host: Host, command: Text) -> int:
    try:
        return host.system.run(command)
    except (OSError, ValueError) as error:
        host.system.note_failure(error)
        cause = error.strerror if isinstance(error, OSError) else "it holds a character that no command can"
        raise ArgumentError(f"cannot run {short_literal(command)} in {host.cwd}: {str(cause).lower()}") from None


@builtin(
    "C's `errno` for the last file operation that failed, such as 2 for a missing file; 0 if none has",
    example='fopen("missing.txt", "r"); error_no()  ## 2',
)
def error_no(host: Host) -> int:
    return host.system.error_number


@builtin("the whole seconds since the start of 1970", example="start = time(); time() - start")
def time() -> int:
    return time_ns() // 1_000_000_000


@builtin("the time since the start of 1970, as `[seconds, milliseconds]`", example="milliseconds = ftime()[2]")
def ftime() -> Items:
    return list(divmod(time_ns() // 1_000_000, 1000))


@builtin(
    "the local time, as `[second, minute, hour, day, month from 1, year - 1900, weekday with Sunday as 0]`",
    example="year = gettime()[6] + 1900",
)
def gettime() -> Items:
    now = localtime()
    return [now.tm_sec, now.tm_min, now.tm_hour, now.tm_mday, now.tm_mon, now.tm_year - 1900, (now.tm_wday + 1) % 7]
