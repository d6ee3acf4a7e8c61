"""The limits that a case sets for tooth thickness and centre distance, in mm."""

from dataclasses import replace

import numpy as np

from pitchline.analysis.gearbox.train.gear_train import Member, Mesh
from pitchline.analysis.tables import Table, nearest
from pitchline.formulas.arrays import Floats, batch
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.pair import Pair
from pitchline.formulas.inspection.din3967 import din_allowances


def thickness_limits(gear: Table, diameter: Floats) -> tuple[Floats, Floats]:
    """Upper and lower allowance. Without a tolerance both are the gear's one allowance."""
    tolerance = gear.stated("thickness_tolerance")
    if isinstance(tolerance, str):
        gear.ledger.sources["Tooth thickness allowances"] = "DIN 3967:1978"
        return din_allowances(tolerance, np.abs(diameter))
    upper, lower = tolerance or 2 * [gear.stated("thickness_allowance")]
    return batch(upper), batch(lower)


def calculated_allowance(gear: Table, diameter: Floats) -> Floats:
    """Of the one tooth that is rated, drawn and worn: as stated, or else amid its limits."""
    if not gear.has("thickness_tolerance"):
        return gear.number("thickness_allowance")
    upper, lower = thickness_limits(gear, diameter)
    return gear.number("thickness_allowance", (upper + lower) / 2)


def center_distance_limits(mesh: Mesh) -> tuple[Floats, Floats]:
    """Upper and lower allowance on the distance between the axes."""
    stage = nearest("center_distance_tolerance", *mesh.tables)
    tolerance = stage.stated("center_distance_tolerance")
    if isinstance(tolerance, tuple):
        return batch(tolerance[0]), batch(tolerance[1])
    either_way = np.abs(batch(0.0 if tolerance is None else tolerance))
    return either_way, 0.0 - either_way


def at_limits(member: Member) -> tuple[Gear, Gear]:
    """The gear with its thickest and with its thinnest teeth."""
    gear = member.shape
    upper, lower = thickness_limits(member.table, gear.tolerance_diameter)
    return replace(gear, thickness_allowance=upper), replace(gear, thickness_allowance=lower)


def limiting_pairs(mesh: Mesh) -> tuple[Pair, Pair]:
    """The thickest teeth at the tightest distance, and the thinnest at the loosest."""
    pair, (first, second) = mesh.pair, map(at_limits, mesh.members)
    upper, lower = center_distance_limits(mesh)
    # Involutes have no common normal at a distance under that of touching base circles.
    least = np.abs(first[0].base_radius + second[0].base_radius) * (1 + 1e-12)
    far, near = (np.maximum(np.abs(pair.center_distance) + by, least) for by in (upper, lower))
    # An internal pair's distance is negative, and a greater one takes backlash away.
    tight, loose = (-far, -near) if pair.internal else (near, far)
    return (
        replace(pair, first=first[0], second=second[0], center_distance=tight),
        replace(pair, first=first[1], second=second[1], center_distance=loose),
    )


def backlash_range(mesh: Mesh) -> tuple[Floats, Floats]:
    """Least and greatest, on the working circles."""
    tightest, loosest = limiting_pairs(mesh)
    return tightest.backlash, loosest.backlash
