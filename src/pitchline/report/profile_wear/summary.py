"""The answer of a wear run on a profile pair, and the few rows that fit a terminal."""

from collections.abc import Iterator

from pitchline.report import units, wording
from pitchline.report.verdict import Line, Rows, wear_life_line
from pitchline.report.wording import figure
from pitchline.results.profile_pair import ProfilePairWear

_ENDS = {
    "wear-limit": "the wear limit",
    "time": "the given time",
    "worn-through": "a nose worn away",
    "contact-lost": "loss of contact",
}


def headline(result: ProfilePairWear) -> str:
    return f"{result.name or 'Profile pair'}: wear"


def answers(result: ProfilePairWear) -> Iterator[Line]:
    if result.stopped_by != "time":
        yield wear_life_line(
            result.life_h, result.life_band_h, result.stopped_at, result.life_comparative
        )
    if result.stopped_by == "no-wear":
        return
    note = f"after {wording.life(result.hours)}, {figure(result.cycles)} cycles"
    yield Line("Stopped by", _ENDS[result.stopped_by], note)
    note = "the wear life if the profiles kept their new shape"
    yield Line("Without wearing in", wording.life(result.frozen_life_h), note)
    new, worn = result.history[0], result.history[-1]
    if result.follower == "rotating":
        lost = f"{figure(worn.lost_motion_deg)}°"
        note = f"swing {figure(new.swing_deg, 4)} → {figure(worn.swing_deg, 4)}°"
    else:
        lost = units.quantity(worn.lost_motion_mm, "mm")
        stroke = units.quantity(worn.stroke_mm, "mm", 4)
        note = f"stroke {units.number(new.stroke_mm, 'mm', 4)} → {stroke}"
    yield Line("Lost motion", lost, f"at most; {note}")


def tables(result: ProfilePairWear) -> Iterator[Rows]:
    rows = [
        [
            wording.place(body.body),
            units.number(body.max_wear_um, "µm", us="mil"),
            units.number(body.wear_limit_mm, "mm"),
            units.number(body.worn_volume_mm3, "mm³"),
        ]
        for body in result.bodies
    ]
    yield units.wear_headings("body", "deepest wear, µm", "limit, mm", "worn volume, mm³"), rows
