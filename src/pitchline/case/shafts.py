"""The shafts of a gearbox, with their keys and splines.

On every shaft, positions rise away from someone who faces the input's end.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from pitchline.case.base import CaseModel, choice, number, numbers, plain, refuse
from pitchline.case.bearings import MOST_BEARINGS, BearingInput, SealInput
from pitchline.case.stages import StageInput

_MOST_PARTS = 20
_MOST_SECTIONS = 100
_FAR = 1e5  # mm


def _allowable_pressure() -> Any:
    absent = "0.9 of the shaft's yield strength, at most 270"
    return number(
        "MPa", 0.1, 5000, "Allowable pressure of the weakest part, hub included.", absent=absent
    )


class ShaftSection(CaseModel):
    """A cylindrical piece of a shaft. The first begins at position 0."""

    length: float = number("mm", 0.01, _FAR, "Length along the shaft.", ...)
    diameter: float = number("mm", 0.1, 1e4, "Outside diameter.", ...)
    bore: float | None = number("mm", 0, 1e4, "Inside diameter.", absent="the shaft's")
    fillet_radius: float | None = number(
        "mm",
        0.001,
        1000,
        "Radius of the fillet where it meets a thicker section.",
        absent="0.02 of its diameter",
    )


class ShaftLoad(CaseModel):
    """A force from outside, such as a belt's pull or a rotor's weight; the same at every point."""

    position: float = number("mm", -_FAR, _FAR, "Position along the shaft.", ...)
    force: float = number("N", 0, 1e9, "Radial force on the shaft.", 0.0)
    angle: float = number(
        "°", -360, 360, "Direction of the radial force: 0 is level, -90 is down.", -90.0
    )
    thrust: float = number("N", -1e9, 1e9, "Axial force, positive toward rising position.", 0.0)


class ParallelKey(CaseModel):
    """A parallel key. It carries the shaft's whole torque."""

    length: float = number("mm", 0.1, 1e4, "Overall length of the key.", ...)
    position: float | None = number(
        "mm", -_FAR, _FAR, "Position of its middle along the shaft.", absent="the first gear's"
    )
    width: float | None = number(
        "mm", 0.1, 1000, "Width of the key.", absent="usual for the diameter"
    )
    height: float | None = number(
        "mm", 0.1, 1000, "Radial height of the key.", absent="usual for the diameter"
    )
    depth: float | None = number(
        "mm", 0.05, 1000, "Depth of the shaft's keyway.", absent="0.6 height"
    )
    ends: str = choice(
        ["round", "square"], "Shape of the key's ends. Round ends carry no load.", "round"
    )
    count: int = number("", 1, 2, "Number of keys. Two carry 1.5 times as much as one.", 1)
    allowable_pressure: float | None = _allowable_pressure()


class Spline(CaseModel):
    """A spline. It carries the shaft's whole torque."""

    teeth: int = number("", 3, 500, "Number of teeth.", ...)
    length: float = number("mm", 0.1, 1e4, "Length in engagement.", ...)
    position: float | None = number(
        "mm", -_FAR, _FAR, "Position of its middle along the shaft.", absent="the first gear's"
    )
    module: float | None = number("mm", 0.05, 100, "Module of an involute spline.")
    diameter: float | None = number("mm", 0.1, 1e4, "Diameter at mid-flank, in place of module.")
    height: float | None = number(
        "mm", 0.01, 500, "Height of the flanks in contact.", absent="0.9 module"
    )
    load_share: float = number("", 0.1, 1, "Share of the teeth that carry load.", 0.75)
    allowable_pressure: float | None = _allowable_pressure()

    def check_keys(self) -> None:
        self.need_one_of("module", "diameter")
        if self.diameter is not None and self.height is None:
            refuse("is missing; give it with diameter, or give module instead", "height")


class ShaftInput(CaseModel):
    """A shaft before, between or after the stages. An empty table leaves it undescribed."""

    diameter: float | None = number(
        "mm", 0.1, 1e4, "Diameter of a plain shaft.", absent="not rated"
    )
    sections: tuple[ShaftSection, ...] = plain(
        "Sections of a stepped shaft, end to end, in place of diameter.",
        (),
        max_length=_MOST_SECTIONS,
    )
    bore: float = number("mm", 0, 1e4, "Bore of a hollow shaft.", 0.0)
    gear_positions: float | tuple[float, ...] | None = numbers(
        "mm",
        -_FAR,
        _FAR,
        "Mid-face positions of the shaft's gears: that of the stage before, then that of the "
        "stage after.",
        absent="a single gear midway between the bearings",
    )
    coupling_position: float | None = number(
        "mm",
        -_FAR,
        _FAR,
        "Where the torque enters the first shaft or leaves the last.",
        absent="at a key or spline beside the gear, else at the outer end",
    )
    tensile_strength: float = number(
        "MPa", 200, 2500, "Tensile strength at the shaft's diameter.", 800.0
    )
    yield_strength: float | None = number(
        "MPa", 50, 2500, "Yield strength at the shaft's diameter.", absent="0.7 of tensile"
    )
    youngs_modulus: float = number(
        "MPa", 1e3, 1e6, "Young's modulus, for deflection and twist.", 206_000.0
    )
    finish: str = choice(
        ["machined", "ground"], "Surface finish, for the fatigue limit.", "machined"
    )
    bearing: tuple[BearingInput, ...] = plain(
        "The shaft's bearings. A floating shaft has none.", (), max_length=MOST_BEARINGS
    )
    seal: tuple[SealInput, ...] = plain(
        "Lip seals, for their friction loss.", (), max_length=_MOST_PARTS
    )
    key: tuple[ParallelKey, ...] = plain(
        "Parallel keys, which are rated by their flank pressure.", (), max_length=_MOST_PARTS
    )
    spline: tuple[Spline, ...] = plain(
        "Splines, which are rated by their flank pressure.", (), max_length=_MOST_PARTS
    )
    load: tuple[ShaftLoad, ...] = plain(
        "Forces on the shaft from outside the gearbox.", (), max_length=_MOST_PARTS
    )

    def check_keys(self) -> None:
        self.allow_one_of("diameter", "sections")
        sized = self.diameter is not None or bool(self.sections)
        self.allow_only_if(
            sized,
            *("bore", "key", "tensile_strength", "youngs_modulus", "finish"),
            needs="the shaft's diameter or sections",
        )
        self.allow_only_if(bool(self.bearing), "load", needs="bearings to carry it")
        for index, seal in enumerate(self.seal, 1):
            if seal.diameter is None and not (sized or self.bearing):
                refuse("is missing; give it, or the shaft's", f"seal.{index}.diameter")


def check_shafts(shafts: Sequence[ShaftInput], stages: Sequence[StageInput]) -> None:
    """What the list of shafts has to agree on with the stages."""
    if len(shafts) > len(stages) + 1:
        refuse(
            f"is one too many; this train has {len(stages) + 1} shafts: one before, between and "
            "after its stages. A planet's bearings go in the planet's own table",
            f"shaft.{len(stages) + 2}",
        )
    for index, shaft in enumerate(shafts):
        for message, key in _disagreements(shaft, stages[max(index - 1, 0) : index + 1], index):
            refuse(message, f"shaft.{index + 1}.{key}")


def _disagreements(
    shaft: ShaftInput, beside: Sequence[StageInput], index: int
) -> Iterator[tuple[str, str]]:
    between = len(beside) == 2
    gears = 2 if between and not beside[1].idler else 1
    positions = shaft.gear_positions
    # A planetary member's position may be left out beside a parallel stage's gear.
    counts = {gears, 1 if sum(bool(stage.planetary) for stage in beside) == 1 else gears}
    if positions is None:
        if gears == 2 and shaft.bearing and not any(stage.planetary for stage in beside):
            order = f"stage {index}'s driven gear, then stage {index + 1}'s driver"
            yield f"is missing; give two positions: {order}", "gear_positions"
    elif (len(positions) if isinstance(positions, tuple) else 1) not in counts:
        wanted = "two positions, in the order of the stages" if gears == 2 else "one position"
        yield f"needs {wanted}: one for each gear or carrier on this shaft", "gear_positions"
    if between and shaft.given("coupling_position"):
        yield "has no effect here; only the first and last shafts have one", "coupling_position"
