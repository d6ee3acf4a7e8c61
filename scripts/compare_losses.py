"""Compare every friction law and bearing model with the measurements in tests/reference/figures.

Renews the tables and plots of docs/validation/measured-losses.md.
"""

import math
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

import pitchline
from pitchline.case.bearings import BearingConditions
from pitchline.formulas.losses.friction import LAWS

ROOT = Path(__file__).resolve().parents[1]
FIGURES = ROOT / "tests" / "reference" / "figures"
PAGE = ROOT / "docs" / "validation" / "measured-losses.md"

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
    return tomllib.loads((FIGURES / f"measured-{name}.toml").read_text(encoding="utf-8"))["set"]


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


def ratio_range(points: list[Point]) -> str:
    ratios = [point.ratio for point in points]
    text = f"{min(ratios):.2f} to {max(ratios):.2f}" if len(ratios) > 1 else f"{ratios[0]:.2f}"
    return text + (" ‡" if any(point.warned for point in points) else "")


def table(comparison: Comparison) -> str:
    """Predicted over measured, with a row for each model and a column for each set."""
    names = list(next(iter(comparison.values())))
    rows = [["Model", *names], ["---"] * (1 + len(names))]
    rows += [[f"`{model}`", *map(ratio_range, sets.values())] for model, sets in comparison.items()]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def with_table(page: str, comparison: Comparison) -> str:
    """The page with the table of the same heading replaced."""
    renewed = table(comparison)
    heading = re.escape(renewed.splitlines()[0])
    page, found = re.subn(rf"{heading}\n(\|.*\n)*", lambda _: renewed, page)
    if found != 1:
        raise ValueError(f"{PAGE.name} needs one table headed {renewed.splitlines()[0]}")
    return page


def plot(comparison: Comparison, quantity: str, ticks: list[float]) -> Figure:
    """Predicted against measured, with a panel for each model."""
    columns = min(len(comparison), 3)
    rows = math.ceil(len(comparison) / columns)
    figure = Figure(figsize=(8.4, 8.4 / columns * rows + 0.6), layout="constrained")
    values = [
        value
        for sets in comparison.values()
        for points in sets.values()
        for point in points
        for value in (point.measured, point.predicted)
    ]
    ends = low, high = min(values) / 1.25, max(values) * 1.25
    for number, (model, sets) in enumerate(comparison.items(), 1):
        axes = figure.add_subplot(rows, columns, number, title=model, xscale="log", yscale="log")
        axes.plot(ends, ends, color="0.3", linewidth=0.8, label="Equal")
        band = (0.8 * low, 0.8 * high), (1.2 * low, 1.2 * high)
        axes.fill_between(ends, *band, color="0.9", label="±20 %")
        for index, (name, points) in enumerate(sets.items()):
            colour = f"C{index}"
            style = {"marker": "os^D"[index], "edgecolors": colour, "zorder": 3}
            axes.scatter([], [], facecolors=colour, label=name, **style)
            axes.scatter(
                [point.measured for point in points],
                [point.predicted for point in points],
                facecolors=["none" if point.warned else colour for point in points],
                **style,
            )
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
            axis.set_minor_locator(NullLocator())
        axes.set(xlim=ends, ylim=ends, aspect="equal")
        if number > len(comparison) - columns:
            axes.set_xlabel(f"Measured {quantity}")
        if (number - 1) % columns == 0:
            axes.set_ylabel(f"Predicted {quantity}")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


def main() -> None:
    meshes, bearings = compare_meshes(), compare_bearings()
    page = with_table(with_table(PAGE.read_text(encoding="utf-8"), meshes), bearings)
    PAGE.write_text(page, encoding="utf-8")
    friction = plot(meshes, "friction coefficient", [0.01, 0.02, 0.05, 0.1])
    friction.savefig(ROOT / "docs/pictures/measured-mesh-friction.png", dpi=100)
    torque = plot(bearings, "torque, N·m", [0.5, 1, 2, 4])
    torque.savefig(ROOT / "docs/pictures/measured-bearing-torque.png", dpi=100)
    print(table(meshes), table(bearings), sep="\n")


if __name__ == "__main__":
    main()
