"""The kinds of value.

`@` is None, and ints, floats, strings and lists are Python's own (never a bool or a tuple). The classes
here are the rest. All are built so that Python's `==` is EDEN's.
"""

from collections.abc import Callable
from typing import Any, ClassVar, TypeAlias

from eden.values.errors import EdenError

# Code tells values apart with `type(v) is ...` for speed, which a union type could not follow.
Value: TypeAlias = Any
Code: TypeAlias = Callable[..., Value]

LAST_CODE_POINT = 0x10FFFF


class Char(int):
    """A character. It counts as the int of its code, and is not a string of length 1."""

    __slots__ = ()


_COMMON_CHARS = tuple(Char(code) for code in range(256))


class _Chars(dict[str, Char]):
    def __missing__(self, character: str) -> Char:
        return Char(ord(character))


# The char for a string of length 1. It is only ever read.
CHARS = _Chars({chr(char): char for char in _COMMON_CHARS})


def char_of(code: int) -> Char:
    if 0 <= code < 256:
        return _COMMON_CHARS[code]
    if not 0 <= code <= LAST_CODE_POINT or 0xD800 <= code <= 0xDFFF:
        raise EdenError("there is no character with that code")
    return Char(code)


class Reference:
    """What printing needs to know of a pointer: a variable's name, and the indices of an item in it."""

    __slots__ = ("path",)
    kind: ClassVar[str] = "pointer"
    path: tuple[int, ...]

    @property
    def name(self) -> str:
        raise NotImplementedError


class Function:
    """Anything that can be called. `kind` is what `type` gives for it."""

    __slots__ = ("kind", "name")

    def __init__(self, name: str, kind: str) -> None:
        self.name = name
        self.kind = kind

    def code(self) -> Code:
        """What to call, with the arguments of the EDEN call."""
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Function) and other.name == self.name

    def __hash__(self) -> int:
        return hash(self.name)


class Builtin(Function):
    """A function written in Python. A `pure` one only computes a result from its arguments."""

    __slots__ = ("_code", "is_python", "pure")

    def __init__(self, name: str, code: Code, pure: bool = False, is_python: bool = False) -> None:
        super().__init__(name, "builtin")
        self._code = code
        self.pure = pure
        self.is_python = is_python  # a Python program gave it to the model, so it cannot be saved

    def code(self) -> Code:
        return self._code


_TYPE_NAMES = {type(None): "@", int: "int", float: "float", Char: "char", str: "string", list: "list"}


def type_name(value: Value) -> str:
    return _TYPE_NAMES.get(type(value)) or value.kind
