"""The answer, in the few lines that lead both the summary and the report."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from pitchline.report import units, wording
from pitchline.report.key_words import requirement_words
from pitchline.report.wording import figure
from pitchline.results.common import Check, JobResult

_MOST_CHECK_LINES = 4  # of more, only those that are not met get a line
_NO_WEAR = "nothing wears under this duty"

Rows = tuple[Sequence[str], Sequence[Sequence[str]]]  # headers, then rows
Tone = Literal["plain", "good", "bad", "open"]

_UPPER_LIMITS = ("max_", "ratio_tolerance", "planet_bearing_fit")
# The unit of a requirement's values, unless it is a life, a power, a share or a bare number.
_UNITS_OF_CHECKS = {
    "max_transmission_error": "µm",
    "max_contact_pressure": "MPa",
    "max_tooth_temperature": "°C",
    "max_oil_temperature": "°C",
    "max_roughness_ra": "µm",
    "slip_torque": "N·m",
    "max_slip_torque": "N·m",
    "max_outer_radius": "mm",
    "max_axial_length": "mm",
    "max_pressure": "MPa",
    "hardness": "HV",
    "max_hardness": "HV",
    "planet_rim": "modules",
}


@dataclass(frozen=True)
class Line:
    label: str
    value: str
    note: str = ""
    tone: Tone = "plain"
    aside: bool = False  # it tells what went into the calculation, and gets no card in a report


def wear_life_line(
    hours: float | None,
    band: Sequence[float] | None,
    where: str | None,
    comparative: bool,
    service_life: float | None = None,
) -> Line:
    if hours is None or band is None or where is None:
        return Line("Wear life", wording.life(hours), _NO_WEAR)
    if comparative:
        note = f"{wording.place(where)}; from a default coefficient, so only to compare designs"
        return Line("Wear life", rough_life(hours), note, "open")
    spread = f"{figure(band[0], 2)} to {figure(band[1], 2)} h"
    note = f"{wording.place(where)}; {spread} with scatter"
    if service_life is None:
        return Line("Wear life", wording.life(hours), note)
    lasts = hours >= service_life
    note += "" if lasts else "; short of the service life"
    return Line("Wear life", wording.life(hours), note, "good" if lasts else "bad")


def rough_life(hours: float) -> str:
    """Of a life that predicts nothing.

    >>> rough_life(68012), rough_life(1e9)
    ('about 68,000 h', 'over 10,000,000 h')
    """
    shown = wording.life(hours)
    return shown if shown.startswith("over") else f"about {wording.exact(float(f'{hours:.3g}'))} h"


def beside_first_rate(line: Line, first_rate: float | None) -> Line:
    """Flanks that wear in spread their load, which most hand calculations leave out."""
    if first_rate is None:
        return line
    note = f"{line.note}; {wording.life(first_rate)} if the flanks did not wear in"
    return replace(line, note=note)


def on_unworn_shape(line: Line) -> Line:
    """A life at the first rate of wear can be a tenth of the real one, so it says what it is."""
    if line.note == _NO_WEAR:
        return line
    return replace(line, note=f"{line.note}; at the first rate of wear")


def check_lines(result: JobResult) -> Iterator[Line]:
    checks = result.checks
    if len(checks) > _MOST_CHECK_LINES:
        checks = [check for check in checks if not check.passed]
        met = f"{len(result.checks) - len(checks)} of {len(result.checks)} met"
        still_open = sum(rule.status == "open" for rule in getattr(result, "rules", ()))
        note = f"{still_open} more rules cannot be judged here" if still_open else ""
        yield Line("Requirements", met, note, "plain" if checks else "good")
    yield from requirement_lines(checks)


def requirement_lines(checks: Sequence[Check]) -> Iterator[Line]:
    outcomes: dict[bool | None, tuple[str, Tone]] = {
        True: ("met", "good"),
        False: ("MISSED", "bad"),
        None: ("open", "open"),
    }
    for check in checks:
        name = check.name
        outcome, tone = outcomes[check.passed]
        bound = "at most " if name.startswith(_UPPER_LIMITS) else "at least "
        limit = bound + _required_value(name, check.limit)
        note = f"{_required_value(name, check.value)} against {limit}"
        if name == "service_life":  # an input, which would read as a calculated life
            note = f"the case is rated for {_required_value(name, check.value)}"
            note += "" if check.passed else f", and needs {limit}"
        elif not check.passed and f"{bound}{_required_value(name, check.value)}" == limit:
            side = "above" if name.startswith(_UPPER_LIMITS) else "below"
            note = f"just {side} {_required_value(name, check.limit)}"
        if check.passed is None:
            note = f"cannot be judged against {limit}"
        yield Line(f"Required {requirement_words(name)}", outcome, note, tone)


def _required_value(name: str, value: float | None) -> str:
    if name.endswith("life"):
        return wording.life(value)
    if value is None:
        return "–"
    if name in ("efficiency", "case_carburized", "ratio_tolerance"):
        return wording.percent(value)
    if name == "max_loss":
        return wording.power(value)
    if name in _UNITS_OF_CHECKS:
        return units.quantity(value, _UNITS_OF_CHECKS[name], 4 if abs(value) >= 1000 else 3)
    if name == "max_accuracy_grade":
        return wording.exact(value)
    return figure(value) + "°" * (name == "max_pressure_angle")


def is_check(line: Line) -> bool:
    return line.label.startswith(("Required ", "Requirements"))
