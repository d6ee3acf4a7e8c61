"""The case of kind "three-shaft": what a layshaft gearbox has to do."""

from pitchline.case import materials
from pitchline.case.base import CaseModel, choice, number, numbers, plain, refuse, table
from pitchline.case.head import Head
from pitchline.case.rating import RatingInput
from pitchline.case.tribology import FrictionInput, OilInput, Wear, check_oil_is_there

MOST_GEARS = 20
_MOST_MODULES = 50


class PairLimits(CaseModel):
    """What one pair of a three-shaft gearbox has to keep to."""

    width_ratio: float = number("", 0.02, 1.5, "Face width over centre distance.", 0.25)
    allowable_contact_stress: float = number(
        "MPa", 20, 5000, "Allowable contact stress σ_HP of GOST 21354.", 1400.0
    )
    allowable_bending_stress: float = number(
        "MPa", 5, 10_000, "Limit on the nominal root stress of ISO 6336 times load_factor.", 450.0
    )
    load_factor: float = number(
        "", 0.5, 10, "Factor on the torque, for contact and bending stress.", 1.2
    )
    helix_angle: float = number(
        "°", 0, 45, "Wanted helix angle. At 0 the pair stays a spur pair.", 0.0
    )
    helix_tolerance: float = number(
        "°", 0, 10, "How far the helix angle may differ from the wanted one, either way.", 2.0
    )
    pressure_angle: float = number("°", 14, 28, "Normal pressure angle.", 20.0)
    modules: tuple[float, ...] | None = numbers(
        "mm", 0.05, 100, "Modules to choose from.", absent="series I and II of ISO 54"
    )
    min_teeth: int = number("", 6, 100, "Fewest teeth of either gear.", 10)
    min_contact_ratio: float | None = number(
        "", 1, 2.5, "Least transverse contact ratio.", absent="1.2; 1 above a helix angle of 30°"
    )
    material: str = plain(
        "Material of the gears. It affects the rating, but not the sizing.",
        materials.DEFAULT_MATERIAL,
    )

    def check_keys(self) -> None:
        if len(self.modules or ()) > _MOST_MODULES:
            refuse(f"is too long; the limit is {_MOST_MODULES}", "modules")


class IndirectGear(PairLimits):
    """A gear that runs through the layshaft. What it leaves out comes from constant_mesh."""

    ratio: float = number("", 0.05, 100, "Input over output speed; below 1 is an overdrive.", ...)
    hours: float | None = number(
        "h",
        1e-3,
        1e6,
        "Time at full torque in this gear, if it differs from the others.",
        absent="the gearbox's",
    )


class ThreeShaft(Head):
    """A gearbox with a layshaft, to be designed by `pitchline optimize`."""

    kind: str = choice(["three-shaft"], "What the case describes.", ...)
    torque: float = number("N·m", 0.01, 1e7, "Torque at the input.", ...)
    ratio_tolerance: float = number(
        "", 0, 0.2, 'Tolerance on each overall ratio; 0.02 is "2 %".', 0.02
    )
    constant_mesh: PairLimits = table(PairLimits)
    gear: tuple[IndirectGear, ...] = plain("Each indirect gear.", ..., max_length=MOST_GEARS)
    speed: float = number(
        "rpm", 0.01, 1e5, "Speed at the input, for the rating and the efficiency.", 1500.0
    )
    hours: float = number(
        "h", 1e-3, 1e6, "Time at full torque in each gear, for the rating.", 200.0
    )
    oil: OilInput = table(OilInput)
    material: dict[str, materials.MaterialInput] = plain("Your own materials, by name.", {})
    friction: FrictionInput = table(FrictionInput)
    rating: RatingInput = table(RatingInput)

    def check_keys(self) -> None:
        if not self.gear:
            refuse("is empty; give at least one [[gear]] with its ratio", "gear")
        materials.check_name(self.constant_mesh.material, self.material, "constant_mesh.material")
        for index, gear in enumerate(self.gear, 1):
            materials.check_name(gear.material, self.material, f"gear.{index}.material")
        check_oil_is_there(self.oil, self.friction, Wear())
