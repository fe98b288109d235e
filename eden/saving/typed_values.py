"""The statements of notations that made values, such as a machine, for showing and saving those as they were typed.

A notation proposes the statement, through `Notation.kinds`. A list can be built or changed by hand, so the statement
is believed only if running it in a replica gives that very value.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import networkx as nx

from eden.host.host import Host
from eden.host.plugins import statement_proposed
from eden.maintainer.views import ObservableView
from eden.saving.replica import Replica, is_same
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.python_settings import model_limits

MOST_REMEMBERED = 4096  # statements


class ValueStatement(NamedTuple):
    notation: str
    kind: str
    text: str
    made: dict[str, Value]  # what it stores, by name


class TypedValues:
    """One model's, as `host.state(TypedValues)`. Asking changes nothing in the model."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._replicas: dict[str, Replica] = {}  # by notation
        self._made_by = lru_cache(MOST_REMEMBERED)(self._try)

    def statement_of(self, value: Value) -> ValueStatement | None:
        """The statement that gives this value to some name."""
        if type(value) is not list or not value or type(value[0]) is not str or not value[0].startswith("%"):
            return None
        kind = value[0][1:]
        for notation, package in self._host.translator.notations.loaded_packages.items():
            if text := statement_proposed(package, kind, value):
                with model_limits():
                    made = self._made_by(notation, text)
                if any(_is_identical(each, value) for each in made.values()):
                    return ValueStatement(notation, kind, text, made)
        return None

    def statement_for(self, observable: ObservableView) -> ValueStatement | None:
        """The statement that gives this variable its value. A copy under another name has none."""
        statement = None if observable.rule else self.statement_of(observable.value)
        return statement if statement and _is_identical(statement.made.get(observable.name), observable.value) else None

    def in_running_order(self, variables: Iterable[ObservableView]) -> list[ValueStatement]:
        """Their statements, once each. One that sets several names comes before those that set any of them again."""
        owners = {variable.name: found for variable in variables if (found := self.statement_for(variable))}
        statements = {(each.notation, each.text): each for each in owners.values()}
        places = {key: (key[0], place) for place, key in enumerate(statements)}
        graph: nx.DiGraph[tuple[str, str]] = nx.DiGraph()
        graph.add_nodes_from(statements)
        for key, statement in statements.items():
            later = (owners[name] for name in statement.made if name in owners)
            graph.add_edges_from((key, (each.notation, each.text)) for each in later if each.text != statement.text)
        if not nx.is_directed_acyclic_graph(graph):  # values were put back by hand, so no order rebuilds them all
            graph.clear_edges()
        return [statements[key] for key in nx.lexicographical_topological_sort(graph, places.__getitem__)]

    def _try(self, notation: str, text: str) -> dict[str, Value]:
        try:
            # It is out of the table while in use, so that one which Ctrl-C leaves half changed is never used again.
            replica = self._replicas.pop(notation, None) or Replica(self._host, [notation])
        except EdenError:
            return {}
        with replica.host.translator.dry_run():
            made = replica.try_storing(notation, text)
        self._replicas[notation] = replica
        return made


def _is_identical(made: Value, value: Value) -> bool:
    """`==` goes first, as it stops early at a list that was made huge by hand."""
    with model_limits():
        return made == value and is_same(made, value)
