"""The limits of `rules = "wind"`. They follow the topics of ISO 81400-4, not its text."""

from collections.abc import Iterator

from pitchline.analysis.findings import Finding, always
from pitchline.case.gearbox import Gearbox
from pitchline.formulas.arrays import Floats, batch
from pitchline.results.common import Check
from pitchline.results.gearbox.analysis import RuleOutcome

YEAR = 8766.0  # hours
SUMP_LIMIT = 85.0
_SUMMARY = "published summary of ISO 81400-4"
_DESIGNS = "published designs to ISO 81400-4"
_PRACTICE = "common practice"
_OURS = "Pitchline's own default"

# name: wording, limit, origin. A limit of None depends on the case.
RULES: dict[str, tuple[str, float | None, str]] = {
    "service_life": ("Service life, h", 20 * YEAR, _SUMMARY),
    "case_carburized": ("Share of external gears that are case-carburized", 1, _SUMMARY),
    "hardness": ("Least hardness of external gears, HV (60 HRC)", 697, _SUMMARY),
    "max_hardness": ("Highest hardness of external gears, HV (63 HRC)", 775, _SUMMARY),
    "max_accuracy_grade": ("Coarsest accuracy grade", 6, _SUMMARY),
    "bearing_life": ("Bearing life, h", None, _SUMMARY),
    "S_H": ("Safety against pitting", 1.25, _DESIGNS),
    "S_F": ("Safety against root breakage", 1.56, _DESIGNS),
    "K_gamma": ("Load sharing factor for the number of planets", None, _DESIGNS),
    "max_width_ratio": ("Face width over pinion diameter", 1.25, _PRACTICE),
    "planet_rim": ("Planet rim, modules", 3, _PRACTICE),
    "max_roughness_ra": ("Flank roughness Ra, µm", 0.8, _PRACTICE),
    "max_oil_temperature": ("Sump temperature, °C", SUMP_LIMIT, _PRACTICE),
    "bearing_static_safety": ("Static safety of bearings", 1.5, _OURS),
    "shaft_safety": ("Safety of shafts", 1.2, _OURS),
    "joint_safety": ("Safety of keys and splines", 1.0, _OURS),
}
_FOR_THE_DESIGNER = ("Housing stiffness", "Filters", "Oil monitoring", "Quality assurance")
_PREFERRED_BEARINGS = {"cylindrical-roller", "spherical-roller"}
_STATUS = {True: "met", False: "missed", None: "open"}


def limits(service_life: Floats) -> dict[str, Floats]:
    fixed = {name: batch(limit) for name, (_, limit, _) in RULES.items() if limit is not None}
    return fixed | {"bearing_life": service_life}


def safety_warnings(case: Gearbox) -> Iterator[Finding]:
    usual = [symbol for symbol in ("S_H", "S_F") if not case.require.given(symbol)]
    if case.require.rules and case.rating.method == "agma" and usual:
        text = (
            f"the wind rules' least {' and '.join(usual)} come from designs rated by ISO 6336, and "
            "are here asked of AGMA's safeties; give your own in [require]"
        )
        yield always("iso-only", "require.rules", text)


def _rule(
    name: str, wording: str, passed: bool | None, origin: str, check: Check | None = None
) -> RuleOutcome:
    value, limit = (check.value, check.limit) if check else (None, None)
    return RuleOutcome(
        name=name, rule=wording, status=_STATUS[passed], origin=origin, value=value, limit=limit
    )


def describe(
    checks: list[Check],
    given: list[str],
    lubrication_suits: bool | None,
    bearing_types: set[str],
) -> list[RuleOutcome]:
    """Every rule as met, missed or open."""
    rules = [
        _rule(name, wording, check.passed, "the case" if name in given else origin, check)
        for name, (wording, _, origin) in RULES.items()
        for check in checks
        if check.name == name
    ]
    rollers = bool(bearing_types) and bearing_types <= _PREFERRED_BEARINGS
    others = [
        ("bearing_types", "Cylindrical or spherical rollers are preferred", rollers or None),
        ("lubrication", "Lubrication is chosen from the thermal rating", lubrication_suits),
        ("seals", "Seals suit their shafts' speed: see the warnings", None),
        *((t.lower().replace(" ", "_"), f"{t}: for the designer", None) for t in _FOR_THE_DESIGNER),
    ]
    return rules + [_rule(name, wording, passed, _SUMMARY) for name, wording, passed in others]
