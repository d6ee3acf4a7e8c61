"""Rolling bearings and lip seals."""

from collections.abc import Iterator

import numpy as np

from pitchline.case.base import CaseModel, Conflict, choice, number, plain, refuse
from pitchline.case.tribology import OilInput

DEEP_GROOVE, ANGULAR = "deep-groove-ball", "angular-contact-ball"
CYLINDRICAL, TAPERED, SPHERICAL = "cylindrical-roller", "tapered-roller", "spherical-roller"
THRUST_BALL, THRUST_ROLLER = "thrust-ball", "thrust-roller"
THRUST_TYPES = THRUST_BALL, THRUST_ROLLER  # they take no radial load
MOST_BEARINGS = 8  # on one shaft or planet
_SERIES = {
    DEEP_GROOVE: (60, 62, 63, 64, 160, 618, 619),
    ANGULAR: (72, 73),
    CYLINDRICAL: (10, 2, 3, 4, 22, 23),
    TAPERED: (302, 303, 313, 320, 322, 323, 329, 330, 331, 332),
    SPHERICAL: (222, 223, 230),
    THRUST_BALL: (511, 512, 513, 514, 522, 523, 524),
    THRUST_ROLLER: (811, 812, 893, 894),
}
_ONLY_FOR = {
    "contact_angle": (ANGULAR, TAPERED, SPHERICAL),
    "e": (TAPERED, SPHERICAL),
    "Y": (TAPERED, SPHERICAL),
    "Y0": (TAPERED, SPHERICAL),
    "paired": (ANGULAR, TAPERED),
    "arrangement": (ANGULAR, TAPERED),
    "f0": (DEEP_GROOVE,),
}
_LEAST_BALL_ANGLE = 20


class BearingInput(CaseModel):
    """A rolling bearing. Without its ratings it has loads and losses, but no life."""

    type: str = choice(
        [DEEP_GROOVE, ANGULAR, CYLINDRICAL, TAPERED, SPHERICAL, *THRUST_TYPES],
        "Type of rolling bearing.",
        ...,
    )
    position: float = number(
        "mm", -1e5, 1e5, "Position of the bearing's pressure centre along the shaft.", ...
    )
    bore: float = number("mm", 0.5, 1e4, "Inner diameter.", ...)
    outer_diameter: float = number("mm", 1, 2e4, "Outer diameter.", ...)
    dynamic_rating: float | None = number(
        "N",
        1,
        1e9,
        'Dynamic load rating C, such as "55.3 kN". For a thrust bearing, the axial rating.',
    )
    static_rating: float | None = number("N", 1, 1e9, "Static load rating C0.")
    fatigue_limit: float | None = number("N", 0.01, 1e8, "Fatigue load limit Cu.", absent="from C0")
    locating: bool | None = plain(
        "Whether this bearing takes the shaft's thrust.", absent="the one best suited"
    )
    thrust_direction: str | None = choice(
        ["both", "positive", "negative"],
        "Direction of the thrust that it holds; positive is toward rising position. Giving this "
        "makes it a locating bearing.",
        absent="both, if it is locating",
    )
    paired: bool = plain("Two opposed rows in one place, with the ratings of the set.", False)
    arrangement: str = choice(
        ["face-to-face", "back-to-back"],
        "Arrangement of two opposed single bearings.",
        "face-to-face",
    )
    contact_angle: float | None = number(
        "°",
        5,
        45,
        "Nominal contact angle.",
        absent="from e or Y, else 40 ball, 15 tapered, 10 spherical",
    )
    e: float | None = number("", 0.1, 1.6, "Catalogue limit of Fa/Fr.", absent="from the angle")
    Y: float | None = number(
        "", 0.3, 10, "Catalogue axial factor; for two rows, Y2.", absent="from the angle"
    )
    Y0: float | None = number("", 0.1, 10, "Catalogue static factor.", absent="from the angle")
    f0: float = number("", 5, 20, "Catalogue calculation factor of a deep-groove bearing.", 14.0)
    series: int | None = number(
        "",
        2,
        894,
        "For friction: the designation without its bore code, such as 62 for a 6206, 3 for an "
        "NU 310 or 320 for a 32008.",
        absent="usual for the type",
    )
    width: float | None = number(
        "mm",
        0.1,
        5000,
        "Width of a roller bearing or a pair, for SKF's drag loss.",
        absent="(D − d)/2 each",
    )
    immersion_depth: float | None = number(
        "mm",
        0,
        2e4,
        "Oil level above the lowest point of the outer raceway, for SKF's drag.",
        absent="(D − d)/8, the middle of the lowest ball or roller",
    )

    def check_keys(self) -> None:
        for key, types in _ONLY_FOR.items():
            self.allow_only_if(self.type in types, key, needs=f"the type {' or '.join(types)}")
        self.allow_only_if(not self.paired, "arrangement", needs="a bearing that is not paired")
        if self.locating is False and (self.thrust_direction or self.type in THRUST_TYPES):
            refuse("cannot be false for a thrust bearing or with thrust_direction", "locating")
        if self.thrust_direction == "both" and self.type in (ANGULAR, TAPERED) and not self.paired:
            refuse(
                "cannot be both for a single row; for two, write paired = true", "thrust_direction"
            )
        if self.thrust_direction and self.given("arrangement"):
            refuse("says the same as thrust_direction; give one of them", "arrangement")

    def conflicts(self) -> Iterator[Conflict]:
        message = "must be larger than the bore of {:g} mm"
        yield Conflict(self.outer_diameter <= self.bore, "outer_diameter", message, self.bore)
        if self.series is not None:
            known = _SERIES[self.type]
            message = (
                f"is not known for this type; give the nearest of {', '.join(map(str, known))}"
            )
            yield Conflict(np.isin(self.series, known, invert=True), "series", message)
        if self.type == ANGULAR and self.contact_angle is not None:
            message = f"must be from {_LEAST_BALL_ANGLE} to 45° for balls"
            yield Conflict(self.contact_angle < _LEAST_BALL_ANGLE, "contact_angle", message)
        if self.fatigue_limit is not None and self.static_rating is not None:
            message = "must be below the static rating; both are in N"
            yield Conflict(self.fatigue_limit >= self.static_rating, "fatigue_limit", message)


class SealInput(CaseModel):
    """A radial lip seal."""

    diameter: float | None = number(
        "mm", 0.5, 1e4, "Shaft diameter under the lip.", absent="the shaft's"
    )
    position: float | None = number("mm", -1e5, 1e5, "Position along the shaft.")
    material: str = choice(["nitrile", "fluoroelastomer"], "Material of the lip.", "nitrile")


class BearingConditions(CaseModel):
    """What all bearings of a gearbox share."""

    friction: str = choice(["palmgren", "skf"], "Model of the bearings' friction.", "palmgren")
    reliability: float = number(
        "", 0.9, 0.9995, "Share of the bearings that reach the modified rating life.", 0.9
    )
    cleanliness: str = choice(
        ["high", "normal", "slight-contamination", "typical-contamination"],
        "Cleanliness of the lubricant.",
        "slight-contamination",
    )
    contamination_factor: float | None = number(
        "", 0, 1, "Contamination factor e_C, in place of cleanliness."
    )
    lubrication: str | None = choice(
        ["bath", "jet", "mist", "grease"],
        "How the bearings are lubricated.",
        absent="the oil's supply; grease in a dry or greased gearbox",
    )
    grease_viscosity: float = number(
        "cSt",
        1,
        5000,
        "Viscosity of the grease's base oil at the running temperature.",
        30.0,
        absent="that of the gears' grease if known, else 30",
    )

    def check_keys(self) -> None:
        self.allow_one_of("cleanliness", "contamination_factor")

    def check_lubricant(self, oil: OilInput) -> None:
        if not oil.liquid and self.lubrication not in (None, "grease"):
            refuse(oil.needs_oil, "bearings.lubrication")
        if self.given("grease_viscosity") and oil.liquid and self.lubrication != "grease":
            refuse(
                'has no effect here; it needs lubrication = "grease"', "bearings.grease_viscosity"
            )
