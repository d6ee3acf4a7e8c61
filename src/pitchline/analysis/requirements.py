"""A requirement on a batch of designs: a check for one of them, a constraint for a search."""

from dataclasses import dataclass

import numpy as np

from pitchline.analysis.findings import finite, one
from pitchline.formulas.arrays import TINY, Floats, Mask
from pitchline.results.common import Check


@dataclass(frozen=True)
class Requirement:
    name: str
    value: Floats  # NaN if there is none to judge
    limit: Floats
    at_most: bool = False
    complete: bool | Mask = True  # else the value covers only a part, and can miss but not meet it

    @property
    def margin(self) -> Floats:
        """As a share of the limit; negative if it is missed."""
        spare = self.limit - self.value if self.at_most else self.value - self.limit
        return spare / (np.abs(self.limit) + TINY)

    def check(self) -> Check:
        margin = one(self.margin)
        met = np.all(self.complete) and margin >= -1e-12
        passed = False if margin < -1e-12 else True if met else None
        return Check(name=self.name, value=finite(self.value), limit=one(self.limit), passed=passed)
