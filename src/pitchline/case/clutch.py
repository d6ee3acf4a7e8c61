"""The case of kind "clutch"."""

from typing import Any

from pydantic import field_validator

from pitchline.case.base import CaseModel, choice, number, numbers, plain, refuse, table
from pitchline.case.head import Head
from pitchline.case.optimize import Optimize
from pitchline.case.pairs import Pairs, read_pairs
from pitchline.case.side_file import side_file
from pitchline.formulas.clutch.linings import LININGS

MOST_SEGMENTS = 50
_KEYS = {  # of each shape: those that it needs, then those that a later segment may leave out
    "disc": (("outer_radius",), ("inner_radius",)),
    "cone": (("outer_radius", "angle"), ("inner_radius",)),
    "sphere": (("radius",), ("inner_radius", "outer_radius")),
    "exponential": (("rate", "start", "end"), ("offset",)),
    "points": (("points",), ()),
}
_JOINS = "where the segment before ends"


class Segment(CaseModel):
    """A piece of one surface's contact line. Segments follow each other outward."""

    shape: str = choice(
        _KEYS, "Shape of the segment. It decides which of the other keys apply.", ...
    )
    inner_radius: float | None = number(
        "mm", 0, 1e4, "Inner radius of a disc, cone or sphere.", absent=_JOINS
    )
    outer_radius: float | None = number(
        "mm", 1e-3, 1e4, "Outer radius of a disc, cone or sphere.", absent="a sphere's radius"
    )
    angle: float | None = number("°", 0, 90, "Angle of a cone's line to the axis; 90 is a disc.")
    radius: float | None = number("mm", 1e-3, 1e6, "Radius of a sphere.")
    offset: float | None = number(
        "mm", -1e4, 1e4, "Offset of an exponential, r = offset + exp(rate·x).", absent=_JOINS
    )
    rate: float | None = number(
        "1/mm", -100, 100, "Rate of an exponential, r = offset + exp(rate·x)."
    )
    start: float | None = number("mm", -1e4, 1e4, "First x of an exponential.")
    end: float | None = number("mm", -1e4, 1e4, "Last x of an exponential.")
    points: Pairs | None = side_file(
        "contact_line", "File with columns x and radius; or a list of [x, radius]."
    )

    @field_validator("points", mode="before")
    @classmethod
    def _read_points(cls, value: Any) -> Any:
        return read_pairs(value, "[x, radius]")

    def check_keys(self) -> None:
        needed, optional = _KEYS[self.shape]
        for key in self.given(*type(self).model_fields):
            if key not in ("shape", *needed, *optional):
                takes = ", ".join(needed + optional)
                refuse(f'has no effect here; shape = "{self.shape}" takes {takes}', key)
        for key in needed:
            self.need_one_of(key)


class Feedback(CaseModel):
    """A ramp through which the torque unloads the spring."""

    ramp_angle: float = number(
        "°", 0, 85, "Angle of the ramp. The axial force falls by torque·tan(angle)/radius.", ...
    )
    radius: float = number("mm", 1e-3, 1e4, "Radius at which the ramp acts.", ...)


class Slip(CaseModel):
    """One slip at the slip torque, for its heat."""

    speed: float = number("rpm", 0, 1e6, "Speed of one side relative to the other.", ...)
    duration: float = number("s", 0, 1e6, "Duration of the slip. A bare number is in seconds.", ...)
    thickness: float = number("mm", 0.01, 1000, "Thickness of the steel behind each surface.", 5.0)
    temperature: float = number("°C", -50, 500, "Temperature before the slip.", 25.0)


class ClutchRequire(CaseModel):
    """Requirements on a clutch. Each is a minimum, unless its name begins with max."""

    slip_torque: float | None = number(
        "N·m", 0, 1e9, "The lowest slip torque over the friction range, new or run in."
    )
    max_slip_torque: float | None = number(
        "N·m", 0, 1e9, "The highest slip torque over the friction range, new or run in."
    )
    max_torque_spread: float | None = number("", 1, 100, "Highest slip torque over the lowest.")
    max_outer_radius: float | None = number(
        "mm", 1e-3, 1e4, "Outer radius of the friction surface."
    )
    max_axial_length: float | None = number("mm", 0, 1e4, "Axial length of one friction surface.")


class Clutch(Head):
    """A friction safety clutch."""

    kind: str = choice(["clutch"], "What the case describes.", "clutch")
    lining: str | None = choice(
        LININGS, "Lining material. It gives the friction range and the allowable pressure."
    )
    wet: bool = plain("The lining runs in oil.", False)
    friction_coefficient: float | None = number(
        "", 1e-3, 2, "Friction coefficient of the lining.", absent="the middle of its range"
    )
    friction_range: tuple[float, ...] | None = numbers(
        "",
        1e-3,
        2,
        "Lowest and highest friction coefficient, as [low, high].",
        absent="the lining's",
    )
    allowable_pressure: float | None = number(
        "MPa", 1e-3, 1e4, "Pressure that the lining may carry.", absent="the lining's"
    )
    axial_force: float | None = number("N", 1e-6, 1e9, "Axial force of the spring.")
    slip_torque: float | None = number(
        "N·m",
        1e-9,
        1e9,
        "Wanted slip torque, in place of axial_force. Pitchline finds the force that gives it.",
    )
    surfaces: int = number("", 1, 200, "Number of friction surfaces, all under the same force.", 1)
    pressure_model: str = choice(
        ["uniform-wear", "uniform-pressure"],
        "Distribution of the pressure: that of a run-in surface, or of a new one.",
        "uniform-wear",
    )
    self_locking_angle: float | None = number(
        "°",
        0.01,
        80,
        "The surface jams where its angle to the axis is less than this.",
        absent="15, or atan of the highest friction",
    )
    journal_factor: bool = plain(
        "Multiply the friction by 4/π, as for a journal. This does not suit a disc or cone.", False
    )
    feedback: Feedback | None = plain("A ramp that narrows the spread of the slip torque.")
    slip: Slip | None = plain("One slip, for the temperature rise.")
    segment: tuple[Segment, ...] = plain(
        "The pieces of the friction surface, from the inside out.", ..., max_length=MOST_SEGMENTS
    )
    require: ClutchRequire = table(ClutchRequire)
    optimize: Optimize | None = plain("What `pitchline optimize` searches.")

    def check_keys(self) -> None:
        self.need_one_of("axial_force", "slip_torque")
        if not self.given("friction_coefficient", "friction_range", "lining"):
            refuse("is missing; give it, a friction_range or a lining", "friction_coefficient")
        self.allow_only_if(not self.wet or bool(self.lining), "wet", needs="a lining")
        span = self.friction_range
        if span is not None and not (len(span) == 2 and span[0] <= span[1]):
            refuse("must be two numbers, [low, high]", "friction_range")
        if not self.segment:
            refuse("is empty; give at least one [[segment]]", "segment")
        for key in ("inner_radius", "offset"):
            first = self.segment[0]
            if key in _KEYS[first.shape][1] and first.shape != "sphere" and not first.given(key):
                refuse("is missing; the first segment needs it", f"segment.1.{key}")
