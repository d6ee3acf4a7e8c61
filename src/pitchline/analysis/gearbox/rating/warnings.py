"""Where a mesh leaves what the rating methods cover."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from pitchline.analysis.causes import MICROPITTING_METHOD, NO_OIL, SLOW_FLANKS, THIN_RIM
from pitchline.analysis.findings import Finding, Stake, always, one, out_of_range
from pitchline.analysis.gearbox.duty import at_any_point
from pitchline.analysis.gearbox.rating.agma.coverage import NOT_RATED, agma_warnings
from pitchline.analysis.gearbox.rating.mesh import MeshRating, Rating, unrated
from pitchline.analysis.gearbox.rating.modifications import unsuited_modifications
from pitchline.analysis.gearbox.rating.rated_mesh import RatedGear, RatedMesh
from pitchline.analysis.gearbox.rating.stress_check import CheckedPart, StressCheck
from pitchline.analysis.gearbox.train.gear_train import Mesh, Train
from pitchline.analysis.materials import Material
from pitchline.formulas.model import Range
from pitchline.formulas.rating import micropitting, root, scuffing_flash, scuffing_integral
from pitchline.formulas.rating.distribution import MOST_TABULATED_PLANETS
from pitchline.formulas.rating.dynamics import in_resonance
from pitchline.formulas.rating.loaded import LoadedPair
from pitchline.formulas.rating.materials import CLASSES, HB_PER_HV

_MESH_RANGES: tuple[Range[RatedMesh], ...] = (
    Range("transverse contact ratio", "", lambda at: at.mesh.pair.transverse_ratio, 1, 2.5),
    Range("pressure angle", "°", lambda at: np.degrees(at.mesh.pair.system.pressure_angle), 15, 25),
    Range("helix angle", "°", lambda at: np.degrees(at.mesh.pair.system.helix_angle), high=30),
    Range("module", "mm", lambda at: at.mesh.pair.system.module, 0.5, 70),
)
_SHIFT_SUM: Range[RatedMesh] = Range(
    "sum of profile shifts",
    "",
    lambda at: at.mesh.pair.first.shift + at.mesh.pair.second.shift,
    -0.5,
    2,
)
_HARDENED_SURFACE = 480.0  # HV, about 48 HRC; our own bound
# Our own bounds. Both factors grow without limit as the load falls.
_MOST_PLAUSIBLE = {"K_v": 2, "K_Hbeta": 3}
_FACTOR_NAMES = {"K_v": "the dynamic factor", "K_Hbeta": "the face load factor"}
_ROOT_RANGES: tuple[Range[RatedGear], ...] = (
    Range("notch parameter q_s", "", lambda gear: gear.influences.values["q_s"], 1, 8),
    Range(
        "root roughness Rz",
        "µm",
        lambda gear: gear.member.table.number("root_roughness_rz"),
        high=40,
    ),
)
_RIM: Range[RatedGear] = Range(
    "rim thickness over the thinnest covered",
    "",
    lambda gear: root.rim_ratio(gear.member.shape, gear.member.rim_thickness),
    low=1,
)
_PLANETS: Range[Mesh] = Range(
    "planets", "", lambda mesh: mesh.mates[0], high=MOST_TABULATED_PLANETS
)
_OIL_LIMITS: tuple[tuple[str, str, Stake], ...] = (
    ("X_W", "scuffing", "scuffing"),
    ("lambda_GFP", "micropitting", "S_lambda"),
)
_SURFACE_METHODS: tuple[tuple[str, Sequence[Range[LoadedPair]], Stake], ...] = (
    ("The integral scuffing method", scuffing_integral.RANGES, "S_intS"),
    ("The flash scuffing method", scuffing_flash.RANGES, "S_B"),
    (MICROPITTING_METHOD, micropitting.RANGES, "S_lambda"),
)


def rating_warnings(rating: Rating, train: Train) -> Iterator[Finding]:
    yield from _fatigue_warnings(rating, train)
    yield from _surface_warnings(rating)
    yield from _untested_materials(rating)


def worn_rating_warnings(rating: Rating) -> Iterator[Finding]:
    """Only a rating of steel and iron is followed as the teeth wear."""
    for rated in rating.meshes.values():
        yield from _mesh_warnings(rated)
    for mesh in rating.checks:
        text = f"no safeties of the worn teeth: {next(unrated(mesh))}"
        yield always("not-rated", mesh.key, text)


def _fatigue_warnings(rating: Rating, train: Train) -> Iterator[Finding]:
    """Those that bear on S_H and S_F."""
    for mesh in train.meshes:
        if mesh in rating.meshes:
            yield from _mesh_warnings(rating.meshes[mesh])
        else:
            yield from _check_warnings(rating.checks[mesh])
            for member in mesh.members:
                if not member.material.rated:
                    yield from _outside_its_class(member.material)


def _check_warnings(check: StressCheck) -> Iterator[Finding]:
    at, mesh = check.at, check.at.mesh
    if at.settings.stated("method") == "agma":
        instead = "VDI 2736" if check.plastic else "the check of ISO 6336's stresses"
        text = (
            f"the AGMA rating is for steel and iron, so the safeties{mesh.among} are those of "
            f"{instead}, also in the least safeties and in [require]"
        )
        yield always(NOT_RATED, mesh.key, text)
    if not check.plastic:
        text = f"no ISO 6336 rating, only a check of the stresses: {next(unrated(mesh))}"
        yield always("not-rated", mesh.key, text)
        yield from out_of_range(
            f"The stress check{mesh.among}",
            _MESH_RANGES,
            at,
            mesh.key,
            affects="fatigue",
            cause="The stress check",
        )
    for at_root, at_flank in zip(check.roots, check.flanks, strict=True):
        yield from _strength_warnings(at_root, "sigma_Flim", "root")
        if at_root.basis != "vdi2736":  # which judges such a flank by its wear
            yield from _strength_warnings(at_flank, "sigma_Hlim", "flank")
    if not check.plastic:
        yield from _implausible_load_factors(at)


def _strength_warnings(part: CheckedPart, key: str, place: str) -> Iterator[Finding]:
    material = part.member.material
    if part.basis == "static":
        text = (
            f"the {place} of {material.name} is judged only by its static strength, and "
            f"repeated load damages it at a far lower stress; give {key} for your life"
        )
    elif part.basis is None:
        text = f"the {place} of {material.name} is not judged; give {key} or tensile_strength"
    else:
        return
    yield always("fatigue-limit-missing", material.table.key(key), text)


def _mesh_warnings(rating: MeshRating) -> Iterator[Finding]:
    if rating.agma is None:
        yield from _iso_warnings(rating)
        return
    yield from agma_warnings(rating.agma, rating.oil)
    for finding in _iso_warnings(rating):
        # Resonance is the mesh's own; the others would seem to speak of AGMA's safeties.
        yield finding if finding.code == "resonance" else _of_comparison(finding)


def _of_comparison(finding: Finding) -> Finding:
    return replace(
        finding, message=lambda: f"{finding.message()} (for the ISO rating beside AGMA's)"
    )


def _iso_warnings(rating: MeshRating) -> Iterator[Finding]:
    at, key, line_load = rating.at, rating.at.mesh.key, rating.loads.line_load
    yield from out_of_range(
        f"The ISO 6336 rating{at.mesh.among}",
        _MESH_RANGES,
        at,
        key,
        affects="fatigue",
        cause="The ISO 6336 rating",
    )
    if at.influences.given("K_gamma") is None:
        yield from out_of_range(
            "The table of the load sharing factor K_gamma",
            [_PLANETS],
            at.mesh,
            key,
            affects="fatigue",
        )
    if (
        not any(gear.internal for gear in at.mesh.pair.gears)
        and at.influences.given("c_prime") is None
    ):
        yield from out_of_range(
            f"The ISO 6336 stiffness{at.mesh.among}",
            [_SHIFT_SUM],
            at,
            key,
            affects="fatigue",
            cause="The ISO 6336 stiffness",
        )
    yield from _implausible_load_factors(at)
    yield from unsuited_modifications(at, line_load)
    yield _deep_teeth(at)
    resonant = in_resonance(at.influences.values["N"], line_load)
    yield Finding(
        "resonance",
        key,
        at_any_point(resonant),
        lambda: (
            f"the {at.mesh.name} mesh runs near its natural frequency at duty point "
            f"{resonant.argmax() + 1}, where its dynamic load is uncertain; "
            "change the teeth, masses or speed"
        ),
    )
    for gear, fatigue in zip(at.gears, rating.bending, strict=True):
        title, where = "The ISO 6336 root stress", gear.member.key
        yield from out_of_range(title, _ROOT_RANGES, gear, where, affects="S_F")
        # A crack through a thin rim is a failure that the root's safety does not measure.
        yield from out_of_range(title, [_RIM], gear, where, cause=THIN_RIM)
        yield Finding(
            "not-rated",
            gear.member.key,
            np.isnan(fatigue.safety),
            lambda: "method B finds no critical root section on this tooth; give Y_F and Y_S",
        )
        yield from _outside_its_class(gear.member.material)
    if not rating.oiled:
        oil = "a bath of the base oil" if rating.oil else "the thinnest oil"
        text = f"ISO 6336 is for oiled gears; the pitting safety assumes {oil}, and scuffing "
        text += "is not rated"
        yield always("out-of-range", key, text, cause=NO_OIL)


def _implausible_load_factors(at: RatedMesh) -> Iterator[Finding]:
    """At the highest torque only: a large factor on an idling point does no harm."""
    heaviest = at.force == at.force.max(axis=0)
    for symbol, most in _MOST_PLAUSIBLE.items():
        if at.influences.given(symbol) is None:
            yield Finding(
                "out-of-range",
                at.mesh.key,
                at_any_point(heaviest & (at.influences.values[symbol] > most)),
                partial(_too_large, at, symbol),
                affects="fatigue",
                cause=_FACTOR_NAMES[symbol],
            )


def _too_large(at: RatedMesh, symbol: str) -> str:
    return (
        f"{_FACTOR_NAMES[symbol]} {symbol}{at.mesh.among} is above {_MOST_PLAUSIBLE[symbol]}: "
        "the mesh's errors are large for its load, so the pitting and root safeties are rough; "
        "check accuracy_grade and face_width, "
        f"or give {symbol}"
    )


def _deep_teeth(at: RatedMesh) -> Finding:
    pair = at.mesh.pair
    ratio = root.virtual_contact_ratio(pair) if at.edition == 2019 else pair.transverse_ratio
    return Finding(
        "out-of-range",
        at.mesh.key,
        (ratio >= 2) & (pair.overlap_ratio < 1),
        lambda: (
            f"the ISO 6336 rating{at.mesh.among} steps at a contact ratio of 2, and is unchecked "
            "beyond it; it counts on teeth accurate enough for two pairs to share the load"
        ),
        affects="fatigue",
        cause="The ISO 6336 rating",
    )


def _untested_materials(rating: Rating) -> Iterator[Finding]:
    """An oil's load stages are measured on case-carburized gears."""
    for symbol, failure, stake in _OIL_LIMITS:
        found = [
            (mesh, member)
            for mesh, rated in rating.meshes.items()
            if rated.oiled and rated.at.influences.given(symbol) is None
            for member in mesh.members
            if member.material.treatment != "case-carburized"
        ]
        for where in dict.fromkeys(mesh.key for mesh, _ in found):
            gears = ", ".join(dict.fromkeys(gear.key for mesh, gear in found if mesh.key == where))
            text = (
                f"the oil's limit against {failure} is from tests on case-carburized gears, and is "
                f"unconfirmed for {gears}; give {symbol} in the stage's factors"
            )
            yield always(
                "out-of-range", where, text, affects=stake, cause="oil tested on other steel"
            )


def _surface_warnings(rating: Rating) -> Iterator[Finding]:
    for title, ranges, stake in _SURFACE_METHODS:
        if found := list(_ranges_left(rating, title, ranges)):
            at_any_slowness = [replace(r, low=-np.inf) if r.unit == "m/s" else r for r in ranges]
            cause = title if any(_ranges_left(rating, title, at_any_slowness)) else SLOW_FLANKS
            yield from (replace(finding, affects=stake, cause=cause) for finding in found)


def _ranges_left(
    rating: Rating, title: str, ranges: Sequence[Range[LoadedPair]]
) -> Iterator[Finding]:
    for mesh, rated in rating.meshes.items():
        if rated.oiled:
            yield from out_of_range(title, ranges, rated.loaded, mesh.key, rated.at.duty.working)


def _outside_its_class(material: Material) -> Iterator[Finding]:
    kind = CLASSES.get(material.treatment)
    if kind is None or material.has_limits:
        return
    hardness = material.number("hardness") * (HB_PER_HV if kind.brinell else 1)
    softest = kind.limits[material.table.value("quality")].hardness[0]
    yield Finding(
        "out-of-range",
        material.table.key("hardness"),
        hardness < softest,
        lambda: (
            f"the fatigue limits of {material.treatment} material hold from {softest:g} "
            f"{'HB' if kind.brinell else 'HV'}, not at {one(hardness):.0f}; "
            "give its treatment, or sigma_Hlim and sigma_Flim"
        ),
    )
    if not kind.surface_hardened:
        yield Finding(
            "out-of-range",
            material.table.key("hardness"),
            material.number("hardness") > _HARDENED_SURFACE,
            lambda: (
                f"{material.name} is rated as {material.treatment}, whose fatigue limits gain "
                f"nothing from {one(material.number('hardness')):.0f} HV; give the treatment of "
                "a hardened surface, or sigma_Hlim and sigma_Flim"
            ),
        )
    if material.rated and material.is_no_nitriding_steel:
        text = (
            f"{material.name} gets the fatigue limits of a nitriding steel, which are too high "
            'for it; give treatment = "nitrided-through-hardened"'
        )
        yield always("material-assumed", material.table.key("treatment"), text)
