"""Undo gives back the model as it was, and redo after it changes nothing."""

import io

from hypothesis import given, settings
from hypothesis import strategies as st

from eden.maintainer.observable import STALE
from eden.repl.conversation import Conversation
from eden.session import Session
from eden.values.printing import literal

ENTRIES = [
    *("{0} = 1", "{0} = [2]", "{0} is {1} + 1", "{0} is `str({1})`", '{0} = "{1}"', "append {0}, 3", "{0}++"),
    *("{0} is 1 / {1}", "{0} = 0", "{0} = rand()", "{0} ~> [p]", 'forget("{0}")', "autocalc = 0", "autocalc = 1"),
    *("func {0} {{ return 1; }}", "proc p : {0} {{ append log, 1; }}", "setedenclock(&tick, 9e9)"),
    *('createtimer("{0} = 1;", 9e9)', "%calc\n{0} = {1} * 2\n%eden", "%calc\n{0} = ... + 1\n%eden", 'fill(1, "7")'),
    *('notation("{0}", "ident")', 'addblocks("{0}")', ":forget {0}", "{0} = 2; error({1})"),
]
NAMES = st.sampled_from("abc")
ENTRY = st.builds(str.format, st.sampled_from(ENTRIES), NAMES, NAMES)


def state(session):
    host = session.host
    maintainer, translator = host.maintainer, host.translator
    return {
        "observables": {
            name: (o.value is not STALE and literal(o.value), o.rule, o.sources, o.followed, o.serial, o.failure)
            for name, o in maintainer.observables.items()
            if not o.from_library and (o.rule or o.value is not STALE)
        },
        "edges": set(session.graph.edges),
        "definitions queued": maintainer.propagator.definitions.waiting(),
        "actions queued": [action for action in maintainer.propagator.actions.waiting() if action.exists],
        "transients": (set(maintainer.transients._members), dict(maintainer.transients._holds)),
        "notations": (dict(translator.notations.registered), set(translator.notations.listed_blocks)),
        "holes": dict(translator.holes.open),
        "later": (dict(host.agenda.timers), set(host.agenda._running)),
        "failing": set(maintainer.failures.names()),
    }


@settings(max_examples=80)
@given(st.lists(ENTRY, min_size=3, max_size=10))
def test_undo_then_redo_is_the_identity(entries):
    printed = io.StringIO()
    session = Session(printed, err=printed)
    session.run("log = []; eden_action_limit = 9;\n%calc")
    conversation = Conversation(session)
    conversation.ask = lambda *_: "y"
    conversation.settings["correct"] = False
    history = conversation.timeline._eras[-1].history
    before = []
    for entry in entries:
        earlier, session.notation = state(session), "eden"
        conversation.enter(entry)
        before += [earlier] * (len(history.done) - len(before))
    last = state(session)
    for expected in reversed(before):
        conversation.enter(":undo")
        assert state(session) == expected
    for expected in [*before[1:], last][: len(before)]:
        conversation.enter(":redo")
        assert state(session) == expected
    assert "fault in eden" not in printed.getvalue()
