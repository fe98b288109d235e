"""Loading a saved model.

A [saved file](saving.md) calls these, with `__` before the name.
"""

from __future__ import annotations

from eden.host.declaration import Items, builtin
from eden.host.host import Host
from eden.maintainer.observable import NamedFunction
from eden.saving.rebuilding import Rebuilding
from eden.values.errors import ArgumentError
from eden.values.kinds import Value
from eden.values.pointers import Pointer, Variable
from eden.values.printing import short_literal


@builtin("loads these packaged notations; then, until `loaded`, no action fires and nothing is printed or written")
def loading(host: Host, *notations: str) -> None:
    rebuilding, switcher = host.state(Rebuilding), host.translator.switcher
    if host.is_restoring or not switcher.reading:
        raise ArgumentError("it must be called once, at the top of a saved model")
    source = switcher.reading[-1]

    def leave() -> None:
        if host.is_restoring:
            rebuilding.abandon()
            host.notice(f"{source.name} stopped before its __loaded(), so only part of the model is here")

    switcher.on_leaving[source] = leave
    rebuilding.begin(notations, source.text)


@builtin("notes something that statements cannot say, such as a hole, for `loaded` to put back")
def restore(host: Host, what: str, *details: Value) -> None:
    _under_way(host).note(what, details)


@builtin("a function or pointer that cannot be written as it stands, such as a pointer to a local")
def referent(host: Host, kind: str, name: str, indices: Items | None = None, local: Items | None = None) -> Value:
    if kind in ("func", "proc", "procmacro", "builtin"):
        return NamedFunction(host.maintainer.observable(name), kind)
    if kind != "pointer":
        raise ArgumentError(f"{short_literal(kind)} is not a kind of function or pointer")
    if local is None:
        return Pointer(host.maintainer.observable(name), *indices or ())
    if len(local) not in (1, 2) or type(local[0]) is not int:
        raise ArgumentError(f"a local is [number] or [number, value], not {short_literal(local)}")
    variable = _under_way(host).locals.setdefault(local[0], Variable(name, None))
    if len(local) == 2:
        variable.value = local[1]
    return Pointer(variable, *indices or ())


@builtin("brings the definitions up to date, puts back what `restore` noted, and lets actions fire from now on")
def loaded(host: Host) -> None:
    _under_way(host).finish()


def _under_way(host: Host) -> Rebuilding:
    if not host.is_restoring:
        raise ArgumentError("no saved model is being loaded")
    return host.state(Rebuilding)
