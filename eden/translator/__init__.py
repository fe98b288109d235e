"""Notations: templates, the agents that act them out, and switching between them."""

KEEPS_STATE = True  # see `as_eden_error`
