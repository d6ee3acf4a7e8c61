"""The data for each gear's drawing: one list of entries for the report, the DXF and a workbook."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.contact.modifications import modified_flanks
from pitchline.analysis.gearbox.train.gear_train import Member, Train
from pitchline.case.gears import MODIFICATIONS
from pitchline.report import units
from pitchline.report.wording import place
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.inspection import GearInspection
from pitchline.results.gearbox.stages import GearResult, StageResult


class Entry(NamedTuple):
    """Metric. Symbols are spelt in Latin letters, which every font of a CAD program has."""

    label: str
    symbol: str
    value: float | str | None  # None where it does not apply
    unit: str = ""
    decimals: int = 0


class GearData(NamedTuple):
    key: str
    material: str
    groups: dict[str, list[Entry]]  # by heading
    remarks: list[str]


_FLANK_TOLERANCES = {
    "f_pt": "Single pitch, ±",
    "F_p": "Total cumulative pitch",
    "F_alpha": "Total profile",
    "f_falpha": "Profile form",
    "f_Halpha": "Profile slope, ±",
    "F_beta": "Total helix",
    "f_fbeta": "Helix form",
    "f_Hbeta": "Helix slope, ±",
    "F_r": "Runout",
}
_LIMITS = ("no backlash", "upper allowance", "lower allowance")


def gear_data(
    result: GearboxAnalysis, train: Train, renamed: Callable[[str], str] = str
) -> list[GearData]:
    """An idler appears once. `renamed` gives a gear's path in a case of another kind."""
    found = []
    for stage, described in zip(train.stages, result.stages, strict=True):
        for member, gear in zip(stage.members.values(), described.gears, strict=True):
            if member in stage.own_members:
                helices, inspection = stage.meshes[0].pair.helices, gear.inspection
                groups = {
                    "Basic data": [*_teeth(described, gear, helices), *_cutting(member)],
                    "Tooth thickness": list(_thickness(inspection, gear.internal)),
                    "Flank tolerances": list(_tolerances(inspection)),
                    "Mesh": list(_meshes(member, result, train, renamed)),
                    "Flank modifications": list(_modifications(member, train)),
                }
                remarks = list(_remarks(member, inspection, train))
                found.append(GearData(renamed(gear.key), gear.material, groups, remarks))
    return found


def _length(label: str, symbol: str, value: float | None) -> Entry:
    return Entry(label, symbol, value, "mm", 3)


def _teeth(stage: StageResult, gear: GearResult, helices: int) -> Iterator[Entry]:
    helical = gear.hand is not None
    kind = "internal" if gear.internal else "external"
    yield Entry("Kind", "", kind if gear.teeth else "rack")
    yield Entry("Number of teeth", "z", gear.teeth)
    if units.is_us():
        pitch = units.diametral_pitch(stage.module_mm)
        yield Entry("Normal diametral pitch", "P_nd", pitch, "1/in", 4)
    else:
        yield Entry("Normal module", "m_n", stage.module_mm, "mm", 4)
    yield Entry("Normal pressure angle", "alpha_n", stage.pressure_angle_deg, "°", 4)
    yield Entry("Helix angle", "beta", stage.helix_angle_deg, "°", 4)
    yield Entry("Hand", "", "double helical" if helical and helices > 1 else gear.hand)
    yield _length("Lead", "p_z", gear.inspection.lead_mm)
    yield Entry("Profile shift coefficient", "x", gear.profile_shift, "", 4)
    yield _length("Face width", "b", gear.face_width_mm)
    yield _length("Reference diameter", "d", gear.reference_diameter_mm)
    yield _length("Base diameter", "d_b", gear.base_diameter_mm)
    yield _length("Tip diameter", "d_a", gear.tip_diameter_mm)
    yield _length("Root form diameter", "d_Ff", gear.root_form_diameter_mm)
    yield _length("Root diameter", "d_f", gear.root_diameter_mm)
    yield _length("Addendum", "h_a", gear.addendum_mm)
    yield _length("Dedendum", "h_f", gear.dedendum_mm)
    yield _length("Normal pitch", "p_n", stage.normal_pitch_mm)
    yield _length("Transverse pitch", "p_t", stage.transverse_pitch_mm if helical else None)
    yield _length("Transverse base pitch", "p_bt", stage.base_pitch_mm)


def _cutting(member: Member) -> Iterator[Entry]:
    gear, rack = member.shape, member.shape.rack
    yield _length("Tip rounding, radial", "h_K", one(gear.tip_rounding) or None)
    for label, symbol, coefficient in (
        ("addendum", "h_aP*", one(rack.addendum)),
        ("dedendum", "h_fP*", one(rack.dedendum)),
        ("root radius", "rho_fP*", one(rack.root_radius)),
        ("protuberance", "s_pr*", one(rack.protuberance) or None),
    ):
        yield Entry(f"Basic rack, {label} coefficient", symbol, coefficient, "", 3)


def _thickness(found: GearInspection, internal: bool) -> Iterator[Entry]:
    def at_limits(label: str, symbol: str, values: list[float] | None) -> Iterator[Entry]:
        for index, limit in enumerate(_LIMITS):
            applies = values and (index == 0 or any(found.allowances_mm))
            yield _length(
                f"{label}, {limit}", symbol, values[index] if values and applies else None
            )

    code, over = found.thickness_tolerance, "Between" if internal else "Over"
    yield Entry("Thickness tolerance, DIN 3967", "", code and f"{code[-2:]} {code[:-2]}")
    yield _length("Upper allowance", "A_sne", found.allowances_mm[0])
    yield _length("Lower allowance", "A_sni", found.allowances_mm[1])
    yield _length("Allowance in rating and outline", "A_sn", found.rated_allowance_mm)
    yield Entry("Spaces spanned" if internal else "Teeth spanned", "k", found.teeth_spanned)
    yield from at_limits("Span", "W_k", found.span_mm)
    yield Entry("Ball or pin diameter", "D_M", found.ball_diameter_mm, "mm", 4)
    yield from at_limits(f"{over} balls", "M_dK", found.over_balls_mm)
    if found.over_pins_mm == found.over_balls_mm:
        yield from at_limits(f"{over} pins", "M_dR", found.over_pins_mm)
    else:
        yield from at_limits("Over three pins", "M_dR", found.over_pins_mm)
    yield from at_limits("Top of pin over datum line", "M_R", found.pin_over_datum_mm)
    yield _length("Chordal height", "h_c", found.chordal_height_mm)
    yield from at_limits("Chordal thickness", "s_cn", found.chordal_thickness_mm)


def _tolerances(found: GearInspection) -> Iterator[Entry]:
    yield Entry(f"Grade, ISO 1328-1:{found.accuracy_edition}", "", found.accuracy_grade)
    for symbol, label in _FLANK_TOLERANCES.items():
        yield Entry(label, symbol, found.tolerances_um[symbol], "µm", 1)


def _meshes(
    member: Member, result: GearboxAnalysis, train: Train, renamed: Callable[[str], str]
) -> Iterator[Entry]:
    described = [mesh for stage in result.stages for mesh in stage.meshes]
    own = [pair for pair in zip(train.meshes, described, strict=True) if member in pair[0].members]
    for (mesh, found), which in zip(own, ("", " (2nd)"), strict=False):
        mate = mesh.members[1 - mesh.members.index(member)]
        upper, lower = found.center_distance_allowances_mm
        least, greatest = found.backlash_range_mm
        yield Entry(f"Mating gear{which}", "", place(renamed(mate.key)))
        teeth = "rack" if mate.shape.straight else abs(int(one(mate.shape.teeth)))
        yield Entry(f"Its number of teeth{which}", "", teeth)
        yield _length(f"Pinion's axis to datum line{which}", "", found.datum_distance_mm)
        yield _length(f"Centre distance{which}", "a", found.center_distance_mm)
        yield _length(f"Its upper allowance{which}", "A_ae", upper)
        yield _length(f"Its lower allowance{which}", "A_ai", lower)
        yield _length(f"Least circumferential backlash{which}", "j_wt", least)
        yield _length(f"Greatest circumferential backlash{which}", "j_wt", greatest)


def _stated(member: Member) -> dict[str, float]:
    """The depths of its modifications, in mm."""
    return {key: depth for key in MODIFICATIONS if (depth := member.table.stated(key))}


def _modifications(member: Member, train: Train) -> Iterator[Entry]:
    flank, depths = modified_flanks(member, train)[0], _stated(member)
    for key, depth in depths.items():
        label = "Lead crowning" if key == "crowning" else key.replace("_", " ").capitalize()
        yield Entry(label, "", 1000 * depth, "µm", 1)
        if key.endswith("_relief"):
            along = "length" if key == "end_relief" else "roll length"
            yield _length(f"{label}, {along}", "", one(flank.relief_length(key)))
    if any(key.endswith("_relief") for key in depths):
        yield Entry("Shape of relief", "", member.table.stated("relief_shape"))


def _remarks(member: Member, found: GearInspection, train: Train) -> Iterator[str]:
    yield from map(units.in_message, found.remarks)
    if units.is_us() and found.ball_diameter_mm and not member.table.has("ball_diameter"):
        inches = units.convert(found.ball_diameter_mm, "mm", us="in")
        yield (
            "The ball or pin is a metric size. For an inch wire, give the nearest that you have, "
            f'in the form ball_diameter = "{inches:.3g} in".'
        )
    if not member.table.has("thickness_tolerance"):
        yield "No limits are set to the thickness; a gearbox's gear takes thickness_tolerance."
    if depths := _stated(member):
        yield "The test dimensions are those of the flank before its modifications."
    by_mesh = {"tip_relief", "root_relief", "helix_slope"} & depths.keys()
    if by_mesh and len(modified_flanks(member, train)) > 1:
        yield "The modifications are placed as in the first mesh."
