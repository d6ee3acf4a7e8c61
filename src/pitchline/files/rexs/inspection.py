"""The limits of a gear's tooth thickness, and how it is measured."""

from pitchline.case.gears import GearInput
from pitchline.files.rexs.parts import Part, Table
from pitchline.formulas.inspection.din3967 import ALLOWANCE_SERIES, TOLERANCE_SERIES

CODE = "tooth_thickness_deviation_tolerance_series_din_3967_1978"
LIMITS = "chordal_tooth_thickness_upper_deviation", "chordal_tooth_thickness_lower_deviation"
LARGEST_ALLOWANCE = 0.5  # modules


def inspection_keys(gear: Part, module: float, allowance: float | None, where: str) -> Table:
    """`allowance` is what the model's cutting data give, at which the tooth stays rated."""
    count = gear.number("number_of_teeth_for_span_measurement")
    gauges = {
        "teeth_spanned": count and abs(round(count)),
        "ball_diameter": gear.number("diameter_of_measuring_ball_or_pin", "mm"),
    }
    keys = gear.parts.within(GearInput, where, gauges)
    if tolerance := _limits(gear, module) or _code(gear, where):
        keys |= {"thickness_tolerance": tolerance, "thickness_allowance": allowance or 0.0}
    return keys


def _limits(gear: Part, module: float) -> list[float] | None:
    """Exporters write 0 for "not known"."""
    given = [limit for name in LIMITS if (limit := gear.number(name, "mm")) is not None]
    largest = min(LARGEST_ALLOWANCE * module, GearInput.bounds("thickness_allowance")[1])
    usable = len(given) == 2 and 0 < max(map(abs, given)) <= largest
    return sorted(given, reverse=True) if usable else None


def _code(gear: Part, where: str) -> str | None:
    code = gear.text(CODE).lower()
    if code[:-2] in ALLOWANCE_SERIES and code[-2:] in TOLERANCE_SERIES:
        return code
    if code:
        text = f"the thickness tolerance of {gear} is no code of DIN 3967; it is ignored"
        gear.parts.note("import-implausible", f"{where}.thickness_tolerance", text)
    return None
