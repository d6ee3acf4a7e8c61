"""Power loss, wear life and strength of gear drives, from one small case file.

Only the names exported here are public.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pitchline.api import (
        CaseError,
        Result,
        analyze,
        export,
        fit,
        load,
        optimize,
        replace,
        simulate_wear,
        sweep,
    )

__all__ = [
    "CaseError",
    "Result",
    "analyze",
    "export",
    "fit",
    "load",
    "optimize",
    "replace",
    "simulate_wear",
    "sweep",
]
__version__ = "0.1.0"


if not TYPE_CHECKING:  # or a misspelt name would pass the type checker

    def __getattr__(name):
        # Imported on first use, so that `pitchline --help` need not wait for numpy.
        if name in __all__:
            from pitchline import api

            return getattr(api, name)
        raise AttributeError(f"module 'pitchline' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
