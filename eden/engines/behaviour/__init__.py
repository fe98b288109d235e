"""Recognising behaviour in noisy events, after A. N. Clark (1994).

`rules` compiles a rule, and `moves` says what each of its instructions does. `closest` and `controllers` are two ways
to search those moves. Both give the decisions of a parse, from which `matches` makes what the model sees.
"""

from eden.engines.behaviour import closest, controllers, lattice, matches, moves, rules

__all__ = ["closest", "controllers", "lattice", "matches", "moves", "rules"]
