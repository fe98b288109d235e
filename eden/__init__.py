"""A live modelling environment: definitions that stay true, in notations that you can teach it."""

from eden.model import Model
from eden.values.errors import EdenError
from eden.values.python import UNDEFINED

__all__ = ["UNDEFINED", "EdenError", "Model"]
