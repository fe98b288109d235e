"""Notations: templates, the agents that act them out, and switching between them."""
