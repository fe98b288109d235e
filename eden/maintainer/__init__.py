"""Observables, the dependency graph, propagation and the undo journal. Nothing here knows any syntax."""

KEEPS_STATE = True  # see `as_eden_error`
