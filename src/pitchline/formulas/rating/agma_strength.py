"""The allowable stresses of ANSI/AGMA 2101 in MPa, and the factors on them.

See docs/methods/agma.md for the sources.
"""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from pitchline.formulas.arrays import Floats, clamp
from pitchline.formulas.rating.life import LifeCurve

MOST_CYCLES = 1e10  # where the published curves end
_CONTINUED_TO = 1e13
THROUGH_HARDENED = 180.0, 400.0  # HB
NITRIDED_CORE = 270.0, 340.0  # HB
CHROMIUM_CORE = 300.0, 340.0  # HB, of nitrided steel with 2.5 % chromium
HOTTEST_OIL = 120.0  # °C, up to which Y_θ is 1

ByGrade = tuple[float, ...]


def _of_grade(values: ByGrade, grade: Floats) -> Floats:
    """A grade above the highest that is listed counts as that one."""
    return np.interp(grade, np.arange(1, len(values) + 1), values)


@dataclass(frozen=True)
class Allowable:
    """slope·HB + constant. The constant may step up with the surface's hardness or a strength."""

    constants: dict[float, ByGrade]  # by the least HV, or for iron the least tensile strength
    slopes: ByGrade = (0.0,)

    def at(self, grade: Floats, level: Floats, brinell: Floats) -> Floats:
        constant = _of_grade(next(iter(self.constants.values())), grade)
        for lowest, values in self.constants.items():
            constant = np.where(level >= lowest, _of_grade(values, grade), constant)
        return _of_grade(self.slopes, grade) * brinell + constant

    @property
    def lowest_level(self) -> float:
        return min(self.constants)

    @property
    def grades(self) -> int:
        return len(self.constants[self.lowest_level])


@dataclass(frozen=True)
class AgmaClass:
    contact: Allowable
    bending: Allowable
    nitrided: bool = False
    iron: bool = False


_THROUGH = AgmaClass(
    Allowable({0: (200, 237)}, (2.22, 2.41)), Allowable({0: (88.3, 113)}, (0.533, 0.703))
)
# The steps in HV stand for 50, 54 and 55 HRC, and for 83.5, 84.5, 87.5 and 90 HR15N.
AGMA_CLASSES = {
    "through-hardened": _THROUGH,
    "normalized": _THROUGH,
    "case-carburized": AgmaClass(
        Allowable({594: (1240, 1550, 1895)}), Allowable({0: (380, 450, 515)})
    ),
    "induction-hardened": AgmaClass(
        Allowable({512: (1170, 1310), 576: (1205, 1345)}), Allowable({0: (310, 380)})
    ),
    "nitrided-through-hardened": AgmaClass(
        Allowable({458: (1035, 1125, 1205), 484: (1070, 1160, 1240)}),
        Allowable({0: (83.8, 110)}, (0.568, 0.749)),
        nitrided=True,
    ),
    "nitrided": AgmaClass(  # 2.5 % chromium
        Allowable({576: (1070, 1185, 1305), 690: (1215, 1350, 1490)}),
        Allowable({0: (63.98, 153.63, 201.91)}, (0.7255,)),
        nitrided=True,
    ),
    "nitralloy": AgmaClass(  # 135M
        Allowable({690: (1170, 1260, 1345)}),
        Allowable({0: (87.76, 114.81)}, (0.594, 0.7848)),
        nitrided=True,
    ),
    # The lower ends of the ranges, for ASTM classes 20 to 40 and grades 60-40-18 to 120-90-02.
    "grey-cast-iron": AgmaClass(
        Allowable({137: (345,), 206: (450,), 275: (520,)}),
        Allowable({137: (34.5,), 206: (59,), 275: (90,)}),
        iron=True,
    ),
    "nodular-cast-iron": AgmaClass(
        Allowable({413: (530,), 689: (635,), 827: (710,)}),
        Allowable({413: (150,), 689: (185,), 827: (215,)}),
        iron=True,
    ),
}
CARBURIZED_ABOVE_GRADE_1 = 652.0  # HV; 58 HRC


@dataclass(frozen=True)
class CycleFactor:
    """Z_N or Y_N: flat up to `start`, straight in log-log to the knee, then a power of N."""

    start: float
    knee: float
    coefficient: float
    power: float

    @property
    def at_knee(self) -> float:
        return float(self.coefficient * self.knee**self.power)

    def shape(self, plateau: float) -> LifeCurve:
        """Over its value at the knee."""
        last = (_CONTINUED_TO / self.knee) ** self.power
        return LifeCurve((self.start, self.knee, _CONTINUED_TO), (plateau, 1.0, last))


# By whether the service is critical.
FLANK_CYCLES = {
    False: CycleFactor(1e4, 1e7, 1.4488, -0.023),
    True: CycleFactor(1e4, 1e7, 2.466, -0.056),
}
ROOT_CYCLES = {
    False: CycleFactor(1e3, 3e6, 1.3558, -0.0178),
    True: CycleFactor(1e3, 3e6, 1.6831, -0.0323),
}


def flank_plateau(kind: AgmaClass) -> Floats:
    """Z_N of steel up to 10⁴ cycles."""
    return np.full(1, 1.249 * 1e4**-0.0138 if kind.nitrided else 2.466 * 1e4**-0.056)


def root_plateau(kind: AgmaClass, brinell: Floats) -> Floats:
    """Y_N of steel up to 10³ cycles."""
    if kind is not _THROUGH:
        return np.full(1, 3.517 * 1e3**-0.0817 if kind.nitrided else 6.1514 * 1e3**-0.1192)
    known = 2.3194 * 1e3**-0.0538, 4.9404 * 1e3**-0.1045, 9.4518 * 1e3**-0.148
    return np.exp(np.interp(brinell, (160, 250, 400), np.log(known)))


def reliability_factor(reliability: Floats) -> Floats:
    """Y_Z. Between the listed values it is linear in the normal deviate."""
    deviate = np.vectorize(NormalDist().inv_cdf, otypes=[float])
    listed = deviate([0.5, 0.9, 0.99, 0.999, 0.9999])
    return np.asarray(np.interp(deviate(reliability), listed, (0.7, 0.85, 1, 1.25, 1.5)))


def hardness_ratio_factor(hardness_ratio: Floats, gear_ratio: Floats) -> Floats:
    """Z_W of a through-hardened wheel with a through-hardened pinion."""
    gain = np.where(hardness_ratio > 1.7, 0.00698, 0.00898 * hardness_ratio - 0.00829)
    return 1 + np.where(hardness_ratio < 1.2 - 1e-9, 0, gain) * (clamp(gear_ratio, 1, 20) - 1)


def work_hardening_factor(brinell: Floats, pinion_ra: Floats) -> Floats:
    """Z_W of a through-hardened wheel with a surface-hardened pinion."""
    gain = 0.00075 * np.exp(-0.448 * pinion_ra) * (450 - clamp(brinell, *THROUGH_HARDENED))
    return 1 + np.where(pinion_ra > 1.6, 0, gain)
