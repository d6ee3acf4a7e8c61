"""Two designed wind gearboxes beside the GRC gearbox."""

import numpy as np
from support import example

import pitchline
from validation_pages.pictures import panels
from validation_pages.text import table


def listed(values, form: str) -> str:
    return ", ".join(f"{value:{form}}" for value in values)


def stage_masses(gearbox) -> list[float]:
    return [sum(gear.mass_kg for gear in stage.gears) for stage in gearbox.stages]


def ring_diameter(gearbox) -> float:
    return gearbox.stages[0].gears[2].root_diameter_mm


def description(gearbox) -> dict[str, str]:
    stages = gearbox.stages
    return {
        "Least pitting safety S_H": f"{gearbox.min_S_H:.2f}",
        "S_H by stage": listed((min(min(m.rating.S_H) for m in s.meshes) for s in stages), ".2f"),
        "Least root safety S_F": f"{gearbox.min_S_F:.2f}",
        "Mass of the gears, kg": f"{gearbox.mass_kg:.0f}",
        "Mass by stage, kg": listed(stage_masses(gearbox), ".0f"),
        "Step-up ratio": f"{1 / abs(gearbox.ratio):.2f}",
        "Step-up by stage": listed((1 / abs(s.ratio) for s in stages), ".2f"),
        "Planets": str(stages[0].planets),
        "Teeth": ", ".join("/".join(str(gear.teeth) for gear in s.gears) for s in stages),
        "Modules, mm": listed((s.module_mm for s in stages), "g"),
        "Narrowest faces, mm": listed((min(g.face_width_mm for g in s.gears) for s in stages), "g"),
        "Centre distances, mm": listed((s.meshes[0].center_distance_mm for s in stages), ".0f"),
        "Root diameter of the ring, mm": f"{ring_diameter(gearbox):.0f}",
        "Mean mesh loss by Niemann's law, kW": f"{gearbox.mean_losses_w.mesh / 1000:.2f}",
    }


def picture(gearboxes: dict):
    figure, (axes,) = panels(height=2.6)
    names, start = list(gearboxes), np.zeros(len(gearboxes))
    stages = ["Planetary stage", "Second stage", "Third stage"]
    by_stage = np.transpose([stage_masses(gearbox) for gearbox in gearboxes.values()])
    for stage, masses in zip(stages, by_stage, strict=True):
        bars = axes.barh(names, masses, left=start, label=stage, alpha=0.6)
        axes.bar_label(bars, fmt="%.0f", label_type="center")
        start = start + masses
    axes.invert_yaxis()
    axes.set_xlabel("Mass of the gears, kg")
    figure.legend(loc="outside upper right", ncols=3, frameon=False)
    return figure


def compute():
    grc = pitchline.analyze(example("grc-750kw"))
    like_grc = {
        "require.S_H": round(grc.min_S_H, 2),
        "require.S_F": round(grc.min_S_F, 2),
        "oil.grade": "ISO VG 320",
    }
    to_rules, alike = (
        pitchline.optimize(pitchline.replace(example("wind-750kw"), changes)).best.result
        for changes in ({}, like_grc)
    )
    gearboxes = {
        "GRC": grc,
        "Designed to the wind rules": to_rules,
        "Designed to the GRC's safeties": alike,
    }
    columns = [description(gearbox) for gearbox in gearboxes.values()]
    rows = ([name, *(column[name] for column in columns)] for name in columns[0])
    figures = {
        "designs": table(["", *gearboxes], rows),
        "lighter": f"{100 * (1 - alike.mass_kg / grc.mass_kg):.0f} %",
    }
    return figures, {"validation-wind-sizing": picture(gearboxes)}
