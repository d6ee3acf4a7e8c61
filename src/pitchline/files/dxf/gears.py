"""The gears of a train in mesh: one view for each stage, with its idler stages."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Member, Stage
from pitchline.analysis.gearbox.train.positions import Placed, placed_gears, placed_rack
from pitchline.case.errors import CaseError
from pitchline.case.gearbox import Gearbox
from pitchline.files.dxf.view import TOLERANCE, View, chord_note, rows, thinned
from pitchline.formulas.arrays import Floats
from pitchline.formulas.geometry.outline import circle, half_tooth, mate_phase, turned
from pitchline.formulas.geometry.straight_rack import rack_half_tooth, rack_outline

MOST_VERTICES = 500_000  # on all teeth together
_FINEST, _COARSEST = 5e-4, 1e-2  # modules of chord error
_SAMPLES = 4000  # on a fillet, a flank or an arc, before thinning


def gear_views(case: Gearbox) -> list[View]:
    stages = Evaluation(case).train.stages
    groups = _groups(stages)
    teeth = _teeth([place.member for group in groups for place in group])
    views = [_view(group, teeth) for group in groups]
    if stages[-1].rack:
        _add_rack(views[-1], stages[-1], groups[-1][-1])
    return views


def _add_rack(view: View, stage: Stage, pinion: Placed) -> None:
    """With the teeth that the stroke needs, and the pinion at the middle of the stroke."""
    place, pair = placed_rack(stage, pinion), stage.meshes[0].pair
    rack, module = place.member, one(pair.system.module)
    pitch = np.pi * one(pair.system.transverse_module)
    in_mesh = max(map(one, pair.tip_ratios)) + one(pair.overlap_ratio) / 2
    each_side = int(np.ceil(one(stage.stroke) / 2 / pitch + in_mesh)) + 1
    half = thinned(rack_half_tooth(rack.shape, _SAMPLES), min(TOLERANCE, _FINEST * module))
    count = 2 * each_side + 1
    if 2 * len(half) * count > MOST_VERTICES:
        problem = f"its {count:,} teeth need over {MOST_VERTICES} vertices, the most in a drawing"
        raise CaseError(f"{problem}; export a shorter stroke", stage.table.key("stroke"))
    edge = rack_outline(rack.shape, half, range(-each_side, each_side + 1), rack.back)
    layer = rack.key.replace(".", "-")
    # Text in proportion to a long rack would dwarf its pinion.
    view.lettered_as = 2 * float(np.ptp(view.box(), axis=0).max())
    view.parts[layer] = [turned(edge, place.phase, place.centre)]
    view.gears.append(rack.key)
    section = ", transverse section" if one(pair.system.sin_helix) else ""
    view.notes[-1:-1] = [
        f"{layer}: rack, normal module {module:.6g}, pitch {pitch:.6g} mm along it{section}",
        f"{layer}: {count} teeth drawn for a stroke of {one(stage.stroke):.6g} mm",
        f"{layer}: datum line {one(stage.spacing):.6g} mm from the pinion's axis",
    ]


def _groups(stages: Sequence[Stage]) -> list[list[Placed]]:
    groups: list[list[Placed]] = []
    for stage in stages:
        places, pitch = placed_gears(stage)
        if stage.rack:  # it is added to its pinion's view
            groups += [] if stage.table.stated("idler") else [places[:1]]
            continue
        if not groups or places[0].member is not groups[-1][-1].member:
            groups.append(places)
            continue
        idler, driven = groups[-1][-1], places[1]
        phase = mate_phase(idler.member.shape, driven.member.shape, idler.phase, pitch)
        centre = idler.centre[0] + driven.centre[0], idler.centre[1] + driven.centre[1]
        groups[-1].append(replace(driven, phase=phase, centre=centre))
    return groups


def _count(member: Member) -> int:
    return abs(int(one(member.shape.teeth)))


def _teeth(members: list[Member]) -> dict[Member, tuple[Floats, float]]:
    """One tooth of each gear and its tolerance, which doubles until all the teeth fit the file."""
    samples = {member: _half_tooth(member) for member in set(members)}
    factor = 1
    while True:
        teeth, coarsest = {}, True
        for member, pieces in samples.items():
            module = one(member.shape.system.module)
            tolerance = min(factor * min(TOLERANCE, _FINEST * module), _COARSEST * module)
            coarsest &= tolerance == _COARSEST * module
            half = np.concatenate([*(thinned(p, tolerance)[:-1] for p in pieces), pieces[-1][-1:]])
            teeth[member] = np.concatenate([half * [1, -1], half[-2:0:-1]]), tolerance
        if sum(len(teeth[member][0]) * _count(member) for member in members) <= MOST_VERTICES:
            return teeth
        if coarsest:
            raise CaseError(
                f"{sum(map(_count, members))} teeth need over {MOST_VERTICES} vertices, the most "
                "in a drawing; export fewer stages or planets at a time",
                "stage",
            )
        factor *= 2


def _half_tooth(member: Member) -> list[Floats]:
    """Close samples from mid-space to mid-tip, split where the tip land begins."""
    gear = member.shape
    radius, angle = half_tooth(gear, _SAMPLES)
    # A root radius that is rounded up lets the two fillets of a space pass each other.
    radius, angle = np.abs(radius), np.minimum(angle * np.sign(gear.teeth), np.pi / _count(member))
    if not (angle[:-1] > 0).all():
        raise CaseError(
            "the undercut cuts its teeth off, so it has no outline; give it more teeth or shift",
            member.key,
        )
    polar = np.column_stack([radius, angle])
    # The root and the tip land are arcs, of which only the ends are given.
    arcs = [np.linspace(first, last, _SAMPLES) for first, last in (polar[:2], polar[-2:])]
    pieces = np.concatenate([arcs[0], polar[2:-1]]), arcs[1]
    return [rows(piece[:, 0] * np.exp(1j * piece[:, 1])) for piece in pieces]


def _outlines(place: Placed, tooth: Floats, tolerance: float) -> Iterator[Floats]:
    member, count = place.member, _count(place.member)
    turns = place.phase + 2 * np.pi / count * np.arange(count)
    yield np.concatenate([turned(tooth, turn, place.centre) for turn in turns])
    rim = member.rim_thickness - member.shape.root_radius
    if radius := one(rim if member.shape.internal else member.bore_radius):
        sides = 4 * max(int(np.ceil(np.pi / 4 * np.sqrt(radius / (2 * tolerance)))), 8)
        yield circle(radius, place.centre, sides)[:-1]


def _view(places: list[Placed], teeth: dict[Member, tuple[Floats, float]]) -> View:
    view = View({}, [], [place.member.key for place in places])
    for index, place in enumerate(places):
        member, system = place.member, place.member.shape.system
        layer, earlier = member.key.replace(".", "-"), [p.member for p in places[:index]]
        if member not in earlier:
            section = ", transverse section" if one(system.sin_helix) else ""
            sizes = f"{_count(member)} teeth, normal module {one(system.module):.6g}"
            view.notes.append(f"{layer}: {sizes}{section}")
        if member.key.endswith(".planet"):
            layer += f"-{earlier.count(member) + 1}"
        view.parts[layer] = list(_outlines(place, *teeth[member]))
    view.notes.append(chord_note(max(teeth[place.member][1] for place in places)))
    return view
