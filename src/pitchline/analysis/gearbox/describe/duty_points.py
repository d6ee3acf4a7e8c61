"""The `points` of a result: what happens at each duty point."""

import math
from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import Any, TypeVar

import numpy as np

from pitchline.analysis.gearbox.contact.running_mesh import RunningMesh
from pitchline.analysis.gearbox.contact.train_contact import TrainContact
from pitchline.analysis.gearbox.duty import Duty, rack_lever
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.losses.power_flow import StageLoss
from pitchline.analysis.gearbox.train.gear_train import Carrier, Member, Stage
from pitchline.formulas.arrays import RPM, Floats, total
from pitchline.results.deferred import later
from pitchline.results.gearbox.points import (
    HeatGivenOff,
    LossesByKind,
    MemberAtPoint,
    MeshAtPoint,
    PathCurves,
    PointResult,
    StageAtPoint,
    StageLossesByKind,
)
from pitchline.results.record import Keyed, Record, from_columns

MOST_POINTS_WITH_PATH = 20  # beyond this the curves would bury the rest of the result
_NOTHING = np.full(1, np.nan)

Row = TypeVar("Row", bound=Record)


def describe_points(design: Evaluation) -> list[PointResult]:
    duty, losses, oil, heat = design.duty, design.losses, design.oil, design.heat
    count, stages = len(duty.hours), list(enumerate(losses.stages.items(), 1))
    runs_away = heat.runs_away if heat else False
    parts = {name for loss in losses.stages.values() for name in loss.churning} - {"total"}
    churning = {
        name: _listed(count, total(of.churning.get(name, np.zeros(1)) for _, (_, of) in stages))
        for name in sorted(parts)
    }
    return _by_point(
        PointResult,
        count,
        speed_rpm=duty.speed,
        torque_nm=duty.torque,
        **_of_rack(design),
        hours=duty.hours,
        input_power_kw=duty.power / 1000,
        output_power_kw=losses.output_power / 1000,
        efficiency=losses.point_efficiency,
        oil_temperature_c=np.where(runs_away, np.nan, oil.temperature) if oil else _NOTHING,
        oil_viscosity_cst=oil.viscosity if oil else _NOTHING,
        oil_density_kg_m3=oil.density if oil else _NOTHING,
        losses_w=_by_point(LossesByKind, count, **losses.by_kind, total=losses.total),
        churning_parts_w=[
            Keyed({name: watts[point] for name, watts in churning.items()})
            for point in range(count)
        ],
        heat_w=_by_point(
            HeatGivenOff,
            count,
            housing=heat.housing.by_walls(oil.temperature) if heat and oil else _NOTHING,
            cooler=heat.housing.by_cooler(oil.temperature) if heat and oil else _NOTHING,
        ),
        stages=_transposed(_stage_points(number, *stage, duty) for number, stage in stages),
        meshes=_transposed(
            _mesh_points(number, design.running[mesh], loss, design.contact)
            for number, (_, loss) in stages
            for mesh in loss.sliding
        ),
    )


def _of_rack(design: Evaluation) -> dict[str, Floats]:
    if design.train.travel is None:
        return {}
    duty, lever = design.duty, rack_lever(design.train.travel)
    return {"force_n": duty.torque / lever, "rack_speed_m_s": duty.speed * RPM * lever}


def _by_point(kind: type[Row], count: int, /, **columns: Floats | list[Any]) -> list[Row]:
    """Columns over the duty of one design → a record for each point."""
    return from_columns(kind, **{key: _listed(count, column) for key, column in columns.items()})


def _listed(count: int, column: Floats | list[Any]) -> list[Any]:
    """With None for NaN; a single value holds at every point."""
    if not isinstance(column, list):
        column = [v + 0.0 if math.isfinite(v) else None for v in column.ravel().tolist()]
    return column if len(column) > 1 else column * count


def _transposed(by_part: Iterable[list[Row]]) -> list[list[Row]]:
    return [list(at_point) for at_point in zip(*by_part, strict=True)]


def _stage_points(number: int, stage: Stage, loss: StageLoss, duty: Duty) -> list[StageAtPoint]:
    count, kinds = len(duty.hours), loss.by_kind
    parts: dict[str, Member | Carrier] = {
        role: member for role, member in stage.members.items() if member is not stage.rack
    }
    if stage.carrier:
        parts["carrier"] = stage.carrier
    members = {
        role: _by_point(
            MemberAtPoint,
            count,
            speed_rpm=duty.speed * part.speed_ratio,
            torque_nm=duty.torque * part.torque_ratio,
        )
        for role, part in parts.items()
    }
    losses = _by_point(StageLossesByKind, count, **kinds, total=total(kinds.values()))
    return _by_point(StageAtPoint, count, stage=[number], losses_w=losses, **members)


def path_curves(running: RunningMesh) -> dict[str, Floats]:
    """Each has the axes (path, duty point, design), or broadcasts to them."""
    path, contact, pair = running.path, running.contact, running.mesh.pair
    curves = {
        "position_mm": path.rolls[0] - pair.pitch_roll,
        "load_share": path.peak_share,
        "line_load_n_mm": contact.line_load,
        "curvature_radius_mm": contact.radius,
        "rolling_speed_m_s": contact.sum_speed / 2,
        "sliding_speed_m_s": contact.sliding_speed,
        "specific_sliding_1": path.specific_sliding[0],
        "specific_sliding_2": path.specific_sliding[1],
        "pressure_mpa": contact.pressure,
        "friction_coefficient": running.local_friction,
        "flash_temperature_k": running.flash_temperature,
    }
    if running.oil:  # a relieved flank may carry no load, and then has no film to speak of
        curves["film_um"] = np.where(path.peak_share > 0, running.film, np.nan)
    return curves


def _mesh_points(
    stage: int, running: RunningMesh, loss: StageLoss, contact: TrainContact
) -> list[MeshAtPoint]:
    duty, mesh, count = running.duty, running.mesh, len(running.duty.hours)
    film = specific_film = _NOTHING
    if running.oil:  # without load the formula has no finite film; at standstill there is none
        absent = np.where(duty.speed == 0, 0.0, np.nan)
        film = np.where(duty.working, running.film.min(axis=0), absent)
        specific_film = np.where(duty.working, running.specific_film.min(axis=0), absent)

    def when_read(compute: Callable[[], Floats]) -> list[float | None]:
        """The loaded contact is solved for all points together, when one is asked for."""
        column = cache(lambda: _listed(count, compute() if contact.meshes else _NOTHING))
        return [later(partial(_at_point, column, point)) for point in range(count)]

    return _by_point(
        MeshAtPoint,
        count,
        stage=[stage],
        mesh=[mesh.name],
        tangential_force_n=running.tangential_force,
        loss_w=loss.sliding[mesh],
        friction_coefficient=np.where(duty.working, loss.friction[mesh], np.nan),
        pitch_line_speed_m_s=running.pitch_line_speed,
        max_pressure_mpa=running.contact.pressure.max(axis=0),
        max_sliding_speed_m_s=running.contact.sliding_speed.max(axis=0),
        min_film_um=film,
        min_specific_film=specific_film,
        max_flash_temperature_k=running.flash_temperature.max(axis=0),
        path=_paths(running) if count <= MOST_POINTS_WITH_PATH else _NOTHING,
        transmission_error_um=when_read(lambda: contact.transmission_error(mesh)),
        face_load_factor=when_read(lambda: contact.meshes[mesh].face_load_factor),
    )


def _at_point(column: Callable[[], list[float | None]], point: int) -> float | None:
    return column()[point]


def _paths(running: RunningMesh) -> list[PathCurves | None]:
    working = running.duty.working.ravel().tolist()
    zeros = np.zeros((len(running.path.position), len(working), 1))
    curves = {
        key: (zeros + curve)[..., 0].T.tolist() for key, curve in path_curves(running).items()
    }
    if running.oil and not running.path.peak_share.all():
        curves["film_um"] = [
            [None if math.isnan(h) else h for h in film] for film in curves["film_um"]
        ]
    paths = from_columns(PathCurves, **{"film_um": [None] * len(working), **curves})
    return [path if works else None for path, works in zip(paths, working, strict=True)]
