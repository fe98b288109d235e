"""A live modelling environment: definitions that stay true, in notations that you can teach it."""

from eden.model import Model
from eden.notebook import load_ipython_extension
from eden.values.errors import EdenError
from eden.values.python import UNDEFINED

__all__ = ["UNDEFINED", "EdenError", "Model", "load_ipython_extension"]
