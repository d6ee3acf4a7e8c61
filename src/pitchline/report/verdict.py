"""The answer, in the few lines that lead both the summary and the report."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from pitchline.report import units, wording
from pitchline.report.wording import figure
from pitchline.results.common import Check, JobResult

_MOST_CHECK_LINES = 4  # of more, only those that are not met get a line
_NO_WEAR = "nothing wears under this duty"

Rows = tuple[Sequence[str], Sequence[Sequence[str]]]  # headers, then rows
Tone = Literal["plain", "good", "bad", "open"]

# What a requirement is called and how its values are shown, where its key and a figure are unclear.
_CHECKS: dict[str, tuple[str, Callable[[float | None], str]]] = {
    "efficiency": ("efficiency", wording.percent),
    "max_loss": ("loss", lambda watts: "–" if watts is None else wording.power(watts)),
    "max_transmission_error": ("transmission error", lambda error: units.quantity(error, "µm")),
    "max_contact_pressure": ("pressure", lambda pressure: units.quantity(pressure, "MPa", 4)),
    "max_pressure_angle": ("pressure angle", lambda angle: f"{figure(angle)}°"),
    "max_tooth_temperature": ("temperature", lambda degrees: units.quantity(degrees, "°C")),
    "max_face_load_factor": ("face load factor", figure),
}
# These stand under their keys as bare numbers, which are metric. In US units they need a unit.
_UNITS_OF_CHECKS = {
    "max_oil_temperature": "°C",
    "max_roughness_ra": "µm",
    "slip_torque": "N·m",
    "max_slip_torque": "N·m",
    "max_outer_radius": "mm",
    "max_axial_length": "mm",
    "max_pressure": "MPa",
}


@dataclass(frozen=True)
class Line:
    label: str
    value: str
    note: str = ""
    tone: Tone = "plain"


def wear_life_line(
    hours: float | None,
    band: Sequence[float] | None,
    where: str | None,
    comparative: bool,
    service_life: float | None = None,
) -> Line:
    if hours is None or band is None or where is None:
        return Line("Wear life", wording.life(hours), _NO_WEAR)
    spread = f"{figure(band[0], 2)} to {figure(band[1], 2)} h"
    if comparative:
        note = f"comparative only, not a prediction ({spread}); {wording.place(where)}"
        return Line("Wear life", f"({wording.life(hours)})", note, "open")
    note = f"{wording.place(where)}; {spread} with scatter"
    if service_life is None:
        return Line("Wear life", wording.life(hours), note)
    lasts = hours >= service_life
    note += f"; {'outlasts' if lasts else 'short of'} the service life"
    return Line("Wear life", wording.life(hours), note, "good" if lasts else "bad")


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
        note = f"{still_open} more rules are open" if still_open else ""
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
        label, show = _CHECKS.get(name, (name, wording.life if name.endswith("life") else figure))
        if units.is_us() and name in _UNITS_OF_CHECKS:
            show = partial(units.quantity, unit=_UNITS_OF_CHECKS[name])
        outcome, tone = outcomes[check.passed]
        limit = "at most " * name.startswith("max_") + show(check.limit)
        note = f"{show(check.value)} against {limit}"
        if check.passed is None:
            note = f"cannot be judged against {limit}"
        yield Line(f"Required {label}", outcome, note, tone)
