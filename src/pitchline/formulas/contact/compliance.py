"""How far a tooth yields along the line of action, in mm for each N/mm of contact line.

Weber and Banaschek (1953) for the tooth, its foundation and the contact; Sainsot, Velex and
Duverger (2004) for the wheel body. A helical tooth is taken in its normal section.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.formulas.arrays import Floats, clamp
from pitchline.formulas.geometry.gear import Gear

SOURCE = (
    "Pitchline's own model of coupled slices, with the tooth of Weber and Banaschek, "
    "Formänderung und Profilrücknahme bei gerad- und schrägverzahnten Rädern (1953), and "
    "the wheel body of Sainsot, Velex and Duverger, Contribution of gear body to tooth "
    "deflections (2004)"
)
# A plate clamped along one edge spreads a deflection over this share of its height:
# √(2·(1 − ν)·∫φ′²/∫φ″²) for the first bending shape φ, at ν = 0.3.
SPREAD_PER_HEIGHT = 0.73
# A stubby tooth also yields in shear close to the load, which its neighbours do not follow. This
# share of its compliance is fitted to a tooth of solid elements. An even load does not feel it.
LOCAL_SHARE = 1 / 3

_OUTLINE = np.linspace(0, 1, 13)[:, np.newaxis]  # on the fillet, and again on the flank
_BODY_RATIO, _BODY_ANGLE = (1.4, 7.0), (0.02, 0.2)  # where the fit below behaves
_BODY_FIT = (  # L, M, P and Q, as factors of 1/θ², h², h/θ, 1/θ, h and 1
    (-5.574e-5, -1.9986e-3, -2.3015e-4, 4.7702e-3, 0.0271, 6.8045),
    (60.111e-5, 28.100e-3, -83.431e-4, -9.9256e-3, 0.1624, 0.9086),
    (-50.952e-5, 185.50e-3, 0.0538e-4, 53.300e-3, 0.2895, 0.9236),
    (-6.2042e-5, 9.0889e-3, -4.0964e-4, 7.8297e-3, -0.1472, 0.6904),
)


@dataclass(frozen=True)
class LoadedTooth:
    """A tooth under a load at each of `rolls`, which has the axes (place, design)."""

    gear: Gear
    youngs_modulus: Floats
    poisson: Floats
    rolls: Floats

    @cached_property
    def _root(self) -> tuple[Floats, Floats]:
        """Radius and half angle at which the fillets meet the root circle."""
        return self.gear.fillet_point(np.full(1, np.pi / 2))

    def _section(self, radius: Floats, half_angle: Floats) -> tuple[Floats, Floats]:
        """Height above the root chord, and normal thickness."""
        root, root_angle = self._root
        height = radius * np.cos(half_angle) - root * np.cos(root_angle)
        return height, 2 * radius * np.sin(half_angle) * self.gear.system.cos_helix

    def _on_flank(self, rolls: Floats) -> tuple[Floats, Floats]:
        radius = np.copysign(np.hypot(self.gear.base_radius, rolls), self.gear.teeth)
        return radius, self.gear.half_angle(radius)

    @cached_property
    def _outline(self) -> tuple[Floats, Floats]:
        """Heights and thicknesses from the root chord to the tip."""
        gear = self.gear
        fillet = gear.fillet_point(np.pi / 2 + _OUTLINE * (gear.fillet_end - np.pi / 2))
        flank = self._on_flank(gear.form_roll + _OUTLINE * (gear.tip_roll - gear.form_roll))
        parts = np.broadcast_arrays(*self._section(*fillet), *self._section(*flank))
        return np.concatenate(parts[::2]), np.concatenate(parts[1::2])

    @cached_property
    def _load_line(self) -> tuple[Floats, Floats, Floats]:
        """tan α_F, the height y_P where it crosses the centre line, and its length t to there."""
        radius, half_angle = self._on_flank(self.rolls)
        height, thickness = self._section(radius, half_angle)
        transverse = np.arctan(self.rolls / self.gear.base_radius) - half_angle
        sine = np.sin(transverse) * self.gear.system.cos_base_helix
        cosine = np.sqrt(1 - sine**2)
        tangent, half = sine / cosine, np.maximum(thickness / 2, 0.02 * self.gear.system.module)
        return tangent, np.maximum(height - half * tangent, 0), half / cosine

    @property
    def depth_to_centre(self) -> Floats:
        """Length in mm of the load line, from the flank to the tooth's centre line."""
        return self._load_line[2]

    @cached_property
    def _scale(self) -> Floats:
        return (1 - self.poisson**2) / (self.youngs_modulus * (1 + self._load_line[0] ** 2))

    @cached_property
    def bending(self) -> Floats:
        """c_Z: bending, shear and compression of the tooth as a beam."""
        tangent, arm, _ = self._load_line
        heights, thicknesses = self._outline
        middle = np.maximum(thicknesses[1:] + thicknesses[:-1], 0.04 * self.gear.system.module) / 2
        lever = np.maximum(arm[:, np.newaxis] - heights, 0)
        cubes = lever * lever * lever
        bent = 4 * ((cubes[:, :-1] - cubes[:, 1:]) / middle**3).sum(axis=1)
        sheared = ((lever[:, :-1] - lever[:, 1:]) / middle).sum(axis=1)
        return np.asarray(self._scale * (bent + (2.4 / (1 - self.poisson) + tangent**2) * sheared))

    @cached_property
    def foundation(self) -> Floats:
        """c_F: the half-plane under the root chord."""
        (tangent, arm, _), poisson = self._load_line, self.poisson
        slenderness = arm / self._section(*self._root)[1]
        return self._scale * (
            18 / np.pi * slenderness**2
            + 2 * (1 - 2 * poisson) / (1 - poisson) * slenderness
            + 4.8 / np.pi * (1 + (1 - poisson) / 2.4 * tangent**2)
        )

    def body(self, root_over_bore: Floats) -> Floats:
        """c_S − c_F: what a wheel clamped at its bore yields beyond the half-plane."""
        tangent, arm, _ = self._load_line
        root, root_angle = self._root
        above_root = arm - root * (1 - np.cos(root_angle))
        slenderness = above_root / (2 * root * root_angle * self.gear.system.cos_helix)
        ratio, angle = clamp(root_over_bore, *_BODY_RATIO), clamp(root_angle, *_BODY_ANGLE)
        square, linear, plain, radial = (
            a / angle**2 + b * ratio**2 + (c * ratio + d) / angle + e * ratio + f
            for a, b, c, d, e, f in _BODY_FIT
        )
        whole = square * slenderness**2 + linear * slenderness + plain * (1 + radial * tangent**2)
        whole = whole / (self.youngs_modulus * (1 + tangent**2))
        return np.asarray(np.maximum(whole - self.foundation, 0))


def hertz_compliance(
    teeth: tuple[LoadedTooth, LoadedTooth], radius: Floats, modulus: Floats
) -> Floats:
    """c_H under 1 N/mm, from the contact to both centre lines. It falls by ln(w)/(π·E*).

    `radius` is the reduced radius of curvature in mm, and `modulus` is E* in MPa.
    """
    half_width_squared = 4 * radius / (np.pi * modulus)
    first, second = (
        (1 + tooth.poisson)
        / tooth.youngs_modulus
        * (
            (1 - tooth.poisson) * np.log(4 * tooth.depth_to_centre**2 / half_width_squared)
            - tooth.poisson
        )
        for tooth in teeth
    )
    return np.asarray((first + second) / np.pi)


def body_twist(gear: Gear, bore_radius: Floats, width: Floats, shear_modulus: Floats) -> Floats:
    """Gap in mm across `width` if the torque of 1 N/mm passed the whole of it: r_b²·b²/(G·J).

    J is the polar moment of the root circle. An even load, fed from one end, gives half.
    """
    polar = np.pi / 2 * (gear.root_radius**4 - bore_radius**4)
    return (gear.base_radius * width) ** 2 * gear.system.cos_base_helix / (shear_modulus * polar)
