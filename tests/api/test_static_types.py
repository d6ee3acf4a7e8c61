"""In a user's script, mypy and pyright accept every real key and refuse a misspelt name."""

import re
import runpy
import subprocess
import sys
from collections.abc import Sequence
from types import UnionType
from typing import Union, get_args, get_origin, get_type_hints

import pytest
from support import ROOT

from pitchline.results.record import Keyed, Record, declared_keys, key_of

KINDS = runpy.run_path(str(ROOT / "scripts" / "result_reference.py"))["RESULTS"]
RESULT_OF_JOB = {
    "analyze": "analysis", "wear": "worn", "optimize": "optimum", "sweep": "swept", "fit": "fitted",
}  # fmt: skip
SCRIPT = """\
from typing import TypeVar, assert_type
import pitchline
T = TypeVar("T")
def known(value: T | None) -> T:
    assert value is not None
    return value
def life(result: pitchline.Result) -> float | None:
    result.lief_h  # wrong
    return result.worn_in_life_h or result.life_h
analysis = pitchline.analyze(pitchline.replace("cam.toml", {"speed": 100}))
worn = pitchline.simulate_wear("cam.toml")
optimum = pitchline.optimize("cam.toml")
swept = pitchline.sweep("cam.toml", {})
fitted = pitchline.fit("cam.toml", "wear.csv", None)
life(analysis), life(worn), life(optimum), life(swept), life(fitted)
teeth: int = analysis.stages[0].gears[0].teeth
name: str = analysis.stages[0].gears[0].teeth  # wrong
2 * analysis.ratio * max(gear.tip_diameter_mm for gear in analysis.stages[0].gears)
assert_type(analysis.slip_torque_nm, float)
analysis.to_frame("points", point=1).height, analysis.plot("layout").axes, analysis["any"]
pitchline.analyse("cam.toml")  # wrong
analysis.efficency  # wrong
analysis.points[0].meshes[0].los_w  # wrong
analysis.bodies[0].wear_lief_h  # wrong
worn.bodies[0].max_wear_mm  # wrong
known(optimum.best).result.efficency  # wrong
swept.best[0].rows  # wrong
fitted.points[0].measured_loss  # wrong
analysis.to_frame("points").hieght  # wrong
"""


def readings(hint, expression, seen):
    """An expression for each key within a value of this type; a known type is entered once."""
    origin, parts = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        for part in parts:
            yield from readings(part, f"known({expression})", seen)
    elif origin in (list, Sequence, Keyed):
        yield from readings(parts[0], expression + ('["a"]' if origin is Keyed else "[0]"), seen)
    elif isinstance(hint, type) and issubclass(hint, Record):
        for name, inner in get_type_hints(hint).items():
            if key_of(name) in declared_keys(hint):
                yield f"{expression}.{name}"
                if (hint, name) not in seen:
                    seen.add((hint, name))
                    yield from readings(inner, f"{expression}.{name}", seen)


def whole_script():
    lines, seen = SCRIPT.splitlines(), set()
    for kind, about in KINDS.items():
        for job in re.findall(r"`(\w+)`", about):
            lines += readings(kind, RESULT_OF_JOB[job], seen)
    return lines


@pytest.mark.parametrize(
    "checker",
    [["mypy", "--strict", "--follow-imports=silent"], ["pyright", "--pythonpath", sys.executable]],
    ids=lambda command: command[0],
)
@pytest.mark.slow
def test_only_the_misspelt_lines_fail(checker, tmp_path, monkeypatch):
    lines = whole_script()
    assert len(lines) > 800
    (tmp_path / "study.py").write_text("\n".join(lines), encoding="utf-8")
    monkeypatch.setenv("MYPY_CACHE_DIR", str(ROOT / ".mypy_cache"))
    monkeypatch.setenv("PYRIGHT_PYTHON_IGNORE_WARNINGS", "1")  # or it looks for a later release
    command = [sys.executable, "-m", *checker, "study.py"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    failed = {int(n) for n in re.findall(r"study\.py:(\d+):(?:\d+ -)? error", run.stdout)}
    wrong = {number for number, line in enumerate(lines, 1) if line.endswith("# wrong")}
    assert [lines[number - 1] for number in sorted(failed ^ wrong)] == [], run.stdout + run.stderr
