"""Which modules hold the general built-ins. A notation's own are named by its package."""

from eden.host.catalogue import Modules

_CLASSIC = (
    *("text", "lists", "mathematics", "aggregates", "random_numbers"),
    *("control", "clocks", "symbols", "formats", "files", "system"),
)
# A new function belongs in one of the later modules, where it changes no old model.
MODULES = Modules(
    classic=tuple(f"eden.library.{module}" for module in _CLASSIC),
    later=("eden.library.translation", "eden.library.pictures", "eden.saving.restoring"),
)
