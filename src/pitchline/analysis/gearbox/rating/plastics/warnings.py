"""Where plastic gears miss the guideline's limits, or leave what it covers."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.causes import NO_OIL
from pitchline.analysis.findings import Finding, always, one, out_of_range
from pitchline.analysis.gearbox.rating.plastics.gear import PlasticFatigue, PlasticGear, highest
from pitchline.analysis.gearbox.rating.plastics.mesh import PlasticMesh
from pitchline.analysis.gearbox.rating.plastics.train import PlasticRating
from pitchline.analysis.gearbox.train.gear_train import Member
from pitchline.case.keys import Key
from pitchline.formulas.arrays import Floats
from pitchline.formulas.model import Range
from pitchline.formulas.rating import plastics

_TOO_HOT_FOR_ANY = 250.0  # °C; about what PEEK, the most resistant gear plastic, stands for long
_WARM = 50.0  # °C; our own bound, above which data from room temperature mislead
_COLD_SLACK = 10.0  # K; a table that starts at 23 °C serves for a cool room too
_RANGES: tuple[Range[PlasticMesh], ...] = (
    Range("transverse contact ratio", "", lambda at: at.mesh.pair.transverse_ratio, 1, 2),
    Range(
        "face width",
        "modules",
        lambda at: at.mesh.pair.face_width / at.mesh.pair.helices / at.mesh.pair.system.module,
        high=12,
    ),
)


def overheating(rating: PlasticRating) -> Iterator[Finding]:
    return (_too_hot(member, gear) for member, gear in rating.gears.items())


def plastic_warnings(rating: PlasticRating) -> Iterator[Finding]:
    yield from overheating(rating)
    for member, gear in rating.gears.items():
        yield _without_warm_data(member, gear)
    for rated in rating.meshes.values():
        yield from _mesh_warnings(rated)
        for side, own in enumerate(rated.gears):
            if own:
                yield from _gear_warnings(rated, side, own)


def _too_hot(member: Member, gear: PlasticGear) -> Finding:
    return Finding(
        "plastic-too-hot",
        member.key,
        gear.too_hot,
        lambda: (
            f"its teeth reach {one(gear.hottest):.0f} °C, and {member.material.name} fails above "
            f"{one(gear.material.max_temperature):g} °C; lower the power or the friction, or "
            "give plastic.running_share if the drive pauses"
        ),
    )


def _without_warm_data(member: Member, gear: PlasticGear) -> Finding:
    material, lacks = gear.material, []
    if np.isnan(material.max_temperature).all():
        lacks.append("max_temperature")
    if constant := material.held_constant:
        lacks.append(f"{' and '.join(constant)} in by_temperature")
    return Finding(
        "plastic-data-missing",
        member.material.table.path,
        (gear.hottest > _WARM) & bool(lacks),
        lambda: (
            f"{member.key} reaches {one(gear.hottest):.0f} °C, where {member.material.name} may "
            f"be far softer and weaker than is assumed; give its {' and its '.join(lacks)}"
        ),
        severity="problem" if (gear.hottest > _TOO_HOT_FOR_ANY).any() else None,
        cause=f"the data of {member.material.table.path}",
    )


def _mesh_warnings(rated: PlasticMesh) -> Iterator[Finding]:
    mesh, heat = rated.mesh, rated.heat
    yield from out_of_range(
        f"The VDI 2736 rating{mesh.among}",
        _RANGES,
        rated,
        mesh.key,
        affects="fatigue",
        cause="The VDI 2736 rating",
    )
    yield Finding(
        "plastic-deflection",
        mesh.key,
        rated.deflection > rated.deflection_limit,
        lambda: (
            f"the tips{mesh.among} deflect by {one(rated.deflection):.3g} mm, more than "
            f"{one(rated.deflection_limit):.3g} mm, so that they strike as they enter; widen the "
            "face or raise the module"
        ),
    )
    if heat.lubricant == "dry" and all(rated.gears) and not heat.friction_is_stated:
        text = (
            f"the tooth temperatures{mesh.among} take a friction of {one(heat.friction):g} for "
            "these two plastics; give friction.coefficient to use one value for the losses too"
        )
        yield always("friction-assumed", mesh.key, text, cause=NO_OIL)


def _gear_warnings(rated: PlasticMesh, side: int, gear: PlasticGear) -> Iterator[Finding]:
    member, wear, peak = rated.mesh.members[side], rated.wear[side], rated.peak_safeties[side]
    yield Finding(
        "plastic-wear",
        member.key,
        wear > member.wear_limit,
        lambda: (
            f"its mean wear{rated.mesh.among} reaches {one(wear):.3g} mm in the service life, "
            f"more than its wear_limit of {one(member.wear_limit):.3g} mm; widen the face, grease "
            "the teeth or choose a plastic that wears less"
        ),
    )
    yield Finding(
        "plastic-peak-load",
        member.key,
        peak < plastics.LEAST_PEAK_SAFETY,
        lambda: (
            f"its root's safety against yield{rated.mesh.among} is {one(peak):.3g}, and VDI 2736 "
            f"asks for {plastics.LEAST_PEAK_SAFETY}; raise the module or the face width, or "
            "lower the peak load"
        ),
    )
    yield _beyond_data(member, gear, "sigma_Flim", rated.roots[side], gear.root_temperature)
    yield _beyond_data(member, gear, "sigma_Hlim", rated.flanks[side], gear.flank_temperature)


def _beyond_data(
    member: Member, gear: PlasticGear, key: Key, part: PlasticFatigue | None, temperature: Floats
) -> Finding:
    """Fewer cycles than the data cover earn no more strength, and so need no warning."""
    span = gear.material.temperature_span(key)
    if part is None or span is None:
        return Finding("out-of-range", member.key, np.zeros(1, dtype=bool), str)
    hottest, coldest = highest(temperature, gear.duty), -highest(-temperature, gear.duty)
    most_cycles = part.curve.span[1]
    outside = (hottest > span[1]) | (coldest < span[0] - _COLD_SLACK)
    return Finding(
        "out-of-range",
        member.key,
        (outside & ~gear.too_hot) | (part.most_cycles > most_cycles * (1 + 1e-9)),
        lambda: (
            f"the fatigue strength {key} of {member.material.name} is known from "
            f"{one(span[0]):g} to "
            f"{one(span[1]):g} °C and up to {most_cycles:.3g} cycles, and is used at "
            f"{one(np.where(hottest > span[1], hottest, coldest)):.0f} °C and "
            f"{one(part.most_cycles):.3g} cycles; give the maker's data for that"
        ),
    )
