"""Variables, pointers, and changes to the items of lists and strings.

Lists are values, but they are copied late: a list is changed in place only while its variable (or the
list around it) holds the sole reference to it, and is copied first otherwise. Python's reference count
tells which, so nothing needs marking when a list is read or passed. Two rules keep this sound and fast:
only this module and the code compiled for `l[i] = v` change a list in place, and nothing keeps a list
longer than it needs to.
"""

from sys import getrefcount

from eden.values.errors import EdenError
from eden.values.kinds import Char, Reference, Value, char_of
from eden.values.operators import TEXTS, WHOLE_NUMBERS, check_size, join, stepped
from eden.values.printing import counted, short_literal, type_and_value

KEEPS_STATE = True  # see `as_eden_error`


class Variable:
    """A local that is pointed to or changed in place. Observables add their upkeep to these methods."""

    __slots__ = ("name", "value")

    def __init__(self, name: str, value: Value) -> None:
        self.name = name
        self.value = value

    @property
    def is_defined(self) -> bool:
        return False

    def read(self) -> Value:
        return self.value

    def assign(self, value: Value) -> None:
        self.value = value

    def begin_edit(self, only_appends: bool = False) -> None:
        """Called before `value` is changed in place."""

    def end_edit(self) -> None:
        """Called after `value` has been changed in place."""


def _count_for_sole_owner() -> int:
    variable = Variable("", [])
    return getrefcount(variable.value)


SOLE_OWNER = _count_for_sole_owner()


class OutOfRangeError(EdenError):
    """An index names no item."""


def offset(whole: Value, index: Value, name: str) -> int:
    """Where item `index` is, counted from 0. `name` is what to call the whole in an error."""
    if type(whole) is not list and type(whole) is not str:
        raise EdenError(f"{name} is {type_and_value(whole)}, so it has no items")
    if not 0 < whole_index(index) <= len(whole):
        size = counted(len(whole), "item" if type(whole) is list else "character")
        raise OutOfRangeError(f"{name} has {size}, so there is no item {short_literal(int(index))}")
    return int(index) - 1


def whole_index(index: Value) -> int:
    if type(index) not in WHOLE_NUMBERS:
        raise EdenError(f"an index must be an int, not {type_and_value(index)}")
    return int(index)


def item(whole: Value, index: Value, name: str) -> Value:
    found = whole[offset(whole, index, name)]
    return char_of(ord(found)) if type(whole) is str else found


class Pointer(Reference):
    """A variable, or an item at any depth inside one. It is both EDEN's pointer and any target of a store."""

    __slots__ = ("variable",)

    def __init__(self, variable: Variable, *indices: Value) -> None:
        self.variable = variable
        self.path = tuple(map(whole_index, indices)) if indices else ()

    @property
    def name(self) -> str:
        return self.variable.name

    def __eq__(self, other: object) -> bool:
        return type(other) is Pointer and other.variable is self.variable and other.path == self.path

    def __hash__(self) -> int:
        return hash((self.variable, self.path))

    def inside(self, *indices: Value) -> "Pointer":
        return Pointer(self.variable, *self.path, *indices)

    def read(self) -> Value:
        value = self.variable.read()
        for depth, index in enumerate(self.path):
            value = item(value, index, self._called(depth))
        return value

    def store(self, value: Value) -> Value:
        if not self.path:
            self.variable.assign(value)
            return value
        whole = Pointer(self.variable, *self.path[:-1])
        at = offset(whole.read(), self.path[-1], self._called(-1))
        if type(whole.read()) is str:
            if type(value) not in WHOLE_NUMBERS:
                raise EdenError(f"an item of a string must be a char, not {type_and_value(value)}")
            text = whole.read()
            whole.store(text[:at] + chr(char_of(value)) + text[at + 1 :])
        else:
            whole._own_list()[at] = value
            self.variable.end_edit()
        return value

    def step(self, amount: Value, symbol: str, gives_old: bool = False) -> Value:
        """Apply `+=`, `-=`, `++` or `--` to this place."""
        if self.variable.is_defined:
            raise EdenError(f"{self.name} has a definition, so {symbol} cannot change it")
        old = self.read()
        new = self.store(stepped(old, amount, symbol, self._called() if self.path else self.variable.name))
        return old if gives_old else new

    def append(self, value: Value) -> None:
        self._size("append")
        self._own_list(only_appends=not self.path).append(value)
        self.variable.end_edit()

    def insert(self, index: Value, value: Value) -> None:
        size = self._size("insert")
        if not 0 < whole_index(index) <= size + 1:
            raise EdenError(
                f"{self._called()} has {counted(size, 'item')}, so nothing can go in at {short_literal(index)}"
            )
        self._own_list().insert(index - 1, value)
        self.variable.end_edit()

    def delete(self, index: Value, statement: str = "delete") -> None:
        self._size(statement)
        at = offset(self.read(), index, self._called())
        del self._own_list()[at]
        self.variable.end_edit()

    def shift(self) -> None:
        self.delete(1, "shift")

    def _called(self, depth: int | None = None) -> str:
        return self.variable.name + "".join(f"[{index}]" for index in self.path[:depth])

    def _size(self, statement: str) -> int:
        items = self.read()
        if type(items) is not list:
            raise EdenError(f"{statement} needs a list, but {self._called()} is {type_and_value(items)}")
        return len(items)

    def _own_list(self, only_appends: bool = False) -> list[Value]:
        """The list at this place, which has just been read, copied if it is shared. `end_edit` must follow."""
        variable = self.variable
        variable.begin_edit(only_appends)
        if getrefcount(variable.value) > SOLE_OWNER:
            variable.value = variable.value.copy()
        items: list[Value] = variable.value
        for index in self.path:
            if getrefcount(items[index - 1]) > SOLE_OWNER:
                items[index - 1] = items[index - 1].copy()
            items = items[index - 1]
        return items


def extend(variable: Variable, earlier: list[Value], more: Value) -> Value:
    """`x = x // more`, without copying x.

    `earlier` holds x as it was before `more` was evaluated. It is wrapped so that we can let go of it.
    """
    value = earlier.pop()
    if more is None:
        return value
    if value is variable.value and type(value) is str and type(more) in TEXTS:
        if type(more) is str:
            check_size(len(value) + len(more), "//")
        variable.begin_edit()
        # Python grows a string in place if the local is all that refers to it.
        variable.value = None
        try:
            value += chr(more) if type(more) is Char else more
        finally:
            variable.value = value
        variable.end_edit()
    elif value is variable.value and type(value) is list and type(more) is list:
        check_size(len(value) + len(more), "//")
        del value
        Pointer(variable)._own_list(only_appends=True).extend(more)
        value = variable.value
        variable.end_edit()
    else:
        value = join(value, more)
        variable.assign(value)
    return value


def extend_item(place: Pointer, earlier: Value, more: Value) -> Value:
    """`x = x // more`, for a `para` name whose argument is an item of `$`."""
    return earlier if more is None else place.store(join(earlier, more))


def pointer_in(value: Value) -> Pointer:
    if type(value) is not Pointer:
        raise EdenError(f"* needs a pointer, but was given {type_and_value(value)}")
    return value
