"""Known values are recovered from measurements made with `analyze` and `simulate_wear`."""

import json
from functools import cache

import numpy as np
import pytest
from cli_support import assert_refused, run_cli, write_case
from scipy import stats
from support import codes, example, pair_case

import pitchline
from pitchline.analysis import jobs
from pitchline.case.paths import with_values

K, MU, X_L = "material.steel.wear_coefficient", "friction.coefficient", "oil.lubricant_factor"
SPEED, TORQUE = np.repeat([500, 1500, 3000], 4), np.tile([30, 80, 150, 300], 3)
DUTY = [{"speed": speed, "torque": torque} for speed, torque in zip(SPEED, TORQUE, strict=True)]
NOISE = np.random.default_rng(1).normal(size=100)


def losses(**tables):
    points = pitchline.analyze(pair_case(duty=DUTY, **tables)).points
    return np.array([point.losses_w.total for point in points])


def loss_table(loss):
    return {"speed": SPEED, "torque": TORQUE, "loss_w": loss}


def wearing(k, limit=0.3, **wear):
    return pair_case(
        driver={"wear_limit": limit},
        material={"steel": {"wear_coefficient": k}},
        wear={"resolution": 0.25, "film_correction": False} | wear,
    )


@cache
def wear_table(clock="hours", **wear):
    """Each age is a run of its own, with k = 2e-9; they reach about 100 µm."""
    runs = [pitchline.simulate_wear(wearing(2e-9, **wear), hours=h) for h in (100, 600, 1500, 3000)]
    depths = np.array([body.max_wear_um for run in runs for body in run.bodies])
    return {
        clock: np.repeat([run[clock] for run in runs], 2),
        "gear": ["driver", "stage.1.driven"] * 4,
        "wear_um": depths * (1 + 0.02 * NOISE[:8]),
    }


def covers(result, path, value):
    low, high = result.intervals[path]
    return low < value < high


def test_friction_and_its_interval_match_linear_regression():
    """Loss is linear in a constant friction coefficient, so the answer has a closed form."""
    drag = losses(friction={"coefficient": 0})
    slope = losses(friction={"coefficient": 0.1}) - drag
    measured = drag + 0.4 * slope + 8 * NOISE[:12]
    result = pitchline.fit(pair_case(), loss_table(measured), MU)
    power = {"constant": 0, "square-root": 0.5, "proportional": 1}[result.scatter]
    spread = np.array([point.fitted_loss_w for point in result.points]) ** power
    x, y = 10 * slope / spread, (measured - drag) / spread
    best = x @ y / (x @ x)
    pooled = stats.t.ppf(0.975, 11) * np.linalg.norm(y - best * x) / np.sqrt(11 * x @ x)
    low, high = result.intervals[MU]
    assert result.values[MU] == pytest.approx(best, abs=pooled / 20)
    assert 0.99 * pooled < (high - low) / 2 < 1.5 * pooled  # the robust variance may widen it
    assert result.residual == pytest.approx(np.sqrt(np.mean(((y - best * x) * spread) ** 2)), 0.01)


@pytest.mark.parametrize("power", [0, 1], ids=["even scatter", "proportional scatter"])
@pytest.mark.slow
def test_intervals_cover_as_often_as_they_claim(power):
    true, case = losses(oil={"lubricant_factor": 0.7}), pitchline.load(pair_case())
    draws = true + 0.03 * true**power * true.min() ** (1 - power) * np.random.default_rng(2).normal(
        size=(60, 12)
    )
    results = [pitchline.fit(case, loss_table(draw), X_L) for draw in draws]
    assert sum(covers(result, X_L, 0.7) for result in results) >= stats.binom.ppf(0.01, 60, 0.95)
    # Not by being wide: half an interval is t standard deviations of the estimates, which
    # HC3 inflates by 1/√(1 − leverage) at most.
    leverage = true.max() ** 2 / (true @ true)
    most = stats.t.ppf(0.975, 11) / np.sqrt(1 - leverage)
    half = np.mean([np.diff(result.intervals[X_L]) / 2 for result in results])
    assert half < most * np.std([result.values[X_L] for result in results])


def test_each_row_has_its_oil_temperature():
    cold, hot = (losses(oil={"lubricant_factor": 0.7, "temperature": t}) for t in (40, 100))
    is_hot = np.arange(12) % 2
    table = loss_table(np.where(is_hot, hot, cold)) | {"oil_temperature": 40 + 60 * is_hot}
    assert pitchline.fit(pair_case(), table, X_L).values[X_L] == pytest.approx(0.7, rel=1e-4)


@pytest.mark.parametrize(("start", "clock"), [(2e-12, "hours"), (2e-6, "cycles")])
def test_wear_coefficient_from_far_off_and_beyond_the_limit(start, clock, monkeypatch):
    table, runs, wear = wear_table(clock), [], jobs.wear
    monkeypatch.setattr(jobs, "wear", lambda *given: runs.append(1) or wear(*given))
    assert table["wear_um"].max() > 20
    result = pitchline.fit(wearing(start, limit=0.01), table, [K])
    assert result.values[K] == pytest.approx(2e-9, rel=0.03)
    assert covers(result, K, 2e-9)
    assert len(runs) <= 12  # runs are shared among values of the coefficient


@pytest.mark.slow
def test_wear_coefficient_with_an_exponent():
    table = wear_table(law="power-law", pressure_exponent=1.6)
    result = pitchline.fit(wearing(1e-8, law="power-law"), table, [K, "wear.pressure_exponent"])
    assert covers(result, K, 2e-9) and covers(result, "wear.pressure_exponent", 1.6)
    assert result.relative_residual < 0.03


def test_values_that_act_alike_are_named():
    """Schlenk's law holds X_L and the roughness only as a product."""
    rough = "stage.1.driver.roughness_ra"
    table = loss_table(losses(oil={"lubricant_factor": 0.7}) * (1 + 0.02 * NOISE[:12]))
    result = pitchline.fit(pair_case(), table, [X_L, rough])
    assert [(p.status, p.confused_with) for p in result.parameters] == [
        ("indistinguishable", [rough]),
        ("indistinguishable", [X_L]),
    ]
    assert result.intervals[X_L] == [0.1, 3]
    assert result.relative_residual < 0.03


@pytest.mark.parametrize(
    ("table", "code"),
    [
        (loss_table(10 * losses()), "at-bound"),
        (loss_table(losses()[::-1]), "poor-fit"),
        ({"speed": [1000], "torque": 100, "loss_w": 60}, "too-few-points"),
    ],
)
def test_doubtful_fits_warn(table, code):
    assert code in codes(pitchline.fit(pair_case(), table, X_L))


def write_table(folder, table):
    rows = [table, *zip(*table.values(), strict=True)]
    path = folder / "measured.csv"
    path.write_text("\n".join(",".join(map(str, row)) for row in rows))
    return path


@pytest.mark.parametrize("vary", [("--vary", MU, K), ("--vary", MU, "--vary", K)])
def test_command_writes_what_was_fitted_and_nothing_else(tmp_path, vary):
    table = write_table(tmp_path, loss_table(losses(friction={"coefficient": 0.03})))
    fitted = tmp_path / "fitted.toml"
    run = run_cli(
        "fit", write_case(tmp_path, pair_case()), table, *vary, "--json", "--write", fitted
    )
    result, case = json.loads(run.out), pitchline.load(fitted)
    assert case.friction.coefficient == result["values"][MU] == pytest.approx(0.03, rel=1e-4)
    assert ("no-effect", K) in [(w["code"], w["where"]) for w in result["warnings"]]
    assert case.material == {}


def test_summary_and_report(tmp_path):
    case, report = write_case(tmp_path, wearing(1e-9)), tmp_path / "fit.html"
    run = run_cli("fit", case, write_table(tmp_path, wear_table()), "--vary", K, "--report", report)
    assert run.status == 0 and "95 %" in run.out
    assert "stage 1 driven gear, fitted" in report.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({}, "friction.coeficient", ["case.json", "did you mean 'coefficient'"]),
        ({}, "stage.1.driver.teeth", ["whole number"]),
        ({}, "wear.pressure_exponent", ['law = "power-law"']),
        ({"gear": ["driver", "drivn"]}, K, ["measured.csv", "row 3", "stage.1.driven"]),
        ({"hours": [0, 0]}, K, ["measured.csv", "too few"]),
    ],
)
def test_bad_input(tmp_path, changes, path, words):
    table = write_table(
        tmp_path, {"hours": [1, 2], "gear": ["driver"] * 2, "wear_um": [1, 2]} | changes
    )
    assert_refused(run_cli("fit", write_case(tmp_path, pair_case()), table, "--vary", path), *words)


def test_inputs_are_never_overwritten(tmp_path):
    case, table = write_case(tmp_path, pair_case()), write_table(tmp_path, loss_table(losses()))
    for taken in (case, table):
        assert_refused(run_cli("fit", case, table, "--vary", MU, "--write", taken), "is an input")


@pytest.mark.slow
def test_profile_pair():
    """The cam's own coefficient is 2e-9; the tappet's stays as it is."""
    path = "material.cam-steel.wear_coefficient"
    case = with_values(pitchline.load(example("cam-tappet")), {"wear.resolution": 0.25})
    cam = pitchline.simulate_wear(case, hours=500).bodies[0]
    table = {"hours": [500], "gear": "driver", "wear_um": cam.max_wear_um}
    result = pitchline.fit(with_values(case, {path: 1e-8}), table, path)
    assert result.values[path] == pytest.approx(2e-9, rel=0.01)
