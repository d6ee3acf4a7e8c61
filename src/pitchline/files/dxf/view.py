"""Parts that are drawn together, and how closely their polylines follow the true curves."""

from dataclasses import dataclass, field

import numpy as np
import shapely

from pitchline.formulas.arrays import Floats

TOLERANCE = 1e-3  # mm
_THINNING = 0.8  # of the tolerance; the rest is for the steps between the samples


@dataclass
class View:
    parts: dict[str, list[Floats]]  # closed outlines by layer, each without a repeated point
    notes: list[str]
    gears: list[str] = field(default_factory=list)  # their paths in the case
    lettered_as: float | None = None  # the size that its text suits, if not its own

    def box(self) -> Floats:
        """The lower left and upper right corners."""
        points = np.concatenate([edge for part in self.parts.values() for edge in part])
        return np.array([points.min(axis=0), points.max(axis=0)])


def rows(points: np.ndarray) -> Floats:
    """Of x and y, from complex numbers."""
    return np.column_stack([points.real, points.imag])


def thinned(samples: Floats, tolerance: float) -> Floats:
    """Those that a polyline needs to stay within the tolerance; always the first and last."""
    line = shapely.LineString(samples).simplify(_THINNING * tolerance)
    return shapely.get_coordinates(line)


def chord_note(tolerance: float) -> str:
    return f"Scale 1:1 in mm; chord error at most {tolerance:.3g} mm"
