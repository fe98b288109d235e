"""What `--check` finds in a model that has been run."""

from collections.abc import Iterable, Iterator

from eden.host.host import Host
from eden.host.host_view import HostView
from eden.host.neighbours import downstream, neighbours
from eden.host.own_names import is_own, is_unset, may_stay_unset, needs, own_observables
from eden.library.pictures import Pictures
from eden.maintainer.observable import Procedure
from eden.maintainer.views import ObservableView
from eden.translator.provenance import typed_briefly
from eden.values.errors import EdenError
from eden.values.source import Place, Source
from eden.view.causes import cause_of
from eden.view.check_notations import faults_in_notations, notation_sources
from eden.view.mentions import Mentions, next_mention
from eden.view.names import suggestion
from eden.view.unseen import Bodies


def findings(host: Host, inputs: Iterable[Source], is_whole: bool = True) -> list[EdenError]:
    """The faults, in the order of their places. `inputs` are the texts that were run.

    If they did not run whole, a name may be unset only because the run never got to it.
    """
    own, bodies = own_observables(host), Bodies()
    sources = {source.name: source for source in inputs}
    for source in (*(o.rule.source for o in own if o.rule), *notation_sources(host, sources.values())):
        if source and source.path:
            sources.setdefault(source.name, source)
    mentions = Mentions(sources.values())
    found = [
        *(_never_set(host, own, bodies, mentions) if is_whole else ()),
        *_failing(host),
        *_unseen(own, bodies),
        *faults_in_notations(host, own, mentions),
    ]
    return sorted(found, key=lambda error: (error.file or "", error.place.as_typed().start if error.place else 0))


def _place(observable: ObservableView) -> Place | None:
    typed = typed_briefly(observable)
    return typed.place if typed else None


def _is_set_by_the_page(host: Host, name: str) -> bool:
    return any(canvas.may_set(name) for canvas in host.state(Pictures).canvases())


def _never_set(host: Host, own: list[ObservableView], bodies: Bodies, mentions: Mentions) -> Iterator[EdenError]:
    """A name that some code would set, if it ran, is let off."""
    functions = [observable for observable in own if isinstance(observable.rule, Procedure)]
    settable = {name for function in functions for name in bodies.globals_of(function).changed} | mentions.pointed_to
    readers = {read: function for function in reversed(functions) for read in bodies.globals_of(function).needed}
    for observable in list(host.maintainer.observables.values()):
        name = observable.name
        if not (is_unset(observable) and is_own(observable)) or name in settable:
            continue
        user = _first_user(observable) or readers.get(observable)
        # A word alone may be a notation's keyword (`circle c`), or a part of a statement that the library follows.
        is_in_doubt = may_stay_unset(observable) and (name in mentions.called or bool(downstream(observable)))
        if user and (start := _place(user)):
            place = next_mention(name, start)
        elif name in mentions.used_at and name not in mentions.set_at and not is_in_doubt:
            place = mentions.used_at[name]
        else:
            continue
        if not _is_set_by_the_page(host, name):
            yield EdenError(f"{name} is used but never set{suggestion(host, name)}", place)


def _first_user(unset: ObservableView) -> ObservableView | None:
    def users(source: ObservableView) -> list[ObservableView]:
        return [dependant for dependant in downstream(source) if needs(dependant, source)]

    return next(neighbours(unset, users), None)


def _failing(host: HostView) -> Iterator[EdenError]:
    said = set()
    for observable in list(host.maintainer.observables.values()):
        if observable.failure and (name := host.maintainer.failures.user_name(observable)) not in said:
            said.add(name)
            error = EdenError(f"the definition of {name} fails: {cause_of(observable.failure)}", _place(observable))
            arose = observable.failure.place and observable.failure.place.as_typed()
            if arose and not host.translator.switcher.is_packaged(arose.source):
                if (arose.source.name, arose.line) == (error.file, error.line):
                    error.place = arose
                else:
                    error.note(f"it arose at {arose}")
            yield error


def _unseen(own: list[ObservableView], bodies: Bodies) -> Iterator[EdenError]:
    """Each read is told once, however many definitions call the function."""
    if not any(isinstance(observable.rule, Procedure) for observable in own):
        return
    said = set()
    for definition in own:
        for unseen in bodies.unseen_by(definition):
            if unseen not in said:
                said.add(unseen)
                function, name, start = unseen.function, unseen.read.name, _place(unseen.function)
                message = f"{function.name} reads {name} unseen, so {definition.name} will not follow {name}"
                note = f"{definition.name} is defined at {_place(definition)}: pass {name} as an argument"
                yield EdenError(message, start and next_mention(name, start), [note])
