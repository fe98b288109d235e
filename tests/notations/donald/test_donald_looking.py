from eden.repl.conversation import Conversation
from eden.session import Session


def test_a_member_of_a_block_is_shown_by_its_own_line(out):
    session = Session(out)
    session.run("openshape t\nwithin t {\n  int w, h\n  w = 3\n  h = w * 2\n}\n", "donald")
    Conversation(session).enter(":why _t_h")
    assert out.getvalue().splitlines()[0].split() == "_t_h = 6 %donald h = w * 2 <text>:5".split()  # noqa: SIM905
