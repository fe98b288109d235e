"""Tables in files.

The `load` and `save` of `%eddi` call these, with `__` before the name.
"""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from eden.host.declaration import Items, builtin
from eden.host.host import Host
from eden.values.decoding import read_text
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import brief
from eden.values.room import collector_paused
from eden.values.saving import write_text

from . import csv_tables, sqlite_tables
from .columns import Target, table_of
from .database import Database
from .functions import Operands, table_named

if TYPE_CHECKING:
    from .columns import Columns, Notice, Target

_SQLITE_MARK = b"SQLite format 3\0"
_SQLITE_SUFFIXES = (".db", ".sqlite", ".sqlite3")


@builtin('for `%eddi`: loads a table from a CSV file, with options such as `["decimal", ","]`')
def eddi_load_csv(host: Host, name: str, file: str, options: Items) -> None:
    given, path = _checked_options(options), host.outside.path_to_read(file, "load")
    if _is_sqlite(path):
        raise EdenError(f"{file} is an SQLite file: add `table NAME` to say which of its tables to load")

    def read(target: Target, notice: Notice) -> Columns:
        hint = '; if that is wrong, add `with encoding "cp932"` or the like'
        text = read_text(path, file, lambda guess: notice(guess + hint), given.get("encoding"))
        return csv_tables.read(text, file, target, notice, given.get("separator"), given.get("decimal"))

    _load(host, name, file, read)


@builtin("for `%eddi`: loads a table from one in an SQLite file")
def eddi_load_sqlite(host: Host, name: str, file: str, stored_as: str) -> None:
    path = host.outside.database_to_read(file, "load")

    def read(target: Target, notice: Notice) -> Columns:
        return sqlite_tables.read(path, file, stored_as, target, notice, may_recover=not host.outside.bounds)

    _load(host, name, file, read)


@builtin("for `%eddi`: replaces a CSV file with a table")
def eddi_save_csv(host: Host, table: Value, file: str) -> None:
    path = host.outside.path_to_write(file, "save")
    if path.suffix.lower() in _SQLITE_SUFFIXES or _is_sqlite(path):
        raise EdenError(f"{file} is for SQLite: add `table NAME` to say which of its tables to replace")
    text = csv_tables.text_of(host.state(Operands).checked(table), file)
    if not host.translator.is_dry_run:
        write_text(path, file, text)


@builtin("for `%eddi`: replaces the rows of one table of an SQLite file")
def eddi_save_sqlite(host: Host, table: Value, file: str, stored_as: str) -> None:
    path, checked = host.outside.path_to_write(file, "save"), host.state(Operands).checked(table)
    if not host.translator.is_dry_run:
        sqlite_tables.write(path, file, stored_as, checked, host.notice)


def _load(host: Host, name: str, file: str, read: Callable[[Target, Notice], Columns]) -> None:
    database = host.state(Database)
    target = Target(name, None, [])
    if name in database.entries:
        key = database.table_entry(name).key
        target = Target(name, table_named(host, name)[0], key)
    with collector_paused():
        columns = read(target, host.notice)
        table, key = table_of(columns, name, file, host.notice), columns.key
        del columns  # before the collector wakes and reads it
    host.state(Operands).result(table)
    if target.heading:
        host.maintainer.observable(name).assign(table)
    else:
        database.add_table(name, table, key)


def _checked_options(options: Items) -> dict[str, str]:
    given: dict[str, str] = dict(options)
    if len(given) < len(options):
        raise EdenError("each of decimal, separator and encoding can be given only once")
    if given.get("decimal", ".") not in (".", ","):
        raise EdenError(f'the decimal mark must be "." or ",", not {brief(given["decimal"])}')
    separator = given.get("separator", ",")
    if len(separator) != 1 or separator in '"\r\n\0':
        raise EdenError(f'the separator must be one character, such as ";" or "\\t", not {brief(separator)}')
    return given


def _is_sqlite(path: Path) -> bool:
    try:
        if not path.is_file():  # looking into a pipe would use it up
            return False
        with path.open("rb") as file:
            return file.read(len(_SQLITE_MARK)) == _SQLITE_MARK
    except (OSError, ValueError):
        return False
