"""Random views over random tables, against SQLite."""

import io
import sqlite3
from contextlib import closing
from typing import NamedTuple

from hypothesis import given, settings
from hypothesis import strategies as st

from eden import UNDEFINED, Model

# A column's type goes with the first letter of its name, so that any two of one name can be joined.
TYPES = {"n": "int", "x": "real", "s": "char"}
VALUES = {"n": [-1, 0, 2, None], "x": [-1.5, 0.0, 2.0, None], "s": ["", "a", "é; + (:", None]}
TABLES = {"a": ("n", "s"), "b": ("n", "s"), "c": ("n", "x"), "d": ("s", "x", "n2")}
UNION, DIFFERENCE, INTERSECTION, PICK, JOIN, NAME = range(6)
SET_OPERATORS = {"+": (UNION, "union"), "-": (DIFFERENCE, "except"), ".": (INTERSECTION, "intersect")}
OR, AND, NOT = range(3)


class Term(NamedTuple):
    text: str
    sql: str
    level: int
    columns: tuple = ()

    def at(self, level):
        """With brackets only if it needs them there."""
        return self.text if self.level >= level else f"({self.text})"


def written(value, quote='"', missing="@"):
    return missing if value is None else f"{quote}{value}{quote}" if isinstance(value, str) else str(value)


def comparison(random, columns):
    column, symbol = random.choice(columns), random.choice(["==", "!=", "<", "<=", ">", ">="])
    if random.random() < 0.3:
        other = random.choice([name for name in columns if (name[0] == "s") == (column[0] == "s")])
        sides = [(column, column), (other, other)]
    else:
        value = random.choice(VALUES["s" if column[0] == "s" else random.choice("nx")])
        sides = random.sample([(column, column), (written(value), written(value, "'", "null"))], 2)
    (left, left_sql), (right, right_sql) = sides
    sql_symbol = {"==": "is", "!=": "is not"}.get(symbol, symbol) if "@" in (left, right) else symbol
    # A comparison with a missing value is false, where SQL's is unknown.
    return Term(f"{left} {symbol} {right}", f"coalesce({left_sql} {sql_symbol} {right_sql}, 0)", NOT)


def predicate(random, columns, depth):
    word = random.choice(["or", "and", "not", None]) if depth else None
    if word is None:
        return comparison(random, columns)
    left = predicate(random, columns, depth - 1)
    if word == "not":
        return Term(f"not {left.at(NOT)}", f"(not {left.sql})", NOT)
    right, level = predicate(random, columns, depth - 1), OR if word == "or" else AND
    return Term(f"{left.at(level)} {word} {right.at(level + 1)}", f"({left.sql} {word} {right.sql})", level)


def projection(term, pairs):
    text = ", ".join(old if old == new else f"{old} >> {new}" for old, new in pairs)
    sql = f"select distinct {', '.join(f'{old} as {new}' for old, new in pairs)} from ({term.sql})"
    return Term(f"{term.at(PICK)} % {text}", sql, PICK, tuple(new for _, new in pairs))


def join(left, right):
    columns = tuple(dict.fromkeys(left.columns + right.columns))
    sql = f"select {', '.join(columns)} from ({left.sql}) natural join ({right.sql})"
    return Term(f"{left.at(JOIN)} * {right.at(NAME)}", sql, JOIN, columns)


def table(name):
    return Term(name, f"select distinct * from {name}", NAME, TABLES[name])


def with_columns(random, term, columns):
    if term.columns == columns:
        return term
    if not {name[0] for name in columns} <= {name[0] for name in term.columns}:
        term = join(term, table("d"))
    return projection(
        term, [(random.choice([old for old in term.columns if old[0] == new[0]]), new) for new in columns]
    )


def expression(random, depth):
    if not depth:
        return table(random.choice("aabbcd"))
    left, symbol = expression(random, depth - 1), random.choice("+-.%:*")
    if symbol == "%":
        kept = random.sample(left.columns, random.randint(1, len(left.columns)))
        renamed = {old[0] + random.choice([old[1:], "2"]): old for old in kept}
        return projection(left, [(old, new) for new, old in renamed.items()])
    if symbol == ":":
        test = predicate(random, left.columns, 2)
        return Term(
            f"{left.at(PICK)} : {test.text}", f"select * from ({left.sql}) where {test.sql}", PICK, left.columns
        )
    right = expression(random, random.randrange(depth))
    if symbol == "*":
        return join(left, right)
    right, (level, word) = with_columns(random, right, left.columns), SET_OPERATORS[symbol]
    sql = f"select * from ({left.sql}) {word} select * from ({right.sql})"
    return Term(f"{left.at(level)} {symbol} {right.at(level + 1)}", sql, level, left.columns)


def change(random, model, database, name, verb):
    columns = TABLES[name]
    rows = [[random.choice(VALUES[column[0]]) for column in columns] for _ in range(random.randint(2, 7))]
    model.run(f"{name} {verb} " + ", ".join(f"[{', '.join(map(written, row))}]" for row in rows), "eddi")
    if verb == "<<":
        database.executemany(f"insert into {name} values ({', '.join('?' * len(columns))})", rows)
    else:
        database.executemany(f"delete from {name} where {' and '.join(f'{column} is ?' for column in columns)}", rows)


@settings(max_examples=40)
@given(st.randoms(use_true_random=True))
def test_views_agree_with_sqlite_and_follow_their_tables(random):
    model = Model(out=io.StringIO())
    with closing(sqlite3.connect(":memory:")) as database:
        for name, columns in TABLES.items():
            model.run(f"{name} ({', '.join(f'{column} {TYPES[column[0]]}' for column in columns)})", "eddi")
            database.execute(f"create table {name} ({', '.join(columns)})")
            change(random, model, database, name, "<<")
        views = {f"v{depth}": expression(random, depth) for depth in (1, 2, 3, 4)}
        for name, view in views.items():
            model.run(f"{name} is {view.text}", "eddi")
        for _ in range(5):
            for name, view in views.items():
                heading, *rows = model[name]
                found = {tuple(None if cell is UNDEFINED else cell for cell in row) for row in rows}
                assert (tuple(heading[1:]), len(rows)) == (view.columns, len(found)), view.text
                assert found == set(database.execute(view.sql)), view.text
            change(random, model, database, random.choice(list(TABLES)), random.choice(["<<", "!!"]))
