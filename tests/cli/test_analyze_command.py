import json
import os
import subprocess
import sys

import pytest
from cli_support import run_cli, write_case
from support import example, pair_case

import pitchline


def strict_json(text):
    return json.loads(text, parse_constant=lambda name: pytest.fail(f"{name} in the result"))


def run_process(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, check=False)


def test_json_is_the_python_result_and_nothing_else():
    run = run_cli("analyze", example("vl10"), "--json")
    assert (run.status, run.err) == (0, "")
    assert strict_json(run.out) == pitchline.analyze(example("vl10")).to_dict()


def test_summary_fits_a_screen_and_leads_with_the_answer():
    lines = run_cli("analyze", example("minimal")).out.splitlines()
    efficiency = pitchline.analyze(example("minimal")).efficiency
    first_screen = "\n".join(lines[:24])
    assert len(lines) <= 30
    assert lines[2].startswith("Verdict: holds")
    assert f"{100 * efficiency:.2f} %" in first_screen and "Notes" in first_screen


@pytest.mark.parametrize(("least", "status"), [("50 %", 0), (0.99999, 1)])
def test_exit_status_follows_the_requirement(tmp_path, least, status):
    path = write_case(tmp_path, pair_case(require={"efficiency": least}))
    assert run_cli("analyze", path).status == status
    run = run_cli("analyze", path, "--json")
    passed = {check["name"]: check["passed"] for check in strict_json(run.out)["checks"]}
    assert (run.status, passed["efficiency"]) == (status, status == 0)


@pytest.mark.parametrize(
    ("material", "status", "passed"), [({}, 0, None), ({"wear_coefficient": 1e-6}, 1, False)]
)
def test_only_a_given_wear_coefficient_decides_a_wear_life(tmp_path, material, status, passed):
    case = pair_case(require={"wear_life": 1e9}, material={"steel": material})
    run = run_cli("analyze", write_case(tmp_path, case), "--json")
    checks = {check["name"]: check["passed"] for check in strict_json(run.out)["checks"]}
    assert (run.status, checks["wear_life"]) == (status, passed)


@pytest.mark.parametrize(("speed", "torque"), [(0, 100), (1000, 0), (0, 0)])
def test_standstill_and_no_load_are_valid(tmp_path, speed, torque):
    path = write_case(tmp_path, pair_case(duty=[{"speed": speed, "torque": torque}]))
    assert run_cli("analyze", path).status == 0
    result = strict_json(run_cli("analyze", path, "--json").out)
    assert (result["efficiency"], result["wear_life_h"]) == (None, None)


def test_name_is_shown_as_written(tmp_path):
    run = run_cli("analyze", write_case(tmp_path, pair_case(name="Drive [/bold] \x1b[2J")))
    assert "Drive [/bold]" in run.out
    assert "\x1b[2J" not in run.out


def test_version_and_help():
    assert run_cli("--version") == (0, f"pitchline {pitchline.__version__}\n", "")
    assert "analyze" in run_cli("--help").out


@pytest.mark.parametrize(
    ("model", "unneeded"),
    [("auto", {"pint", "matplotlib"}), ("rigid", {"pint", "matplotlib", "numba", "scipy"})],
)
def test_plain_analysis_imports_no_library_that_it_does_not_need(tmp_path, model, unneeded):
    case = tmp_path / "case.toml"
    case.write_text(
        f'{example("vl10").read_text("utf-8")}\n[contact]\nmodel = "{model}"\n', "utf-8"
    )
    run = run_process("-X", "importtime", "-m", "pitchline", "analyze", case)
    lines = run.stderr.decode().splitlines()
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in lines}
    assert run.returncode == 0
    assert "numpy" in imported
    assert not imported & unneeded


def test_summary_on_an_ascii_console():
    run = run_process("-m", "pitchline", "analyze", example("minimal"), PYTHONIOENCODING="ascii")
    assert (run.returncode, run.stderr) == (0, b"")
    assert b"Efficiency" in run.stdout


def test_real_process_shows_no_traceback(tmp_path):
    run = run_process("-m", "pitchline", "analyze", tmp_path / "gone.toml")
    assert (run.returncode, run.stdout) == (2, b"")
    assert len(run.stderr.splitlines()) == 1
