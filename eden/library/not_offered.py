"""Functions of classic EDEN that are not offered. They are found only by a call, which is an error that says so."""

from types import MappingProxyType

from eden.values.errors import EdenError
from eden.values.kinds import Builtin, Value

# Names, by what they were for. A last `*` stands for any ending.
NOT_OFFERED = MappingProxyType(
    {
        "Tcl and tkeden's settings": ("tcl", "tkeden_*"),
        "message queues": ("get_msgq", "remove_msgq", "send_msg", "receive_msg"),
        "pipes and processes": (
            *("pipe", "popen", "pclose", "backgnd", "ipopen", "ipclose"),
            *("fdready", "rawread", "installIPTrans"),
        ),
        "raw memory and buffers": ("pack", "putw", "setbuf"),
        "debugging the interpreter": ("debug", "trace"),
    }
)


def refusal(name: str) -> Builtin | None:
    """What a call of this name runs, if it is one of them."""
    for subject, names in NOT_OFFERED.items():
        if name in names or any(name.startswith(each[:-1]) for each in names if each.endswith("*")):
            return _refusing(name, subject)
    return None


def _refusing(name: str, subject: str) -> Builtin:
    def refuse(*_: Value) -> Value:
        raise EdenError(f"{name} is not offered: classic EDEN's functions for {subject} are left out")

    return Builtin(name, refuse)
