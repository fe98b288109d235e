"""Observables, the dependency graph, propagation and the undo journal. Nothing here knows any syntax."""
