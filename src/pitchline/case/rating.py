"""The settings of the load rating, and factors that replace computed ones."""

from collections.abc import Iterator
from typing import Any, TypeAlias

from pitchline.case.base import CaseModel, Conflict, choice, number, numbers, plain

Factor: TypeAlias = float | tuple[float, ...] | None


def given_factor(
    help: str, low: float = 0.1, high: float = 10, unit: str = "", *, absent: str = "computed"
) -> Any:
    return numbers(unit, low, high, help, absent=absent)


class GearFactors(CaseModel):
    """ISO 6336 factors of one gear. A list is by mesh."""

    Z_NT: Factor = given_factor("Life factor, flank.")
    Z_L: Factor = given_factor("Lubricant factor.")
    Z_v: Factor = given_factor("Speed factor.")
    Z_R: Factor = given_factor("Roughness factor.")
    Z_W: Factor = given_factor("Work-hardening factor.")
    Z_X: Factor = given_factor("Size factor, flank.", absent="1")
    Y_F: Factor = given_factor("Form factor.")
    Y_S: Factor = given_factor("Stress correction factor.")
    Y_B: Factor = given_factor("Rim thickness factor.")
    Y_ST: Factor = given_factor("Stress correction of the test gear.", absent="2")
    Y_NT: Factor = given_factor("Life factor, root.")
    Y_deltarelT: Factor = given_factor("Relative notch sensitivity factor.")
    Y_RrelT: Factor = given_factor("Relative surface factor.")
    Y_X: Factor = given_factor("Size factor, root.")
    Y_M: Factor = given_factor(
        "Factor for reversed bending, as in an idler.",
        absent="0.7 for a planet or idler, else from the duty",
    )
    f_pt: Factor = given_factor("Single pitch deviation.", 0, 1000, "µm", absent="from the grade")
    f_falpha: Factor = given_factor(
        "Profile form deviation.", 0, 1000, "µm", absent="from the grade"
    )
    f_Hbeta: Factor = given_factor("Helix slope deviation.", 0, 1000, "µm", absent="from the grade")


class Factors(GearFactors):
    """ISO 6336 factors of a stage and all its gears. A list is by mesh."""

    K_A: Factor = given_factor("Application factor.", absent="application_factor, else 1")
    K_gamma: Factor = given_factor(
        "Mesh load factor, for uneven sharing among planets.",
        absent="1, or by the number of planets",
    )
    K_v: Factor = given_factor("Dynamic factor.")
    K_Hbeta: Factor = given_factor("Face load factor, flank.")
    K_Fbeta: Factor = given_factor("Face load factor, root.")
    K_Halpha: Factor = given_factor("Transverse load factor, flank.")
    K_Falpha: Factor = given_factor("Transverse load factor, root.")
    Z_H: Factor = given_factor("Zone factor.")
    Z_E: Factor = given_factor("Elasticity factor, √MPa.", 1, 1000)
    Z_eps: Factor = given_factor("Contact ratio factor.")
    Z_beta: Factor = given_factor("Helix factor, flank.")
    Z_B: Factor = given_factor("Single-pair contact factor of the mesh's first gear.")
    Z_D: Factor = given_factor("Single-pair contact factor of the mesh's second gear.")
    f_ZCa: Factor = given_factor(
        "Helical flank correction of the 2019 edition; 1 for modifications from a contact "
        "analysis.",
        absent="1.2, or 1.07 with tip relief",
    )
    f_eps: Factor = given_factor("Load sharing factor within Y_F, in the 2019 edition.")
    Y_beta: Factor = given_factor("Helix factor, root.")
    Y_DT: Factor = given_factor("Deep-tooth factor.")
    C_R: Factor = given_factor("Gear blank factor of the tooth stiffness.")
    C_B: Factor = given_factor("Basic rack factor of the tooth stiffness.")
    c_prime: Factor = given_factor("Stiffness of one tooth pair, N/(mm·µm).", 0.01, 100)
    c_gamma_alpha: Factor = given_factor("Mesh stiffness for K_v and K_Halpha.", 0.01, 100)
    c_gamma_beta: Factor = given_factor("Mesh stiffness for K_Hbeta.", 0.01, 100)
    f_sh: Factor = given_factor("Misalignment from shaft deflection.", 0, 5000, "µm")
    f_ma: Factor = given_factor("Misalignment from manufacture.", 0, 5000, "µm")
    F_betax: Factor = given_factor("Misalignment before running in.", 0, 5000, "µm")
    B1: Factor = given_factor(
        "Share of f_sh that remains after helix modifications.",
        0,
        1,
        absent="1, or 0.5 with crowning",
    )
    B2: Factor = given_factor(
        "Share of f_ma that remains after helix modifications.",
        0,
        1,
        absent="1, or 0.5 with crowning",
    )
    X_W: Factor = given_factor("Structural factor of scuffing.", absent="1, or 1.5 if nitrided")
    lambda_GFP: Factor = given_factor(
        "Permissible specific film thickness against micropitting.",
        0.001,
        10,
        absent="from the oil's load stage",
    )


class PinionShaft(CaseModel):
    """How the pinion sits between its bearings, for K_Hbeta."""

    span: float = number("mm", 0.1, 1e5, "Distance between the bearings.", ...)
    offset: float = number("mm", 0, 1e5, "Distance of the pinion from the middle of the span.", 0.0)
    diameter: float = number("mm", 0.1, 1e4, "Diameter of the pinion shaft.", ...)
    K_prime: float = number(
        "", -2, 2, "The constant K′ of ISO 6336-1 for the pinion's layout.", 0.8
    )


class RatingInput(CaseModel):
    """The load rating."""

    method: str = choice(
        ["iso", "agma"],
        "Method for S_H and S_F: ISO 6336, or AGMA 2101 with ISO 6336 beside it.",
        "iso",
    )
    reliability: float = number("", 0.5, 0.9999, "Reliability, for AGMA's factor Y_Z.", 0.99)
    critical_service: bool = plain("Take the lower of AGMA's curves for long lives.", False)
    edition: int = number("", 2006, 2019, "Edition of ISO 6336: 2019 or 2006.", 2019)
    accuracy_edition: int | None = number(
        "",
        1995,
        2013,
        "Edition of ISO 1328-1: 2013 or 1995.",
        absent="2013 with 2019, 1995 with 2006",
    )
    limited_pitting: bool = plain("Some pitting is acceptable.", False)
    face_load: str = choice(
        ["method-c", "contact"], "K_Hbeta by ISO 6336-1, or from the loaded contact.", "method-c"
    )

    def conflicts(self) -> Iterator[Conflict]:
        for key in self.given("edition", "accuracy_edition"):
            year, (first, last) = getattr(self, key), self.bounds(key)
            yield Conflict((year != first) & (year != last), key, f"must be {last:g} or {first:g}")
