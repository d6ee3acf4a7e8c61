"""The names that programs may rely on. To promise new ones: python tests/promises/public_names.py

That only ever adds to names.txt. A line that is in a release stays.
"""

import inspect
from pathlib import Path

import typer

import pitchline
from pitchline.case.changes import with_changes
from pitchline.case.paths import table_type
from pitchline.case.validate import KINDS, model_of
from pitchline.cli import app
from pitchline.web.app import create_app

HERE = Path(__file__).parent
STORED, PROMISED = HERE / "format-1", HERE / "names.txt"
# Tables whose keys come from the case, or that hold a whole case or another result.
_OPAQUE = {"values", "intervals", "objectives", "table", "result", "case"}


def python_names():
    for name in pitchline.__all__:
        value = getattr(pitchline, name)
        yield f"python {name}"
        if inspect.isfunction(value):
            for place, argument in enumerate(inspect.signature(value).parameters.values(), 1):
                by_place = argument.kind is argument.POSITIONAL_OR_KEYWORD
                needed = " needed" if argument.default is argument.empty else ""
                yield f"python {name}({argument.name}){f' at {place}' * by_place}{needed}"
    yield from (f"python Result.{name}" for name in dir(pitchline.Result) if name[0] != "_")
    yield from (f"python CaseError.{name}" for name in vars(pitchline.CaseError("")))


def commands():
    top = typer.main.get_command(app)
    for name, command in [("pitchline", top), *top.commands.items()]:
        yield f"command {name}"
        for parameter in command.params:
            yield from (f"command {name} {option}" for option in parameter.opts if option[0] == "-")


def routes():
    for route in create_app().routes:
        if route.path == "/" or route.path.startswith("/api/"):
            yield from (f"route {method} {route.path}" for method in route.methods)


def case_keys():
    """By table, since a table such as a gear's stands in many places."""
    first_places = {}

    def visit(model, path):
        if first_places.setdefault(model, path) != path:
            return
        for key, field in model.model_fields.items():
            about = model.about(key)
            yield f"case {path}.{key}" + (f" in {about['unit']}" if about.get("unit") else "")
            yield from (f"case {path}.{key} = {name}" for name in about.get("choices", ()))
            if inner := table_type(field.annotation):
                yield from visit(inner, f"{path}.{key}")

    for kind in KINDS:
        yield from visit(model_of(kind), kind)


def results():
    def stored(name):
        return STORED / f"{name}.toml"

    losses = {"speed": [1000, 1450, 1450], "torque": [100, 100, 200], "loss_w": [390, 560, 800]}
    yield from map(pitchline.analyze, map(stored, ("gearbox", "gearbox-planetary", "gearbox-rack")))
    yield pitchline.analyze(
        with_changes(pitchline.load(stored("gearbox")), {"rating.method": "agma"})
    )
    yield from map(pitchline.analyze, map(stored, ("profile-pair", "clutch", "clutch-disc")))
    yield pitchline.simulate_wear(stored("gearbox-wear"), hours=100)
    yield pitchline.simulate_wear(stored("profile-pair"), hours=1)
    yield from map(pitchline.optimize, map(stored, ("gearbox-wear", "three-shaft", "wind-gearbox")))
    yield pitchline.sweep(stored("gearbox"), {"stage.1.face_width": [40, 45]})
    yield pitchline.fit(stored("gearbox"), losses, "oil.lubricant_factor")


def _keys(node, path):
    if isinstance(node, list):
        for entry in node:
            yield from _keys(entry, f"{path}[]")
    elif isinstance(node, dict):
        for key, value in node.items():
            yield f"{path}.{key}"
            if not (key in _OPAQUE and isinstance(value, dict)) and key != "table":
                yield from _keys(value, f"{path}.{key}")


def result_keys():
    for result in results():
        yield from _keys(result.to_dict(), f"result {result.job}:{result.kind}")
        yield from (f"result plot {result.job}:{result.kind} {name}" for name in result.plots)
        if result.job == "sweep":
            yield from (
                f"result sweep column {name}"
                for name in result.table
                if not name.startswith("stage.")
            )


GROUPS = {
    "python": python_names,
    "command": commands,
    "route": routes,
    "case": case_keys,
    "result": result_keys,
}

if __name__ == "__main__":
    names = set(PROMISED.read_text(encoding="utf-8").splitlines() if PROMISED.exists() else ())
    names.update(name for group in GROUPS.values() for name in group())
    PROMISED.write_text("\n".join(sorted(names)) + "\n", encoding="utf-8")
