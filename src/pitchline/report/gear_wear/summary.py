"""The answer of a wear run on gears, and the few rows that fit a terminal."""

from collections.abc import Iterator

from pitchline.report import units, wording
from pitchline.report.duty_files import file_lines
from pitchline.report.verdict import Line, Rows, wear_life_line
from pitchline.report.wording import figure
from pitchline.results.gear_wear import GearWear, MeshOfStage, WornFlank, WornMeshState, WornSafety

SAFETY_TITLES = {"S_H": "Pitting safety S_H", "S_F": "Root safety S_F"}
_ENDS = {
    "wear-limit": "the wear limit",
    "time": "the given time",
    "thin-tooth": "a thin tooth",
    "contact-lost": "loss of contact",
}


def headline(result: GearWear) -> str:
    return f"{result.name or 'Gearbox'}: wear"


def flank_name(body: WornFlank) -> str:
    return f"{wording.place(body.key)}, {body.flank} flank"


def mesh_name(mesh: MeshOfStage) -> str:
    planetary = "planet" in mesh.mesh
    return f"stage {mesh.stage}" + (f", {mesh.mesh}" if planetary else "")


def nearest_plastic_flank(result: GearWear) -> WornFlank | None:
    """Of those that VDI 2736 gives a wear for, the nearest to its limit."""
    covered = (body for body in result.bodies if body.vdi2736_wear_um)
    return max(covered, key=lambda body: body.max_wear_um / body.wear_limit_mm, default=None)


def answers(result: GearWear) -> Iterator[Line]:
    yield from _wear_lines(result)
    yield from file_lines(result.duty)


def _wear_lines(result: GearWear) -> Iterator[Line]:
    life, frozen = result.life_h, result.frozen_life_h
    if result.stopped_by != "time":
        yield wear_life_line(
            life,
            result.life_band_h,
            result.stopped_at,
            result.life_comparative,
            result.service_life_h,
        )
    if result.stopped_by == "no-wear":
        return
    turns = f"{figure(result.cycles)} turns of the input"
    ending = f"after {wording.life(result.hours)}, {turns}"
    yield Line("Stopped by", _ENDS[result.stopped_by], ending)
    if frozen is not None and (result.stopped_by == "time" or not result.life_comparative):
        note = "the wear life if the flanks kept their new shape"
        if life and frozen:
            note += f"; wearing in, they last {figure(life / frozen)} times as long"
        yield Line("Without wearing in", wording.life(frozen), note)
    deepest = max(result.bodies, key=lambda body: body.max_wear_um)
    yield Line("Deepest wear", units.quantity(deepest.max_wear_um, "µm"), flank_name(deepest))
    if plastic := nearest_plastic_flank(result):
        note = (
            f"{flank_name(plastic)}; VDI 2736 gives {units.quantity(plastic.vdi2736_wear_um, 'µm')}"
        )
        yield Line("Mean wear", units.quantity(plastic.mean_wear_um, "µm"), note)
    for safety in result.safeties:
        yield _safety_line(safety, result)


def _safety_line(safety: WornSafety, result: GearWear) -> Line:
    label, below = SAFETY_TITLES[safety.name], safety.below_limit_h
    value = f"{figure(safety.new)} → {figure(safety.lowest)}"
    limit, gear = wording.exact(safety.limit), wording.place(safety.gear)
    if below is None:
        return Line(label, value, f"new → lowest; stays above {limit}; {gear}")
    if below == 0:
        return Line(label, value, f"below {limit} even when new; {gear}", "bad")
    note = f"new → lowest; below {limit} after {wording.life(below)}"
    if result.life_comparative:
        return Line(label, value, f"{note}, with a default coefficient; {gear}", "open")
    if below >= result.service_life_h:
        return Line(label, value, f"{note}, beyond the service life; {gear}")
    return Line(label, value, f"{note}; {gear}", "bad")


def tables(result: GearWear) -> Iterator[Rows]:
    if not result.bodies:
        return
    means = ["mean wear, µm", "by VDI 2736, µm"] if nearest_plastic_flank(result) else []
    flanks = [
        [
            flank_name(body),
            units.number(body.max_wear_um, "µm", us="mil"),
            *(
                units.number(mean, "µm", us="mil")
                for mean in (body.mean_wear_um, body.vdi2736_wear_um)
                if means
            ),
            units.number(1000 * body.wear_limit_mm, "µm", us="mil"),
            units.number(body.worn_volume_mm3, "mm³"),
        ]
        for body in result.bodies
    ]
    yield (
        units.wear_headings("flank", "deepest wear, µm", *means, "limit, µm", "worn volume, mm³"),
        flanks,
    )
    meshes = [
        [
            mesh_name(new),
            *(f"{a} → {b}" for a, b in zip(_figures(new), _figures(worn), strict=True)),
        ]
        for new, worn in zip(result.history[0].meshes, result.history[-1].meshes, strict=True)
    ]
    yield (
        units.headings(
            "new → worn",
            "peak pressure, MPa",
            "transmission error, µm",
            "backlash, mm",
            "sliding loss, W",
        ),
        meshes,
    )


def _figures(mesh: WornMeshState) -> Iterator[str]:
    yield units.number(mesh.max_pressure_mpa, "MPa")
    yield units.number(mesh.transmission_error_um, "µm")
    yield units.number(mesh.backlash_mm, "mm")
    yield units.number(mesh.sliding_loss_w, "W")
