"""Loading, viewing and filling tables, beside in-memory SQLite doing the same work."""

import csv
import io
import random
import sqlite3
import statistics
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

from eden import Model

NAMES = ("table_load", "table_view", "table_insert")
ORDERS, CUSTOMERS = 100_000, 10_000
FEW, MANY = 2_000, 20_000
TARGET, INSERT_TARGET = 3, 13

_COLUMNS = {
    "orders": "id INTEGER, customer INTEGER, item TEXT, n INTEGER, price REAL",
    "customers": "customer INTEGER PRIMARY KEY, name TEXT, city TEXT",
}
_VIEW = "large is orders * customers : n > 50 % name, item, price"
_QUERY = "SELECT DISTINCT name, item, price FROM orders NATURAL JOIN customers WHERE n > 50"


def _write_files(folder):
    pick = random.Random(1).randrange
    orders = [(i, pick(CUSTOMERS), f"item {pick(500)}", pick(100), pick(10_000) / 100) for i in range(ORDERS)]
    customers = [(i, f"name {i}", f"city {pick(50)}") for i in range(CUSTOMERS)]
    for name, rows in (("orders", orders), ("customers", customers)):
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([[column.split()[0] for column in _COLUMNS[name].split(",")], *rows])


def _timed(work):
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def _sqlite_load(connection, folder, name):
    connection.execute(f"CREATE TABLE {name} ({_COLUMNS[name]})")
    with (folder / f"{name}.csv").open(newline="", encoding="utf-8") as file:
        rows = csv.reader(file)
        connection.executemany(f"INSERT INTO {name} VALUES ({', '.join('?' * len(next(rows)))})", rows)
    connection.commit()


def _beside_sqlite(name, folder):
    """Our seconds and SQLite's, for the same rows."""
    model = Model(out=io.StringIO())
    with closing(sqlite3.connect(":memory:")) as connection:
        model.run(f'load customers from "{folder.as_posix()}/customers.csv"', "eddi")
        _sqlite_load(connection, folder, "customers")
        ours, _ = _timed(lambda: model.run(f'load orders from "{folder.as_posix()}/orders.csv"', "eddi"))
        theirs, _ = _timed(lambda: _sqlite_load(connection, folder, "orders"))
        if name == "table_load":
            table, rows = model["orders"], connection.execute("SELECT * FROM orders").fetchall()
        else:
            ours, _ = _timed(lambda: model.run(_VIEW, "eddi"))
            theirs, rows = _timed(lambda: connection.execute(_QUERY).fetchall())
            table = model["large"]
    if sorted(map(tuple, table[1:])) != sorted(rows):
        sys.exit(f"{name}: the rows differ from SQLite's")
    return ours, theirs


def _insert_seconds(count):
    model = Model(out=io.StringIO())
    model.run('t (id int key, name char); t << [-1, "first"];', "eddi")
    statements = "".join(f't << [{i}, "name {i}"];\n' for i in range(count))
    seconds, _ = _timed(lambda: model.run(statements, "eddi"))
    if len(model["t"]) != count + 2:
        sys.exit("table_insert: rows are missing")
    return seconds


def report(names, runs):
    with tempfile.TemporaryDirectory() as scratch:
        _write_files(Path(scratch))
        for name in names:
            if name == "table_insert":
                pairs = [(_insert_seconds(MANY), _insert_seconds(FEW)) for _ in range(runs)]
                labels, target = (f"{MANY:,} rows", f"{FEW:,} rows"), INSERT_TARGET
            else:
                pairs = [_beside_sqlite(name, Path(scratch)) for _ in range(runs)]
                labels, target = ("eden", "SQLite"), TARGET
            first, second = map(statistics.median, zip(*pairs, strict=True))
            times = f"{labels[0]} {first:.3f} s, {labels[1]} {second:.3f} s"
            print(f"{name:<14}{times}: ratio {first / second:.1f} (target: at most {target})")
