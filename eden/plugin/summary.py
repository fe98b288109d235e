"""`Summary`, which tells a notation what a name is without evaluating or following it."""

from eden.maintainer.maintainer import Maintainer
from eden.maintainer.observable import STALE
from eden.maintainer.transients import is_generated
from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.source import Place


class Summary:
    """Each part is worked out when it is asked for."""

    def __init__(self, maintainer: Maintainer, name: str) -> None:
        self._graph = maintainer.graph
        self._name = name
        self._found = maintainer.find(name)

    @property
    def kind(self) -> str:
        """One of unset, var, formula, func, proc, procmacro and builtin."""
        found = self._found
        return "unset" if found is None or (found.value is STALE and found.rule is None) else found.kind

    @property
    def is_generated(self) -> bool:
        """Whether it is an agent's variable, such as `$v`."""
        return is_generated(self._name)

    @property
    def sources(self) -> list[str]:
        return [source.name for source in self._found.sources + self._found.followed] if self._found else []

    @property
    def dependants(self) -> list[str]:
        return [each.name for each in self._graph.dependants(self._found) if each.exists] if self._found else []

    @property
    def formula(self) -> str | None:
        """The EDEN text on the right of its `is`, if it is a definition."""
        if self._found is None or self._found.rule is None or not self._found.is_defined:
            return None
        return self._found.rule.standalone_text.removesuffix(";").strip(" ")  # a newline may end a comment

    @property
    def place(self) -> Place | None:
        """Where it was defined."""
        return self._found.rule.place if self._found and self._found.rule else None

    @property
    def failure(self) -> EdenError | None:
        return self._found.failure if self._found else None

    def holds(self, value: Value) -> bool:
        """Whether it has this value already."""
        return self._found is not None and bool(self._found.value == value)
