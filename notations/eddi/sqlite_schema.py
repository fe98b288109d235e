"""What an SQLite file declares about one of its tables."""

import re
from sqlite3 import Connection
from types import MappingProxyType
from typing import NamedTuple

_TOKEN = re.compile(r"""--[^\n]*|/\*.*?\*/|"(?:[^"]|"")*"|'(?:[^']|'')*'|`(?:[^`]|``)*`|\[[^]]*]|[\w$]+""", re.DOTALL)
# SQLite reserves these words, so in a CREATE TABLE none can be a name. It has no pragma that shows CHECK or COLLATE.
_CLAUSES = MappingProxyType(
    {
        "PRIMARY": "its primary key",
        "UNIQUE": "a UNIQUE constraint",
        "NOT": "a NOT NULL constraint",
        "CHECK": "a CHECK constraint",
        "REFERENCES": "a foreign key",
        "DEFAULT": "a default value",
        "COLLATE": "a collation",
        "AS": "a generated column",
        "USING": "its virtual table module",
    }
)


class Column(NamedTuple):
    name: str
    declared_type: str
    is_in_key: bool
    is_generated: bool


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def columns_of(connection: Connection, table: str) -> list[Column]:
    """The columns that `SELECT *` gives. There are none if there is no such table or view."""
    query = "SELECT name, type, pk, hidden FROM pragma_table_xinfo(?, 'main') WHERE hidden != 1"
    return [Column(name, kind, pk > 0, hidden > 1) for name, kind, pk, hidden in connection.execute(query, (table,))]


class Schema:
    """The columns, keys and attachments of a table or view, which may not exist."""

    def __init__(self, connection: Connection, name: str) -> None:
        self._connection, self.name = connection, name
        self.sql_name = f"main.{quoted(name)}"
        self.columns = columns_of(connection, name)
        query = "SELECT type, name, sql FROM sqlite_master WHERE tbl_name = ? COLLATE NOCASE AND sql IS NOT NULL"
        self._own: list[tuple[str, str, str]] = connection.execute(query, (name,)).fetchall()
        self.is_view = any(kind == "view" for kind, _, _ in self._own)
        self.has_triggers = any(kind == "trigger" for kind, _, _ in self._own)

    def unique_keys(self) -> list[list[str]]:
        """The primary key, and then the others in the order of their declaration."""
        query = 'SELECT name FROM pragma_index_list(?) WHERE "unique" AND NOT partial ORDER BY seq DESC'
        indexes = self._names(query, self.name)
        keys = [self._names("SELECT name FROM pragma_index_info(?)", index) for index in indexes]
        return [key for key in ([column.name for column in self.columns if column.is_in_key], *keys) if key]

    def row_address(self) -> list[str]:
        """The columns that pick out one stored row: the key of a WITHOUT ROWID table, or else the rowid."""
        taken = {column.name.lower() for column in self.columns}
        rowid = [alias for alias in ("rowid", "_rowid_", "oid") if alias not in taken][:1]
        return self._names("SELECT name FROM pragma_index_info(?)", self.name) or rowid

    def referring_tables(self) -> list[str]:
        """The other tables that have a foreign key to this one."""
        return self._names(
            "SELECT DISTINCT m.name FROM sqlite_master m, pragma_foreign_key_list(m.name) f"
            """ WHERE m.type = 'table' AND f."table" = ? COLLATE NOCASE AND m.name != f."table" COLLATE NOCASE""",
            self.name,
        )

    def all_tables(self) -> list[str]:
        return self._names("SELECT name FROM sqlite_master WHERE type = ?", "table")

    def attachments(self) -> list[str]:
        """In words, all that would be lost or broken if the table were made anew with other columns."""
        found = []
        for kind, name, sql in self._own:
            if kind == "table":
                words = [token.upper() for token in _TOKEN.findall(sql)]
                found += [clause for word, clause in _CLAUSES.items() if word in words]
                found += ["its STRICT types"] * ("STRICT" in sql.rpartition(")")[2].upper())
            else:
                found.append(f"the {kind} {name}")
        users = "SELECT type, name, sql FROM sqlite_master WHERE type IN ('view', 'trigger')"
        found += [f"the {kind} {name}" for kind, name, sql in self._connection.execute(users) if self._is_in(sql)]
        found += [f"the foreign key of {table}" for table in self.referring_tables()]
        return list(dict.fromkeys(found))

    def _is_in(self, sql: str) -> bool:
        name = self.name.lower()
        spellings = {name, f"[{name}]", *(mark + name.replace(mark, mark * 2) + mark for mark in "\"'`")}
        return not spellings.isdisjoint(_TOKEN.findall(sql.lower()))

    def _names(self, query: str, argument: str) -> list[str]:
        return [name for (name,) in self._connection.execute(query, (argument,))]
