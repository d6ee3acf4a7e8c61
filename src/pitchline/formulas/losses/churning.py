"""Drag torque on a gear that dips in oil, in N·m, by its parts where a model has them."""

import numpy as np

from pitchline.formulas.arrays import TINY, Floats, clamp, stack, total
from pitchline.formulas.losses.spinning import DippedGear
from pitchline.formulas.model import Model, Range

Parts = dict[str, Floats]
_GRAVITY = 9.81


def changenet(at: DippedGear) -> Parts:
    """T = ½·ρ·ω²·R³·S_m·C_m in SI units, with C_m interpolated between two flow regimes."""
    gear, omega = at.gear, at.omega
    radius, width = gear.radius * 1e-3, gear.face_width * 1e-3
    viscosity, volume = at.oil.viscosity * 1e-6, at.sump.volume * 1e-3 / (2 * radius) ** 3
    dipped = _dipped_share_of_pitch_circle(at)
    angle = np.arccos(1 - 2 * dipped)
    tooth_depth = (gear.tip_radius - gear.root_radius) * 1e-3
    teeth = 2 * gear.teeth * angle * tooth_depth * width / (np.pi * gear.system.cos_normal)
    area = radius**2 * (2 * angle - np.sin(2 * angle)) + 2 * radius * width * angle + teeth

    froude, reynolds = omega**2 * radius / _GRAVITY, omega * radius**2 / viscosity
    slow = 1.366 * dipped**0.45 * volume**0.1 * froude**-0.6 * reynolds**-0.21
    fast = 3.644 * dipped**0.1 * volume**-0.35 * froude**-0.88 * (width / (2 * radius)) ** 0.85
    regime = clamp((omega * radius * width / viscosity - 6000) / 3000, 0, 1)
    coefficient = slow + regime * (fast - slow)
    return {"total": at.oil.density / 2 * omega**2 * radius**3 * area * coefficient}


def _dipped_share_of_pitch_circle(at: DippedGear) -> Floats:
    """Changenet's h/D_p. A parabola takes it to zero at the tip, not at the pitch circle."""
    gear = at.gear
    addendum = np.maximum(gear.tip_radius - gear.radius, 0.5 * gear.system.module)
    depth = np.where(at.depth < 2 * addendum, at.depth**2 / (4 * addendum), at.depth - addendum)
    return np.minimum(depth / (2 * gear.radius), 1)


def stavitskiy(at: DippedGear) -> Parts:
    """M = ½·ρ·ω²·r⁵·(C_k + C_T + C_P) in SI units, reconstructed as docs/methods/losses.md says."""
    gear, omega = at.gear, at.omega
    radius, viscosity = gear.radius * 1e-3, at.oil.viscosity * 1e-6
    tip, angle = gear.tip_radius / gear.radius, at.dip_angle
    reynolds = omega * radius**2 / viscosity

    segment = angle - np.sin(2 * angle) / 2
    chord_reynolds = reynolds * np.sin(clamp(angle, TINY, np.pi / 2))
    laminar = 2 * tip**4 * segment / np.sqrt(6 * chord_reynolds)
    turbulent = 2 * 0.0276 * tip**4.72 * segment / (2 * chord_reynolds) ** 0.14
    regime = clamp(np.log10(2 * reynolds * tip**2) - 5, 0, 1)

    scale = at.oil.density / 2 * omega**2 * radius**5
    return {
        "coriolis": scale * _coriolis_coefficient(at, reynolds),
        "faces": scale * (laminar + regime * (turbulent - laminar)),
        "rim": scale * 8 * tip**2 * gear.face_width / gear.radius * angle / reynolds,
    }


def _coriolis_coefficient(at: DippedGear, reynolds: Floats) -> Floats:
    gear, system, angle = at.gear, at.gear.system, at.dip_angle
    tip, root = gear.tip_radius / gear.radius, gear.root_radius / gear.radius
    annulus, slant = tip**2 - root**2, system.sin_normal * system.cos_helix
    froude = at.omega**2 * gear.radius * 1e-3 / _GRAVITY
    layer = at.sump.boundary_layer_factor / np.sqrt(reynolds)  # δ/r
    filling = np.minimum(1, 4 * root * layer / annulus)
    rolls = gear.roll_length(gear.tip_radius) ** 2 - gear.roll_length(gear.root_radius) ** 2
    flank = rolls / gear.base_radius**2 * system.cos_normal / (tip * np.sqrt(3))
    outflow_squared = (
        annulus
        + 2 * (at.depth / gear.tip_radius - tip + root) / froude
        + 2 * (slant / (angle + TINY)) ** 1.5 * flank / np.sqrt(reynolds)
        + (at.sump.outflow_factor * slant) ** 2
    )
    outflow = np.sqrt(np.maximum(outflow_squared, 0))
    gap = np.maximum(1 - 4 * gear.shift * system.tan_normal / np.pi, 0)
    coefficient: Floats = 4 * annulus * filling * outflow * angle**2 * slant * system.cos_helix
    return coefficient * gap


def iso_14179_1(at: DippedGear) -> Parts:
    """Drag of the two sides and of the teeth; the equations give kW from mm, cSt and rpm."""
    gear, diameter = at.gear, 2 * at.gear.tip_radius
    kilowatts = at.depth / diameter * at.oil.viscosity * at.speed**3 / 0.2e26
    torque = kilowatts * 1e3 / at.omega
    roughness = np.maximum(7.93 - 4.648 / gear.system.transverse_module, 0)
    helix = np.maximum(gear.system.helix_angle, np.radians(10))
    teeth = 7.37 * diameter**4.7 * gear.face_width * roughness / np.sqrt(np.tan(helix))
    return {"faces": torque * 1.474 * diameter**5.7, "teeth": torque * teeth}


def iso_14179_2(at: DippedGear) -> Parts:
    """T = C_sp·C1·exp(C2·v_t/10) on the wheel of a stage, shared among its gears by depth."""
    sump = at.sump
    depths, deepest = total(sump.depths), stack(sump.depths).max(axis=0)
    splash = (4 * deepest / (3 * sump.mesh_height)) ** 1.5
    splash = splash * 2 * sump.mesh_height / sump.hydraulic_length
    size = 0.063 * depths / 10 + 0.0128 * (at.gear.face_width / 10) ** 3
    on_wheel = splash * size * np.exp((depths / 800 + 0.2) * at.pitch_line_speed / 10)
    return {"total": on_wheel * at.gear.radius / sump.wheel_radius * at.depth / (depths + TINY)}


def _speed(low: float, high: float) -> Range[DippedGear]:
    return Range("speed", "rpm", lambda at: at.speed, low, high)


def _pitch_line_speed(high: float) -> Range[DippedGear]:
    return Range("pitch-line speed", "m/s", lambda at: at.pitch_line_speed, high=high)


MODELS: dict[str, Model[DippedGear, Parts]] = {
    "changenet": Model(
        "Changenet-Velex",
        changenet,
        "Changenet and Velex, A model for the prediction of churning losses in geared "
        "transmissions (2007)",
        (
            Range("pitch diameter", "mm", lambda at: 2 * at.gear.radius, 90, 160),
            Range("dipped share of the diameter", "", _dipped_share_of_pitch_circle, high=0.5),
            _speed(-np.inf, 7000),
        ),
    ),
    "stavitskiy": Model(
        "Stavitskiy-Nosko",
        stavitskiy,
        "Pitchline's reconstruction of Stavitskiy and Nosko (2012)",
        (
            Range("module", "mm", lambda at: at.gear.system.module, 1.5, 5),
            Range("face width", "mm", lambda at: at.gear.face_width, 14, 24),
            Range("teeth", "", lambda at: at.gear.teeth, 20, 102),
            _speed(1000, 7000),
        ),
    ),
    "iso-14179-1": Model(
        "ISO/TR 14179-1",
        iso_14179_1,
        "ISO/TR 14179-1 (2001), for splash-lubricated industrial drives",
        (
            Range("transverse module", "mm", lambda at: at.gear.system.transverse_module, 0.59),
            _pitch_line_speed(25),  # the usual limit of splash lubrication
        ),
    ),
    "iso-14179-2": Model(
        "ISO/TR 14179-2",
        iso_14179_2,
        "ISO/TR 14179-2 (2001), after Mauz (1987)",
        (
            _pitch_line_speed(60),
            # Our own bounds: the law grows exponentially with depth, and as the width cubed.
            Range("face width", "mm", lambda at: at.gear.face_width, high=100),
            Range("dipped share of the diameter", "", _dipped_share_of_pitch_circle, high=0.5),
        ),
    ),
}
