"""Tables in files.

The `load` and `save` of `%eddi` call these, with `__` before the name.
"""

from collections.abc import Callable
from pathlib import Path

from eden.plugin import Context, Items, Value, builtin
from eden.values.atomic_write import write_text
from eden.values.decoding import read_text
from eden.values.errors import EdenError
from eden.values.printing import short_literal
from eden.values.python_settings import collector_paused

from . import csv_tables, sqlite_tables
from .columns import Columns, Notice, Target, table_of
from .database import Database
from .functions import CheckedTables, table_named

_SQLITE_MARK = b"SQLite format 3\0"
_SQLITE_SUFFIXES = (".db", ".sqlite", ".sqlite3")


@builtin('for `%eddi`: loads a table from a CSV file, with options such as `["decimal", ","]`')
def eddi_load_csv(context: Context, name: str, file: str, options: Items) -> None:
    given, path = _checked_options(options), context.path_to_read(file, "load")
    if _is_sqlite(path):
        raise EdenError(f"{file} is an SQLite file: add `table NAME` to say which of its tables to load")

    def read(target: Target, notice: Notice) -> Columns:
        hint = '; if that is wrong, add `with encoding "cp932"` or the like'
        text = read_text(path, file, lambda guess: notice(guess + hint), given.get("encoding"))
        return csv_tables.read(text, file, target, notice, given.get("separator"), given.get("decimal"))

    _load(context, name, file, read)


@builtin("for `%eddi`: loads a table from one in an SQLite file")
def eddi_load_sqlite(context: Context, name: str, file: str, stored_as: str) -> None:
    path, may_write = context.path_to_read(file, "load"), _may_write(context, file)
    if not may_write and sqlite_tables.needs_side_files(path):
        why = "it has a log or journal, for which SQLite would write beside it"
        raise EdenError(f"load: safe mode refuses to read {file}: {why}")

    def read(target: Target, notice: Notice) -> Columns:
        return sqlite_tables.read(path, file, stored_as, target, notice, may_recover=may_write)

    _load(context, name, file, read)


@builtin("for `%eddi`: replaces a CSV file with a table")
def eddi_save_csv(context: Context, table: Value, file: str) -> None:
    path = context.path_to_write(file, "save")
    if path.suffix.lower() in _SQLITE_SUFFIXES or _is_sqlite(context.path_to_read(file, "save")):
        raise EdenError(f"{file} is for SQLite: add `table NAME` to say which of its tables to replace")
    text = csv_tables.text_of(context.pure.cache(CheckedTables).checked(table), file)
    write_text(path, file, text)


@builtin("for `%eddi`: replaces the rows of one table of an SQLite file")
def eddi_save_sqlite(context: Context, table: Value, file: str, stored_as: str) -> None:
    path, checked = context.path_to_write(file, "save"), context.pure.cache(CheckedTables).checked(table)
    sqlite_tables.write(path, file, stored_as, checked, context.notice)


def _load(context: Context, name: str, file: str, read: Callable[[Target, Notice], Columns]) -> None:
    database = context.cache(Database)
    target = Target(name, None, [])
    if name in database.entries:
        key = database.table_entry(name).key
        target = Target(name, table_named(context, name)[0], key)
    with collector_paused():
        columns = read(target, context.notice)
        table, key = table_of(columns, name, file, context.notice), columns.key
        del columns  # before the collector wakes and reads it
    context.pure.cache(CheckedTables).result(table)
    if target.heading:
        context.assign(name, table)
    else:
        database.add_table(name, table, key)


def _may_write(context: Context, file: str) -> bool:
    try:
        context.path_to_write(file)
    except EdenError:
        return False
    return True


def _checked_options(options: Items) -> dict[str, str]:
    given: dict[str, str] = dict(options)
    if len(given) < len(options):
        raise EdenError("each of decimal, separator and encoding can be given only once")
    if given.get("decimal", ".") not in (".", ","):
        raise EdenError(f'the decimal mark must be "." or ",", not {short_literal(given["decimal"])}')
    separator = given.get("separator", ",")
    if len(separator) != 1 or separator in '"\r\n\0':
        raise EdenError(f'the separator must be one character, such as ";" or "\\t", not {short_literal(separator)}')
    return given


def _is_sqlite(path: Path) -> bool:
    try:
        if not path.is_file():  # looking into a pipe would use it up
            return False
        with path.open("rb") as file:
            return file.read(len(_SQLITE_MARK)) == _SQLITE_MARK
    except (OSError, ValueError):
        return False
