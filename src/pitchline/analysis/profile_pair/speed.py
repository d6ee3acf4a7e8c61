"""The driver's speed over a turn."""

from collections.abc import Iterator

import numpy as np
from scipy.interpolate import CubicSpline

from pitchline.analysis.findings import Finding, always, one
from pitchline.analysis.profile_pair.bodies import pairs_in
from pitchline.analysis.tables import Table
from pitchline.case.errors import CaseError
from pitchline.formulas.arrays import RPM, Floats, bisect

_TURN = np.linspace(0, 2 * np.pi, 3600, endpoint=False)
_LARGEST_SHARE = 5  # a table with a higher mean is taken to be in rpm


class Speed:
    def __init__(self, top: Table) -> None:
        self.table, self.rpm = top.table("speed_fluctuation"), one(top.number("speed"))
        self._spline = _spline(self.table) if self.table.has("table") else None
        # In time, not in angle.
        self._mean = 1.0 if self._spline is None else float(1 / np.mean(1 / self._spline(_TURN)))

    def _shape(self, angle: Floats) -> tuple[Floats, Floats]:
        if self._spline is not None:
            return self._spline(angle), self._spline(angle, 1)
        if not self.table.has("amplitude"):
            return np.ones_like(angle), np.zeros_like(angle)
        amplitude, order = self.table.number("amplitude"), self.table.number("order")
        # A sine in time, which keeps the mean. Its phase E follows from E − A·cos E, as Kepler's.
        turned = order * angle + self.table.angle("phase")
        phase = bisect(lambda e: e - amplitude * np.cos(e) < turned, turned - 1, turned + 1, 48)
        shape = 1 + amplitude * np.sin(phase)
        return shape, amplitude * order * np.cos(phase) / shape

    def at(self, angle: Floats) -> tuple[Floats, Floats]:
        """In rad/s and rad/s²."""
        shape, slope = self._shape(angle)
        scale = self.rpm * RPM / self._mean
        return scale * shape, scale**2 * shape * slope

    def warnings(self) -> Iterator[Finding]:
        if self._mean > _LARGEST_SHARE and abs(self._mean / self.rpm - 1) > 0.02:
            text = (
                f"its mean is {self._mean:.4g}; it is scaled to the speed of {self.rpm:g} rpm. "
                "Check that this is the mean speed that you want"
            )
            yield always("speed-scaled", self.table.key("table"), text)


def _spline(table: Table) -> CubicSpline:
    rows, key = pairs_in(table, "table"), table.key("table")
    degrees, first = np.unique(rows[:, 0].round(9) % 360, return_index=True)
    if len(degrees) < 2:
        raise CaseError("needs speeds at two or more angles of a turn", key)
    angle, speed = np.radians(np.append(degrees, degrees[0] + 360)), rows[[*first, first[0]], 1]
    spline = CubicSpline(angle, speed, bc_type="periodic")
    if min(spline(_TURN).min(), rows[:, 1].min()) <= 0:
        message = "the speed must stay above 0; give rpm or shares of the mean, at enough angles"
        raise CaseError(message, key)
    return spline
