"""Functions of classic EDEN that are not offered. Their names are ordinary ones, but a failed call says why."""

from types import MappingProxyType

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


def refusal(name: str) -> str | None:
    """Why this name cannot be called, if it is one of the classic functions that are not offered."""
    for subject, names in NOT_OFFERED.items():
        if name in names or any(name.startswith(each[:-1]) for each in names if each.endswith("*")):
            return f"{name} is not offered: classic EDEN's functions for {subject} are left out"
    return None
