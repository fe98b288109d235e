"""What `:set` can turn on and off."""

from types import MappingProxyType

SETTINGS = MappingProxyType(
    {
        "changes": "after each entry, show the observables that changed as a result",
        "correct": "offer the faulty part of a notation's statement for editing",
        "recovery": "keep a record of the model, for :recover after a crash",
    }
)
