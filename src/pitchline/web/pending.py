"""The answers that are too costly to follow a slider, and the places kept for them."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any

from pitchline.analysis.gearbox.checks.requirements import checked_before
from pitchline.analysis.gearbox.describe.analysis import analyze_design
from pitchline.analysis.gearbox.describe.plastics import plastic_limits
from pitchline.analysis.gearbox.describe.rating import limits, micropitting_limits
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies.loss_band import has_loss_band
from pitchline.analysis.jobs import headed
from pitchline.case.gearbox import Gearbox
from pitchline.report.gearbox.safety_lines import FIRST_LIMIT
from pitchline.report.gearbox.summary import LOSS_BAND
from pitchline.report.key_words import requirement_words
from pitchline.report.verdict import Line
from pitchline.report.verdict_line import VERDICT
from pitchline.results.common import Check
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.record import changed


def quick_result(case: Gearbox, design: Evaluation) -> GearboxAnalysis:
    """Without wearing the flanks: its limits are the rating's, and a required life stays open.

    `design` is that of the case without its required worn-in life.
    """
    result = headed(design.case, "analyze", analyze_design(design))
    checks = result.checks
    if (required := case.require.worn_in_life) is not None:
        left_open = Check(name="worn_in_life", value=None, limit=required, passed=None)
        place = sum(check.name in checked_before(left_open.name) for check in checks)
        checks = [*checks[:place], left_open, *checks[place:]]
    of_teeth = [*limits(design.rating), *plastic_limits(design.plastic)]
    of_flanks = list(micropitting_limits(design.rating))
    return changed(result, checks=checks, limits=of_teeth, micropitting_limits=of_flanks)


def with_places_kept(
    answers: Iterable[Line], result: GearboxAnalysis, case: Gearbox, design: Evaluation
) -> Iterator[dict[str, Any]]:
    """So that nothing on the page moves when the costly answers come."""
    instead: dict[str, tuple[str, ...]] = {FIRST_LIMIT: ()}  # its place is kept at the top
    if design.contact.elastic:
        instead["Peak pressure"] = ("Peak pressure", "Transmission error")
        if result.wear_life_h is not None:
            instead["Wear life"] = ("Wear life",)
    if case.require.worn_in_life is not None:
        required = f"Required {requirement_words('worn_in_life')}"
        instead |= {label: (label,) for label in (required, "Requirements")}
    has_bearing_life = result.bearing_life_h is not None
    has_wear_limit = result.wear_life_h is not None and any(
        design.wear_model.calibrated(gear.material) for gear in design.train.members
    )
    yield _pending(VERDICT)
    if result.limits or has_bearing_life or has_wear_limit:
        yield _pending(FIRST_LIMIT)
    for line in answers:
        if has_bearing_life and line.label == "Wear life":
            yield _pending("Bearing life")
        yield from map(_pending, instead[line.label]) if line.label in instead else [asdict(line)]
        if line.label == "Power loss" and has_loss_band(design):
            yield _pending(LOSS_BAND)


def _pending(label: str) -> dict[str, Any]:
    return asdict(Line(label, "…")) | {"pending": True}
