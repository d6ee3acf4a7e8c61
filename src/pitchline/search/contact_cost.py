"""What the loaded contact costs a sweep or a search: far more than all else in a design."""

from collections.abc import Iterable

from pitchline.analysis.designs import Designs
from pitchline.case.gears import MODIFICATIONS

DEPTHS = (*MODIFICATIONS, "misalignment")  # keys in mm that a drawing gives in µm
RELIEF_LENGTHS = ("tip_relief_length", "root_relief_length", "end_relief_length")
# Designs that differ only in these tables share one solution of the contact.
_BESIDE_THE_CONTACT = ("oil", "housing", "friction", "churning", "windage", "wear", "bearings")


def is_depth(path: str) -> bool:
    return path.startswith("stage.") and path.rpartition(".")[2] in DEPTHS


def is_modification(path: str) -> bool:
    """Whether it shapes the gap between the flanks, which rigid teeth do not feel."""
    return is_depth(path) or path.rpartition(".")[2] in (*RELIEF_LENGTHS, "relief_shape")


def solves_per_design(designs: Designs, varied: Iterable[str], measures: Iterable[str]) -> int:
    """Mesh cycles to solve for each further design of a batch."""
    if all(path.partition(".")[0] in _BESIDE_THE_CONTACT for path in varied):
        return 0
    return designs.contact_solves(measures)
