"""Every friction law and bearing model, run on the measured points in reference/figures."""

import math
from dataclasses import dataclass

from support import reference_figures

import pitchline
from pitchline.case.bearings import BearingConditions
from pitchline.formulas.losses.friction import LAWS

FRICTION_LAWS = ("constant", *LAWS)
BEARING_MODELS = BearingConditions.model_fields["friction"].json_schema_extra["choices"]


@dataclass(frozen=True)
class Point:
    measured: float
    predicted: float
    warned: bool = False  # that the model is outside its range

    @property
    def ratio(self) -> float:
        return self.predicted / self.measured


Comparison = dict[str, dict[str, list[Point]]]  # by model, then by set of measurements


def measured_sets(name: str) -> list[dict]:
    return reference_figures(f"measured-{name}")["set"]


def mesh_point(law: str, measurements: dict, point: dict) -> Point:
    """Both quantities become friction coefficients, so that the sets share a plot."""
    duty = [{"speed": point["speed_rpm"], "torque": point["torque_nm"]}]
    result = pitchline.analyze(measurements["case"] | {"duty": duty, "friction": {"model": law}})
    mesh = result.points[0].meshes[0]
    to_friction = mesh.friction_coefficient / getattr(mesh, measurements["quantity"])
    warned = law in LAWS and any(
        warning.code == "out-of-range" and LAWS[law].title in warning.message
        for warning in result.warnings
    )
    return Point(point["measured"] * to_friction, mesh.friction_coefficient, warned)


def bearing_point(model: str, measurements: dict, point: dict) -> Point:
    """The bearing takes the whole test load, on a shaft whose gear carries next to no torque."""
    tested = measurements["bearing"] | {"type": "tapered-roller", "position": 0, "locating": True}
    support = {"type": "cylindrical-roller", "position": 300, "bore": 40, "outer_diameter": 68}
    load = {"position": 0, "force": point["radial_n"], "thrust": point["axial_n"]}
    case = {
        "oil": measurements["oil"] | {"temperature": point["oil_c"]},
        "bearings": {"lubrication": "bath", "friction": model},
        "stage": [
            {"module": 5, "face_width": 20, "driver": {"teeth": 40}, "driven": {"teeth": 40}}
        ],
        "shaft": [{"bearing": [tested, support], "load": [load]}],
        "duty": [{"speed": point["speed_rpm"], "torque": 0.001}],
    }
    loss = pitchline.analyze(case).shafts[0].bearings[0].loss_w
    return Point(point["measured"], loss / (point["speed_rpm"] * math.pi / 30))


def compare(models, predict, name: str) -> Comparison:
    sets = measured_sets(name)
    return {
        model: {
            each["name"]: [predict(model, each, point) for point in each["points"]] for each in sets
        }
        for model in models
    }


def compare_meshes() -> Comparison:
    return compare(FRICTION_LAWS, mesh_point, "mesh-losses")


def compare_bearings() -> Comparison:
    return compare(BEARING_MODELS, bearing_point, "bearing-torques")
