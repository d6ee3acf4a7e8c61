"""The type of a key that is `null` only for a rack."""

from typing import TYPE_CHECKING, Any, TypeAlias

# With a plain None, a checker would reject `result.ratio * 2` in every program about wheels.
if TYPE_CHECKING:
    NoneForRack: TypeAlias = Any
else:
    NoneForRack = None
