"""Crowning and tip relief that do not suit the load, as ISO 6336's credit for them assumes."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.findings import Finding, always, one
from pitchline.analysis.gearbox.rating.loads import transverse_error, unrelieved_transverse_factor
from pitchline.analysis.gearbox.rating.rated_mesh import RatedMesh
from pitchline.formulas.arrays import Floats
from pitchline.formulas.rating.distribution import crowning_load_factor

# Our own bounds.
_LEAST_CROWNING = 0.5  # of F_βx, which is about the crowning that suits
_MOST_OVERLOAD = 1.1  # of K_Hβ or K_Hα
_MOST_RELIEF = 2.0  # of a tooth pair's deflection plus the pitch error


def unsuited_modifications(at: RatedMesh, line_load: Floats) -> Iterator[Finding]:
    """For a batch of one, at its highest torque."""
    point = int(at.force.argmax())

    def heaviest(values: Floats) -> Floats:
        return np.asarray(values.ravel()[[point if values.size > 1 else 0]])

    yield from _face_load_method(at)
    crowned = at.influences.given("K_Hbeta") is None and at.elastic is None and at.crowning.any()
    if not (crowned or at.relieved.any()):
        return
    load, values = heaviest(line_load), {k: heaviest(v) for k, v in at.influences.values.items()}
    yield from _relief(at, load / values["c_prime"], values["f_pb"])
    if at.influences.given("K_Halpha") is None:
        unrelieved = heaviest(unrelieved_transverse_factor(at, line_load))
        yield _relief_within_tolerance(at, unrelieved, values["K_Halpha"])
    if crowned:
        yield from _crowning(at, load * values["K_v"], values)


def _face_load_method(at: RatedMesh) -> Iterator[Finding]:
    """What the case states, and the chosen way to K_Hβ cannot use."""
    if at.influences.given("K_Hbeta") is not None:
        return
    stage = at.stage.table
    if at.elastic:
        for symbol in ("F_betax", "B1", "B2", "c_gamma_beta"):
            if at.influences.given(symbol) is not None:
                text = (
                    f'{symbol} belongs to method C, and has no effect with face_load = "contact"'
                    "; remove it"
                )
                yield always(
                    "out-of-range", stage.key("factors"), text, cause="factors of method C"
                )
    elif at.influences.given("F_betax") is None:
        yield Finding(
            "out-of-range",
            at.mesh.key,
            at.stated_slope > 1000 * np.abs(stage.stated("misalignment")) + 1e-9,
            lambda: (
                f"method C counts the helix slope{at.mesh.among} as misalignment, even if it "
                'offsets the shafts\' bending; set rating.face_load = "contact"'
            ),
            affects="fatigue",
            cause="helix slope in method C",
        )


def _relief(at: RatedMesh, deflection: Floats, pitch_error: Floats) -> Iterator[Finding]:
    for gear in at.gears:
        yield Finding(
            "out-of-range",
            gear.member.table.key("tip_relief"),
            gear.cut_relief > _MOST_RELIEF * (deflection + pitch_error),
            lambda: (
                f"the teeth{at.mesh.among} deflect only {one(deflection):.3g} µm, so this relief "
                "shortens the contact; the rating counts all of it, and reads too safe. "
                "Use less"
            ),
            cause=f"too much relief in {at.mesh.key}",
        )


def _relief_within_tolerance(at: RatedMesh, unrelieved: Floats, credited: Floats) -> Finding:
    relief, error = np.minimum(at.gears[0].cut_relief, at.gears[1].cut_relief), transverse_error(at)
    return Finding(
        "out-of-range",
        at.mesh.key,
        (relief < error / 2) & (unrelieved > _MOST_OVERLOAD * credited),
        lambda: (
            f"a tip relief of {one(relief):.3g} µm{at.mesh.among} lowers the transverse load "
            "factor K_Halpha "
            "from "
            f"{one(unrelieved):.3g} to {one(credited):.3g}, but is small beside flank "
            "errors of "
            f"{one(error):.3g} µm; do not count on that gain, or give K_Halpha"
        ),
        affects="fatigue",
        cause="slight relief",
    )


def _crowning(at: RatedMesh, mean_load: Floats, values: dict[str, Floats]) -> Iterator[Finding]:
    said = f"a crowning of {one(at.crowning):.3g} µm{at.mesh.among}"
    peak = crowning_load_factor(at.crowning, values["c_gamma_beta"], mean_load)
    yield Finding(
        "out-of-range",
        at.mesh.key,
        peak > _MOST_OVERLOAD * values["K_Hbeta"],
        lambda: (
            f"{said} puts {one(peak):.3g} times the mean load at mid-face, but the face load "
            "factor K_Hbeta is "
            f"{one(values['K_Hbeta']):.3g}; crown less, or give K_Hbeta"
        ),
        cause="heavy crowning",
    )
    if all(at.influences.given(symbol) is None for symbol in ("F_betax", "B1", "B2")):
        yield Finding(
            "out-of-range",
            at.mesh.key,
            at.crowning < _LEAST_CROWNING * values["F_betax"],
            lambda: (
                f"{said} is too slight to halve the misalignment, as the face load factor "
                "assumes; "
                f"about {one(values['F_betax']):.0f} µm would suit, or give B1 and B2"
            ),
            affects="fatigue",
            cause="slight crowning",
        )
