"""What AGMA 2101 and 908 do not cover, and so what a requirement cannot be met on."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from pitchline.analysis.causes import NO_OIL, OIL_RANGE
from pitchline.analysis.findings import ALWAYS, Finding, always, one, out_of_range
from pitchline.analysis.gearbox.duty import at_any_point
from pitchline.analysis.gearbox.rating.agma.mesh import AgmaMesh
from pitchline.case.keys import case_keys
from pitchline.formulas.arrays import Mask
from pitchline.formulas.lubrication.oil import Oil
from pitchline.formulas.model import Range
from pitchline.formulas.rating import agma_geometry, agma_loads, agma_strength

NOT_RATED = "agma-not-rated"
_BOTH = "S_H", "S_F"
# A factor of ISO 6336 that a user may expect to count here too, and AGMA's in its place.
_COUNTERPARTS = {
    "K_v": "K_v", "K_Hbeta": "K_H", "Z_E": "Z_E", "Z_NT": "Z_N", "Z_W": "Z_W", "Y_NT": "Y_N",
    "Y_M": "Y_M", "Y_B": "K_B",
}  # fmt: skip
_SHORTENED = 1.005  # the path from tip to tip, over that on the involutes
_OVERHUNG = 0.5  # of the span, from its middle
_WIDTH_RANGES: tuple[Range[AgmaMesh], ...] = (
    Range("face width", "mm", lambda m: m.at.mesh.pair.face_width, high=agma_loads.MOST_WIDTH),
    Range(
        "face width over pinion diameter",
        "",
        lambda m: m.at.mesh.pair.face_width / m.pinion_diameter,
        high=agma_loads.MOST_WIDTH_RATIO,
    ),
    Range("pinion's offset over its bearings' span", "", lambda m: m.offset, high=_OVERHUNG),
)
_GEOMETRY_RANGES: tuple[Range[AgmaMesh], ...] = (
    Range("helix angle", "°", lambda m: np.degrees(m.at.mesh.pair.system.helix_angle), high=50),
)


class Gap(NamedTuple):
    safeties: tuple[str, ...]
    where: str
    applies: Mask  # by design
    reason: Callable[[], str]

    def finding(self) -> Finding:
        def message() -> str:
            return f"{self.reason()}. Until then no required {' or '.join(self.safeties)} is met"

        return Finding(NOT_RATED, self.where, self.applies, message)


def gaps(mesh: AgmaMesh) -> Iterator[Gap]:
    at, pair, given = mesh.at, mesh.at.mesh.pair, mesh.influences.given
    if given("K_v") is None:
        end = agma_loads.highest_speed(mesh.grade)
        speed = np.where(at.force > 0, mesh.speed, 0)
        yield Gap(
            _BOTH,
            at.mesh.key,
            at_any_point(speed > end),
            lambda: (
                f"AGMA's K_v for A{one(mesh.grade):g} ends at {one(end):.3g} m/s, and is continued "
                f"to {speed.max():.3g} m/s; choose a finer accuracy_grade, or give agma.K_v"
            ),
        )
    ratio, spur = pair.transverse_ratio, ~agma_geometry.fully_helical(pair)
    computed = [gear.influences.given("J") is None for gear in mesh.gears]
    lacking = ("S_H",) * (given("I") is None) + ("S_F",) * any(computed)
    if lacking:
        yield Gap(
            lacking,
            at.mesh.key,
            (ratio >= 2) | (spur & (ratio < 1)),
            lambda: (
                f"AGMA 908 covers transverse contact ratios from 1 to 2, not the {one(ratio):.2f}"
                f"{at.mesh.among}, so I and J are estimates"
                f"{', with the whole load on one pair of teeth' * bool(spur.all())}; "
                "give agma.I and each gear's agma.J"
            ),
        )
        whole = agma_geometry.counted_contact_ratio(pair)
        yield Gap(
            lacking,
            at.mesh.key,
            ~spur & (whole > _SHORTENED * ratio),
            lambda: (
                f"AGMA 908 counts a transverse contact ratio of {one(whole):.2f}{at.mesh.among}, "
                f"but the involutes give {one(ratio):.2f}, so I and J are too high; raise the "
                "profile_shift, or give agma.I and each gear's agma.J"
            ),
        )
    for side, member in enumerate(at.mesh.members):
        if not mesh.has_geometry_factor(side):
            text = (
                "AGMA 908 has no J for internal teeth, so ISO 6336's S_F of this gear stands in "
                "the least safety; give its agma.J"
            )
            yield Gap(("S_F",), member.key, ALWAYS, text.__str__)
        elif computed[side]:
            text = (
                "AGMA 908 does not cover undercut teeth, so J is an estimate from the undercut "
                "fillet; raise the profile_shift, or give agma.J"
            )
            yield Gap(("S_F",), member.key, member.shape.undercut, text.__str__)
        material = member.material
        keys = zip(_BOTH, case_keys("sigma_HP", "sigma_FP"), strict=True)
        if material.unlike.any() and (
            lacking := tuple(s for s, k in keys if not material.table.has(k))
        ):
            text = f"{material.why_unlike}, but gets its allowables; give sigma_HP and sigma_FP"
            yield Gap(lacking, material.table.path, material.unlike, text.__str__)


def agma_warnings(mesh: AgmaMesh, oil: Oil | None) -> Iterator[Finding]:
    at, key, given = mesh.at, mesh.at.mesh.key, mesh.influences.given
    yield from (gap.finding() for gap in gaps(mesh))
    yield from out_of_range(
        f"AGMA 908{at.mesh.among}", _GEOMETRY_RANGES, mesh, key, affects="fatigue", cause="AGMA 908"
    )
    if given("K_H") is None and not at.elastic:
        yield from out_of_range(
            f"AGMA's empirical load distribution factor K_H{at.mesh.among}",
            _WIDTH_RANGES,
            mesh,
            key,
            affects="fatigue",
            cause="AGMA's load distribution factor",
        )
        text = (
            "AGMA's empirical load distribution factor K_H leaves out the stated misalignment and "
            "helix_slope; give "
            'agma.K_H, or rating.face_load = "contact"'
        )
        yield Finding("out-of-range", key, at.stated_slope > 0, text.__str__)
    if oil is not None and given("Y_theta") is None:
        hottest = agma_strength.HOTTEST_OIL
        text = f"AGMA's allowable stresses hold up to {hottest:g} °C; give agma.Y_theta"
        yield Finding("out-of-range", key, oil.temperature > hottest, text.__str__, cause=OIL_RANGE)
    yield from _only_for_iso(mesh)
    if oil is None:
        yield always(
            "out-of-range",
            key,
            (
                "AGMA 2101 is for lubricated gears, and these run dry; "
                "lubricate them, or confirm the rating by a test"
            ),
            cause=NO_OIL,
        )
    for side, (gear, root) in enumerate(zip(mesh.gears, mesh.bending, strict=True)):
        where = at.mesh.members[side].key
        yield from gear.material.warnings()
        if root:
            text = "AGMA 908 finds no critical root section on this tooth; give agma.J"
            yield Finding(NOT_RATED, where, np.isnan(gear.influences.values["J"]), text.__str__)
        if not gear.material.kind.iron and any(
            gear.influences.given(symbol) is None for symbol in ("Z_N", "Y_N")
        ):
            text = "AGMA's life curves end at 10¹⁰ cycles, and are continued beyond"
            cycles = at.cycles(side).sum(axis=0)
            yield Finding(
                "out-of-range",
                where,
                cycles > agma_strength.MOST_CYCLES,
                text.__str__,
                affects="fatigue",
                cause="AGMA's life curves",
            )


def _only_for_iso(mesh: AgmaMesh) -> Iterator[Finding]:
    missing = {
        of_iso: own
        for of_iso, own in _COUNTERPARTS.items()
        for by_iso, by_agma in zip(mesh.at.gears, mesh.gears, strict=True)
        if by_iso.influences.given(of_iso) is not None and by_agma.influences.given(own) is None
    }
    if mesh.at.elastic:
        missing.pop("K_Hbeta", None)
    if missing:
        text = (
            f"only the ISO rating takes the given {', '.join(missing)}; for AGMA's safeties, give "
            f"{', '.join(f'agma.{symbol}' for symbol in missing.values())}"
        )
        yield always("iso-only", mesh.at.mesh.key, text)
