"""Curves along the path of contact, at the duty point with the highest torque."""

from collections.abc import Iterator, Sequence

import numpy as np

from pitchline.analysis.gearbox.describe.duty_points import path_curves
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Mesh, Stage
from pitchline.report import units
from pitchline.report.blocks import COLOURS, Block, Chart, Note, Series
from pitchline.report.gearbox.names import mesh_name, role
from pitchline.report.wording import figure

# Title, unit, and the curves that share the chart: the first solid, the second dashed.
_CHARTS = (
    ("Line load", "N/mm", {"line_load_n_mm": ""}),
    ("Hertz pressure", "MPa", {"pressure_mpa": ""}),
    ("Radius of curvature", "mm", {"curvature_radius_mm": ""}),
    ("Speeds", "m/s", {"sliding_speed_m_s": "sliding", "rolling_speed_m_s": "rolling"}),
    ("Specific sliding", "", {"specific_sliding_1": "1", "specific_sliding_2": "2"}),
    ("Friction coefficient", "", {"friction_coefficient": ""}),
    ("Minimum film", "µm", {"film_um": ""}),
    ("Flash temperature", "K", {"flash_temperature_k": ""}),
)


def blocks(design: Evaluation, stages: Sequence[Stage]) -> Iterator[Block]:
    duty = design.duty
    if not duty.working.any():
        return
    point = int((np.abs(duty.torque) * duty.working).argmax())
    meshes = [mesh for stage in stages for mesh in stage.meshes]
    torque = units.quantity(duty.torque[point, 0], "N·m", 4)
    yield Note(
        f"At {figure(duty.speed[point, 0], 4)} rpm and {torque} on "
        "the input, without a dynamic factor. The curves follow the path of contact where the load "
        "across the face is highest. " + " ".join(_load_sharing(design, meshes))
    )
    curves = {}
    for mesh in meshes:
        named = path_curves(design.running[mesh])
        shape = (len(named["position_mm"]), len(duty.hours), 1)
        curves[mesh] = {key: np.broadcast_to(c, shape)[:, point, 0] for key, c in named.items()}
    positions = curves[meshes[0]]["position_mm"]
    marks = [(positions[0], "A"), (0.0, "C"), (positions[-1], "E")]
    for title, unit, keys in _CHARTS:
        series = [
            Series(
                _label(mesh, name, design, len(meshes) > 1),
                curves[mesh]["position_mm"],
                curves[mesh][key],
                COLOURS[(number if len(meshes) > 1 else place) % len(COLOURS)],
                "dashed" if place and len(meshes) > 1 else "line",
            )
            for number, mesh in enumerate(meshes)
            for place, (key, name) in enumerate(keys.items())
            if key in curves[mesh]
        ]
        if series:
            yield Chart(
                title,
                "distance from the pitch point, mm",
                unit,
                series,
                x_marks=marks if len(meshes) == 1 else marks[1:2],
                y_range=(None if title == "Specific sliding" else 0, None),
                columns=2,
            )


def _load_sharing(design: Evaluation, meshes: Sequence[Mesh]) -> Iterator[str]:
    solved = design.contact.elastic
    elastic = [mesh for mesh in meshes if mesh in solved and solved[mesh].governs]
    if len(elastic) == len(meshes):
        yield "The load comes from elastic teeth, with their modifications and misalignment."
        return
    if elastic:
        names = "; ".join(mesh_name(mesh, design.train) for mesh in elastic)
        yield f"{names}: the load comes from elastic teeth. The other teeth are rigid,"
    else:
        yield "The teeth are rigid here,"
    yield "with the load spread evenly over the contact lines."
    if solved:
        yield "Their pressure therefore differs from that in the contact pattern."


def _label(mesh: Mesh, curve: str, design: Evaluation, among_others: bool) -> str:
    if curve.isdigit():
        curve = role(mesh.members[int(curve) - 1], mesh, design.train)
    return f"{mesh_name(mesh, design.train)} {curve}".strip() if among_others else curve
