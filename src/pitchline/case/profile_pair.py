"""The case of kind "profile-pair"."""

from collections.abc import Iterator
from typing import Any, Self

from pydantic import field_validator, model_validator
from pydantic.functional_validators import ModelWrapValidatorHandler

from pitchline.case import materials
from pitchline.case.base import CaseModel, Conflict, choice, number, numbers, plain, refuse, table
from pitchline.case.cam_program import ProgramStep, program_conflicts, refuse_lengths
from pitchline.case.head import Head
from pitchline.case.optimize import Optimize
from pitchline.case.pairs import Pairs, read_pairs
from pitchline.case.side_file import side_file
from pitchline.case.tribology import FrictionInput, OilInput, Wear, check_oil_is_there


class ProfileInput(CaseModel):
    """A profile about its own pivot, at the start position."""

    points: Pairs | None = side_file(
        "points", "File with columns x, y or angle, radius; or a list of [x, y]."
    )
    closed: bool | None = plain("Whether the points go all round.", absent="true if the ends meet")
    shape: str | None = choice(["flat", "circle"], "A simple shape, in place of points.")
    radius: float | None = number("mm", 1e-3, 1e5, "Radius of a circle.")
    eccentricity: float = number(
        "mm", 0, 1e5, "Offset of a driving circle's centre from its pivot, along +x.", 0.0
    )
    offset: float = number(
        "mm",
        -1e5,
        1e5,
        "Distance of a turning flat from its pivot, or the x of a translating shape.",
        0.0,
    )
    length: float | None = number("mm", 1e-3, 1e6, "Length of a flat face.", absent="long enough")
    material: str = plain(
        "One of the case's materials, or a built-in one.", materials.DEFAULT_MATERIAL
    )
    roughness_ra: float = number("µm", 0.005, 25, "Roughness Ra of the profile.", 0.6)
    wear_limit: float = number("mm", 1e-5, 1e3, "Depth of wear that ends the profile's life.", 0.2)

    def outline_keys(self) -> tuple[str, ...]:
        """The ways to give the profile."""
        return "points", "shape"

    @property
    def is_round(self) -> bool:
        return self.shape in ("circle", "roller")

    @field_validator("points", mode="before")
    @classmethod
    def _read_points(cls, value: Any) -> Any:
        return read_pairs(value, "[x, y]")

    def check_keys(self) -> None:
        self.need_one_of(*self.outline_keys())
        self.allow_only_if(self.points is not None, "closed", needs="points")
        self.allow_only_if(self.shape is not None, "offset", needs="a shape")
        circle = self.shape == "circle"
        self.allow_only_if(self.is_round, "radius", needs='shape = "circle" or "roller"')
        self.allow_only_if(circle, "eccentricity", needs='shape = "circle"')
        self.allow_only_if(self.shape == "flat", "length", needs='shape = "flat"')
        if self.is_round and self.radius is None:
            refuse(f"is missing; a {self.shape} needs it", "radius")


class Driver(ProfileInput):
    """The driving profile: as drawn, or a cam that is made for the follower's motion."""

    program: tuple[ProgramStep, ...] | None = plain(
        "The follower's rises, falls and dwells over one turn from angle 0, in place of points."
    )
    lift: Pairs | None = side_file(
        "lift_table",
        "The follower's lift, in place of points: a file with columns angle, lift; or a list of "
        "such pairs.",
    )
    base_radius: float | None = number(
        "mm", 1e-3, 1e5, "Base circle radius of a cam that is made from a program or a lift."
    )
    max_pressure_angle: float | None = number(
        "°",
        1,
        80,
        "Largest pressure angle allowed. Pitchline finds the least base radius that keeps to it.",
    )
    min_curvature_radius: float | None = number(
        "mm",
        1e-3,
        1e5,
        "Least convex radius of curvature allowed on the cam. Pitchline finds the least base "
        "radius that keeps to it.",
    )

    @field_validator("lift", mode="before")
    @classmethod
    def _read_lift(cls, value: Any) -> Any:
        return read_pairs(value, "[angle, lift]")

    @property
    def is_from_motion(self) -> bool:
        return bool(self.given("program", "lift"))

    def outline_keys(self) -> tuple[str, ...]:
        return *super().outline_keys(), "program", "lift"

    def check_keys(self) -> None:
        super().check_keys()
        limits = "max_pressure_angle", "min_curvature_radius"
        self.allow_only_if(self.is_from_motion, "base_radius", *limits, needs="program or lift")
        if self.is_from_motion:
            self.need_one_of("base_radius", *(self.given(*limits)[:1] or limits))
        if self.program is not None and all(step.dwell is not None for step in self.program):
            refuse("needs a rise and a fall", "program")

    def conflicts(self) -> Iterator[Conflict]:
        yield from program_conflicts(self.program) if self.program else ()


class Follower(ProfileInput):
    """The driven profile, and what holds it against the driver."""

    shape: str | None = choice(
        ["flat", "circle", "roller"],
        "A simple shape, in place of points. A circle slides; a roller turns freely.",
    )
    radius: float | None = number("mm", 1e-3, 1e5, "Radius of a circle or a roller.")
    slip: float = number("", 0, 1, "Share by which a roller's surface lags the driver's.", 0.0)
    motion: str | None = choice(
        ["translating", "rotating"],
        "The follower translates along +y, or rotates about (center_distance, 0).",
        absent="rotating with a torque, else translating",
    )
    center_distance: float | None = number(
        "mm", 1e-3, 1e5, "Distance between the pivots. Give it here or at the top level."
    )
    arm_length: float | None = number(
        "mm", 1e-3, 1e5, "Distance from the pivot to the centre of a circle or roller."
    )
    force: float | None = number(
        "N", 0, 1e9, "Force on a translating follower at its lowest position."
    )
    spring_rate: float = number(
        "N/mm", 0, 1e9, "Rate of the spring that adds to the force as the follower rises.", 0.0
    )
    mass: float = number("kg", 0, 1e6, "Mass of all that translates with the follower.", 0.0)
    torque: float | None = number(
        "N·m", 0, 1e9, "Torque on a rotating follower at its lowest position."
    )
    torsion_rate: float = number(
        "N·m/°",
        0,
        1e9,
        "Rate of the spring that adds to the torque as the follower is pushed.",
        0.0,
    )
    inertia: float = number(
        "kg·m²", 0, 1e9, "Moment of inertia of all that rotates with the follower.", 0.0
    )

    @property
    def rotates(self) -> bool:
        return self.motion == "rotating" or (self.motion is None and self.torque is not None)

    def check_keys(self) -> None:
        super().check_keys()
        turning = "torque", "torsion_rate", "inertia", "arm_length", "center_distance"
        self.allow_only_if(self.rotates, *turning, needs='motion = "rotating"')
        sliding = "force", "spring_rate", "mass"
        self.allow_only_if(not self.rotates, *sliding, needs='motion = "translating"')
        self.need_one_of("torque" if self.rotates else "force")
        self.allow_only_if(False, "eccentricity", needs="a driver; use offset or arm_length")
        self.allow_only_if(self.is_round, "arm_length", needs='shape = "circle" or "roller"')
        self.allow_only_if(self.shape == "roller", "slip", needs='shape = "roller"')
        if self.rotates and self.is_round:
            self.allow_only_if(False, "offset", needs="a flat; use arm_length")
            if self.arm_length is None:
                refuse("is missing; give the distance from the pivot to the centre", "arm_length")


class SpeedFluctuation(CaseModel):
    """How the driver's speed varies over a turn. Its mean in time stays `speed`."""

    amplitude: float = number(
        "", 0, 0.95, "Amplitude of a sinusoidal fluctuation, as a share of the mean speed.", 0.0
    )
    order: int = number("", 1, 50, "Number of periods in one turn.", 1)
    phase: float = number("°", -360, 360, "Phase of the sine at angle 0.", 0.0)
    table: Pairs | None = side_file(
        "speed_table", "File with columns angle, speed; or a list of [angle, speed]."
    )

    @field_validator("table", mode="before")
    @classmethod
    def _read_table(cls, value: Any) -> Any:
        return read_pairs(value, "[angle, speed]")

    def check_keys(self) -> None:
        self.allow_one_of("amplitude", "table")
        self.allow_only_if(bool(self.given("amplitude")), "order", "phase", needs="an amplitude")


class PairRequire(CaseModel):
    """Requirements on a profile pair. A missed one gives exit status 1."""

    wear_life: float | None = number(
        "h", 0, 1e12, "Wear life. It cannot be met while a wear coefficient is a default."
    )
    max_contact_pressure: float | None = number(
        "MPa", 1e-3, 1e5, "Contact pressure of the unworn profiles."
    )
    max_pressure_angle: float | None = number(
        "°", 0.1, 90, "Pressure angle of the unworn profiles."
    )


class ProfilePair(Head):
    """A cam and its follower, or any two profiles that touch along a line."""

    kind: str = choice(["profile-pair"], "What the case describes.", "profile-pair")
    width: float = number("mm", 1e-3, 1e5, "Width of the contact, along the axes.", ...)
    speed: float = number(
        "rpm", 1e-6, 1e6, "Speed of the driver, anticlockwise about the origin.", ...
    )
    speed_fluctuation: SpeedFluctuation = table(SpeedFluctuation)
    center_distance: float | None = number(
        "mm", 1e-3, 1e5, "Distance from the driver's pivot to a rotating follower's."
    )
    angle_range: tuple[float, ...] | None = numbers(
        "°", -720, 720, "First and last angle of the driver.", absent="all that touches in a turn"
    )
    driver: Driver = plain("The cam or driving profile. It turns about the origin.", ...)
    driven: Follower = plain("The follower, which is held against the driver.", ...)
    oil: OilInput = table(OilInput)
    material: dict[str, materials.MaterialInput] = plain("Your own materials, by name.", {})
    friction: FrictionInput = table(FrictionInput)
    wear: Wear = table(Wear)
    require: PairRequire = table(PairRequire)
    optimize: Optimize | None = plain("What `pitchline optimize` searches.")

    @field_validator("speed_fluctuation", mode="before")
    @classmethod
    def _table_alone(cls, value: Any) -> Any:
        return {"table": value} if isinstance(value, str | list) else value

    @model_validator(mode="wrap")
    @classmethod
    def _swings_in_degrees(cls, written: Any, read: ModelWrapValidatorHandler[Self]) -> Self:
        case = read(written)
        if case.driven.rotates and case.driver.program:
            refuse_lengths(written)
        return case

    def _check_cam(self) -> None:
        if self.driven.shape is None:
            refuse("a cam from a program or a lift needs a follower's shape", "driven.points")
        if self.driven.shape == "flat" and self.driver.max_pressure_angle is not None:
            refuse(
                "does not size the cam of a flat follower; give min_curvature_radius",
                "driver.max_pressure_angle",
            )

    def check_keys(self) -> None:
        if self.driver.is_from_motion:
            self._check_cam()
        for key in ("driver", "driven"):
            materials.check_name(getattr(self, key).material, self.material, f"{key}.material")
        check_oil_is_there(self.oil, self.friction, self.wear)
        self.allow_only_if(self.driven.rotates, "center_distance", needs="a rotating follower")
        distances = len(self.given("center_distance") + self.driven.given("center_distance"))
        if self.driven.rotates and distances != 1:
            refuse("a rotating follower needs it, given once", "center_distance")
        span = self.angle_range
        if span is not None and not (len(span) == 2 and 0.01 <= span[1] - span[0] <= 360):
            refuse("must be [first, last], rising by 0.01 to 360°", "angle_range")
        if self.driver.shape == "circle" and self.driver.given("offset"):
            refuse("has no effect on a driving circle; use eccentricity", "driver.offset")
        if self.driver.shape == "flat" and self.driver.length is None:
            refuse("is missing; a driving flat needs it", "driver.length")
        for name, key in (("wear", "slices"), ("friction", "double_pair_coefficient")):
            if getattr(self, name).given(key):
                refuse("has no effect here; it needs gears", f"{name}.{key}")
