"""What every job owes any valid case: a sound result, or an error that says what to change."""

import json
import re

from generated.strategies import any_key, ends, numeric_keys, table_of, with_value
from pytest import approx

import pitchline
from pitchline.report.exports import in_format

_NO_NUMBER = re.compile(r"(?<![\w+/-])-?(nan|inf|infinity)(?![\w+/=])", re.IGNORECASE)
_NOT_NEGATIVE = re.compile(
    r"losses_w\.|loss_w$|mass_kg$|wear_um$|pressure_mpa$|film_um$|safety$|\.(min_)?S_[HF]$|life_h$"
)


def outcome(job, *arguments, **options):
    """The checked result, or None after a clear refusal."""
    try:
        result = job(*arguments, **options)
    except pitchline.CaseError as error:
        assert error.key or error.file, f"no key: {error}"
        assert len(error.message.split()) > 3, f"too terse: {error}"
        assert_numbers(error.message)
        return None
    if isinstance(result, pitchline.Result):
        _assert_sound(result)
    return result


def assert_numbers(text):
    found = _NO_NUMBER.search(text)
    assert not found, f"not a number: {text[max(found.start() - 100, 0) : found.end() + 60]}"


def _assert_sound(result):
    data = result.to_dict()
    for path, value in _leaves(data, ""):
        if isinstance(value, str):
            assert_numbers(value)
        elif isinstance(value, float):
            assert value - value == 0, f"{path} is {value}"
            assert value >= 0 or not _NOT_NEGATIVE.search(path), f"{path} is {value}"
            assert 0 <= value <= 1 or not path.endswith(".efficiency"), f"{path} is {value}"
    json.dumps(data, allow_nan=False)
    assert_numbers(repr(result))
    if "mean_losses_w" in data:
        for losses in [data["mean_losses_w"], *(point["losses_w"] for point in data["points"])]:
            assert losses.pop("total") == approx(sum(losses.values()), rel=1e-9)
        works = any(
            abs(point["input_power_kw"]) > 1e-9 < point["hours"] for point in data["points"]
        )
        assert data["efficiency"] is not None or not works, "no efficiency"
    for always in ("slip_torque_nm", "axial_force_n", "area_mm2", "mass_kg", "sliding_loss_w"):
        assert data.get(always, 0) is not None, f"no {always}"
    for life in ("wear_life_h", "life_h"):
        assert data.get(life) != 0, f"{life} is 0"


def _leaves(node, path):
    if isinstance(node, dict):
        for key, value in node.items():
            yield from _leaves(value, f"{path}.{key}")
    elif isinstance(node, list):
        for value in node:
            yield from _leaves(value, path)
    else:
        yield path, node


def analyze(r, case):
    return outcome(pitchline.analyze, case)


def report(result):
    assert_numbers(result.to_html())


def _coarse(case):
    """A wear run on the usual grid takes seconds."""
    grid = {"resolution": 0.25} | ({"slices": 2} if "stage" in case else {})
    return case | {"wear": grid | case["wear"]}


def wear(r, case):
    return outcome(
        pitchline.simulate_wear, _coarse(case), **r.one({"hours": 10}, {"cycles": 1e6}, {})
    )


def export(r, case, suffixes=(".toml", ".json", ".rexs", ".rexsj", ".rexsz", ".dxf", ".xlsx")):
    loaded, written = pitchline.load(case), None
    for suffix in suffixes:
        file = outcome(in_format, loaded, suffix)
        if file and suffix not in (".rexsz", ".xlsx"):
            assert_numbers("\n".join([file.data.decode(errors="replace"), *file.notes]))
        written = written or file
    return written


def _stated(case):
    """The real numbers that the case states, with their values."""
    values = {key: table_of(json.loads(json.dumps(case)), key.path) for key in numeric_keys(case)}
    values = {key: table.get(key.name) for key, table in values.items() if not key.whole}
    return {key: value for key, value in values.items() if isinstance(value, int | float)}


def _near(key, value, factor):
    return min(max(value * factor, key.bounds[0]), key.bounds[1])


def sweep(r, case):
    """Each row has to be what `analyze` gives for that design alone."""
    stated = _stated(case)
    key = r.one(any_key(r, case), r.choice(list(stated)))
    held = table_of(with_value(case, key, 0) | json.loads(json.dumps(case)), key.path)
    if isinstance(held.get(key.name), list):
        key = r.choice(list(stated))
    near = [_near(key, stated[key], 0.9), stated[key]] if key in stated else []
    values = list(dict.fromkeys([*near, *r.sample(ends(key), 2)]))
    result = outcome(pitchline.sweep, case, {key.path: values}, workers=1)
    table = result.to_dict()["table"] if result else {key.path: []}
    for row, value in enumerate(table[key.path]):
        value = int(value) if key.whole else value
        alone, where = analyze(r, with_value(case, key, value)), f"{key.path} = {value}"
        assert table["valid"][row] == (alone is not None), f"valid differs at {where}"
        for name in table.keys() & set(alone or ()) - {"warnings", key.path}:
            # Heat balances of one batch are iterated together, to a fraction of a kelvin.
            expected = alone[name] and approx(alone[name], rel=1e-3)
            assert table[name][row] == expected, f"{name} differs at {where}: {expected}"
    return result


def optimize(r, case):
    kind = case.get("kind", "gearbox")
    if kind in ("three-shaft", "wind-gearbox"):
        return outcome(pitchline.optimize, case)
    goals = {
        "gearbox": ["min mass_kg", "max efficiency", "max wear_life_h", "max min_S_H"],
        "clutch": ["max slip_torque_nm", "min max_pressure_mpa"],
    }[kind]
    stated = _stated(case)
    free = [key for key in stated if not key.path.startswith("require.")]
    vary = {
        key.path: {"values": sorted({_near(key, stated[key], 0.8), stated[key], *key.bounds})}
        for key in r.sample(free, min(len(free), 2))
    }
    search = {"objectives": r.sample(goals, r.one(1, 2)), "vary": vary}
    return outcome(pitchline.optimize, case | {"optimize": search})


def fit(r, case):
    if "stage" in case and r.sometimes(0.7):
        point, loss = case["duty"][0], r.size(1, 1e4)
        torques = [point.get("torque", 100) * share for share in (0.3, 0.6, 1)]
        rows = {"speed": point["speed"], "torque": torques, "loss_w": [loss, 1.5 * loss, 2 * loss]}
        path = r.one("friction.coefficient", "oil.lubricant_factor", "oil.viscosity_100")
    else:
        gear = "driver" if "driver" in case else f"stage.1.{_first_gear(case)}"
        depth = r.size(0.1, 30)
        rows = {"hours": [10, 20, 40], "gear": gear, "wear_um": [depth, 1.8 * depth, 3.5 * depth]}
        path = "material.own.wear_coefficient"
    return outcome(pitchline.fit, _coarse(case), rows, path)


def _first_gear(case):
    return "sun" if "sun" in case["stage"][0] else "driver"
