"""Sorting the names in a function's body into locals, arguments and globals."""

from eden.language import syntax
from eden.language.inference import int_locals
from eden.language.syntax import Argument, Arguments, Expression, Frame, Global, Local

# A function that reads an argument beyond this one keeps them all in a list.
MOST_PARAMETERS = 32


class Scope:
    """The names declared in one function, or at the top level, and how they are used."""

    def __init__(self, is_function: bool) -> None:
        self.is_function = is_function
        self.loops = 0
        self.switches = 0
        self.parameters: dict[str, int] = {}
        self.autos: dict[str, int] = {}
        self._last_argument = 0
        self._uses_argument_list = False
        self._boxed: set[str] = set()
        self._stores: list[tuple[Local, Expression]] = []

    def declares(self, name: str) -> bool:
        return name in self.autos or name in self.parameters

    def resolve(self, name: str, at: int) -> Global | Local | Argument:
        if name in self.autos:
            return Local(at, name, self.autos[name])
        if name in self.parameters:
            return self.argument(name, self.parameters[name], at)
        return Global(at, name)

    def argument(self, name: str, number: int, at: int) -> Argument:
        if 0 < number <= MOST_PARAMETERS:
            self._last_argument = max(self._last_argument, number)
        else:
            self._uses_argument_list = True
        return Argument(at, name, number)

    def argument_list(self, at: int) -> Arguments:
        self._uses_argument_list = True
        return Arguments(at)

    def box(self, place: Expression) -> None:
        """Note that the variable under this place is pointed to, or changed in place."""
        root = syntax.root_of(place)
        if isinstance(root, Local | Argument):
            self._boxed.add(syntax.key_of(root))

    def note_store(self, place: Expression, value: Expression | None) -> None:
        """Record a store into a local, for type inference. `value` is what is assigned, or added."""
        if isinstance(place, Local) and value is not None:
            self._stores.append((place, value))

    def frame(self) -> Frame:
        names = [*self.parameters, *(f"${n + 1}" for n in range(len(self.parameters), self._last_argument))]
        used = tuple(names[: self._last_argument])
        unboxed = {syntax.key_of(Local(0, name, number)) for name, number in self.autos.items()} - self._boxed
        whole = int_locals(unboxed, self._stores)
        return Frame(tuple(self.autos), used, self._uses_argument_list, frozenset(self._boxed), whole)
