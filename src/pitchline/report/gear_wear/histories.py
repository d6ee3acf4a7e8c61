"""What changes as the flanks wear: over the whole run, and at one age after another."""

from collections.abc import Callable, Iterator, Sequence
from itertools import cycle

import numpy as np

from pitchline.formulas.arrays import Floats
from pitchline.report import wording
from pitchline.report.blocks import COLOURS, Chart, Series, Slider
from pitchline.report.gear_wear.flanks import places_on
from pitchline.report.gear_wear.summary import (
    SAFETY_TITLES,
    flank_name,
    mesh_name,
    nearest_plastic_flank,
)
from pitchline.results.gear_wear import GearWear, WornMeshState

_Curve = Sequence[float | None]


def _floats(values: _Curve | Sequence[_Curve]) -> Floats:
    return np.array(values, dtype=float)


def _ratio_swing(mesh: WornMeshState) -> float | None:
    low, high = mesh.min_ratio, mesh.max_ratio
    return 200 * (high - low) / (high + low) if low and high else None


def over_time(result: GearWear) -> Iterator[Chart]:
    history = result.history
    hours = _floats([entry.hours for entry in history])
    depths = _floats([entry.max_wear_um for entry in history]).T
    series = [
        Series(flank_name(body), hours, depth, colour)
        for body, depth, colour in zip(result.bodies, depths, cycle(COLOURS))
    ]
    series += [
        Series("mean of VDI 2736", hours[[0, -1]], np.array([0, mean]), colour, "dashed")
        for body, colour in zip(result.bodies, cycle(COLOURS))
        if (mean := body.vdi2736_wear_um) and body is nearest_plastic_flank(result)
    ]
    frozen = result.frozen_life_h
    marks = [(frozen, "life at the first rate")] if frozen and frozen <= hours[-1] else []
    yield Chart(
        "Deepest wear", "running time, h", "µm", series, x_marks=marks, y_range=(0, None), columns=2
    )
    by_mesh = list(zip(*(entry.meshes for entry in history), strict=True))

    def chart(
        title: str,
        unit: str,
        caption: str,
        value: Callable[[WornMeshState], float | None],
        floor: float | None = 0,
    ) -> Chart:
        series = [
            Series(mesh_name(states[0]), hours, _floats(list(map(value, states))), colour)
            for states, colour in zip(by_mesh, cycle(COLOURS))
        ]
        return Chart(
            title, "running time, h", unit, series, caption, y_range=(floor, None), columns=2
        )

    yield chart("Peak pressure", "MPa", "Under the highest load.", lambda m: m.max_pressure_mpa)
    caption = "Peak to peak, under the highest load."
    yield chart("Transmission error", "µm", caption, lambda m: m.transmission_error_um)
    caption = "The highest ratio minus the lowest, within one mesh cycle."
    yield chart("Swing of the ratio", "%", caption, _ratio_swing)
    caption = "At the tightest moment of the mesh cycle."
    yield chart("Backlash", "mm", caption, lambda m: m.backlash_mm, floor=None)
    yield chart("Sliding loss", "W", "Mean over the duty.", lambda m: m.sliding_loss_w)


def safeties(result: GearWear) -> Iterator[Chart]:
    """Of each gear, in the weaker of its meshes."""
    history, service = result.history, result.service_life_h
    hours = _floats([entry.hours for entry in history])
    for safety in result.safeties:
        by_gear: dict[str, Floats] = {}
        for index, mesh in enumerate(history[0].meshes):
            states = (entry.meshes[index] for entry in history)
            values = _floats([s.S_H if safety.name == "S_H" else s.S_F for s in states]).T
            for role, curve in zip(mesh.mesh.split("-"), values, strict=True):
                name = f"stage {mesh.stage} {role}"
                if np.isfinite(curve).any():
                    by_gear[name] = np.fmin(by_gear.get(name, curve), curve)
        series = [
            Series(name, hours, curve, colour)
            for (name, curve), colour in zip(by_gear.items(), cycle(COLOURS))
        ]
        yield Chart(
            SAFETY_TITLES[safety.name],
            "running time, h",
            safety.name,
            series,
            "Each point rates the whole service life, on the teeth as worn at that hour.",
            x_marks=[(service, "service life")] if service <= hours[-1] else [],
            name="pitting_safety" if safety.name == "S_H" else "root_safety",
            y_marks=[(safety.limit, f"limit {wording.exact(safety.limit)}")],
            y_range=(0, 1.15 * max(safety.limit, *map(np.nanmax, by_gear.values()))),
        )


def by_age(result: GearWear) -> Slider:
    """For the flank that is nearest to its limit, and its mesh."""
    bodies, ages = result.bodies, result.ages
    index = int(np.argmax([body.max_wear_um / body.wear_limit_mm for body in bodies]))
    body = bodies[index]
    number = next(
        number
        for number, mesh in enumerate(ages[0].meshes)
        if mesh.stage == body.stage and body.gear in mesh.mesh
    )
    meshes = [age.meshes[number] for age in ages]
    new, depths = meshes[0], [age.wear_um[index] for age in ages]
    pressures = _floats([mesh.pressure_mpa for mesh in meshes])
    errors = _floats([mesh.lag_um for mesh in meshes])
    errors -= errors.mean(axis=1, keepdims=True)  # it grows with the wear, and would flatten all
    ratios, along = _floats([mesh.ratio for mesh in meshes]), "distance from the pitch point, mm"
    places, of_flank = places_on(body)
    columns = [
        _frames(
            f"{flank_name(body).capitalize()}: wear",
            of_flank,
            "µm",
            places,
            _floats(depths),
        ),
        _frames("Highest pressure across the face", along, "MPa", new.position_mm, pressures),
        _frames(
            "Transmission error, about its mean",
            "position in the mesh cycle",
            "µm",
            new.cycle,
            errors,
        ),
    ]
    if np.isfinite(ratios).any():  # a rack has none
        columns.append(
            _frames("Instantaneous ratio", "position in the mesh cycle", "ratio", new.cycle, ratios)
        )
    frames = [
        (f"{wording.figure(age.hours)} h, {wording.figure(age.cycles)} turns", charts)
        for age, *charts in zip(ages, *columns, strict=True)
    ]
    return Slider(mesh_name(new).capitalize(), frames, hours=[age.hours for age in ages])


def _frames(title: str, x_label: str, y_label: str, x: _Curve, curves: Floats) -> list[Chart]:
    """On axes that stay put while the slider moves."""
    known = curves[np.isfinite(curves)]
    low, high = (known.min(), known.max()) if known.size else (0.0, 1.0)
    margin = 0.05 * (high - low) or 1e-3
    new = Series("new", _floats(x), curves[0], COLOURS[6], "dashed")
    limits = (low - margin if low else 0.0, high + margin)
    return [
        Chart(title, x_label, y_label, [new, Series("worn", new.x, y)], y_range=limits)
        for y in curves
    ]
