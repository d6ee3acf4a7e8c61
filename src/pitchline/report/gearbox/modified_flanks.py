"""What the modifications remove from the flanks of a mesh, along the profile and the lead."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.contact.elastic import FACE, ElasticMesh
from pitchline.analysis.gearbox.contact.modifications import stated_modifications
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Mesh
from pitchline.formulas.arrays import Floats
from pitchline.report.blocks import COLOURS, INK, Chart, Series
from pitchline.report.gearbox.names import mesh_name, role

_ALONG_PATH = np.linspace(0, 1, 101)


def charts(design: Evaluation, mesh: Mesh, *, columns: int = 3) -> Iterator[Chart]:
    """None for a mesh whose case says nothing about its flanks, or under the rigid model."""
    elastic = design.contact.elastic.get(mesh)
    if elastic and stated_modifications(mesh, elastic.stage):
        yield _profile(design, elastic, columns)
        yield _lead(design, elastic, columns)


def _by_gear(design: Evaluation, mesh: Mesh, places: Floats, depths: list[Floats]) -> list[Series]:
    """The second is dashed, so that it does not hide an equal first."""
    first, second = (role(member, mesh, design.train) for member in mesh.members)
    return [
        Series(first, places, 1000 * depths[0].ravel()),
        Series(second, places, 1000 * depths[1].ravel(), COLOURS[1], "dashed"),
    ]


def _profile(design: Evaluation, elastic: ElasticMesh, columns: int) -> Chart:
    mesh, pair, (first, second) = elastic.mesh, elastic.mesh.pair, elastic.flanks
    roll = pair.start + _ALONG_PATH * (pair.end - pair.start)
    depths = [first.profile(roll), second.profile(pair.line_of_action - roll)]
    position = roll - pair.pitch_roll
    series = _by_gear(design, mesh, position, depths)
    return Chart(
        f"{mesh_name(mesh, design.train)}: profile modification",
        "distance from the pitch point, mm",
        "material removed, µm",
        series,
        f"Along the path of contact, from the {series[0].label}'s root (A) toward its tip (E).",
        x_marks=[(position[0], "A"), (0.0, "C"), (position[-1], "E")],
        y_range=_depth_range(series),
        columns=columns,
    )


def _lead(design: Evaluation, elastic: ElasticMesh, columns: int) -> Chart:
    mesh, duty = elastic.mesh, design.duty
    face = FACE.ravel() * one(mesh.pair.face_width)
    series = _by_gear(design, mesh, face, [flank.lead(FACE) for flank in elastic.flanks])
    gap = elastic.lead_gap(duty.at_peak_torque(duty.torque)[np.newaxis])
    series.append(Series("gap under load", face, 1000 * gap.ravel(), INK, "dashed"))
    return Chart(
        f"{mesh_name(mesh, design.train)}: lead modification",
        "position across the face, mm",
        "material removed, µm",
        series,
        "The gap adds the misalignment, and bending and twist at the highest torque.",
        y_range=_depth_range(series),
        columns=columns,
    )


def _depth_range(series: list[Series]) -> tuple[float | None, float | None]:
    """Left to itself, the axis of an unmodified flank would show nanometres."""
    return (None, None) if any(curve.y.any() for curve in series) else (-1, 1)
