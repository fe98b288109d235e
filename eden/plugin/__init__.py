"""All that a notation's Python may use of eden, apart from `eden.values`."""

from eden.host.plugins import Notation

__all__ = ["Notation"]
