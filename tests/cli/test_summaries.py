"""What a newcomer must not miss on the terminal."""

import sys

import pytest
from cli_support import assert_refused, run_cli
from support import example, pair_case

import pitchline
from pitchline.analysis import jobs
from pitchline.report.terminal import summary_text
from pitchline.results.record import changed
from pitchline.results.warning_codes import caveat


def words(result):
    return " ".join(summary_text(result).split())


@pytest.mark.parametrize(
    "case", [pair_case() | {"contact": {"model": "rigid"}}, example("rocker-pair")]
)
def test_a_life_on_the_unworn_shape_says_so(case):
    assert "at the first rate of wear" in words(pitchline.analyze(case))


@pytest.mark.parametrize(("count", "last"), [(6, "warning 6"), (7, "2 more, which the report")])
def test_a_single_warning_is_never_left_out(count, last):
    warnings = [caveat(code="c", where="w", message=f"warning {n + 1}") for n in range(count)]
    assert last in words(changed(jobs.analyze(pitchline.load(pair_case())), warnings=warnings))


def test_help_shows_a_switch_without_a_value():
    assert "--json Print" in " ".join(run_cli("analyze", "--help").out.split())


def test_a_missing_extra_names_its_packages(monkeypatch):
    monkeypatch.delitem(sys.modules, "pitchline.web.server", raising=False)
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    run = run_cli("serve")
    assert_refused(run, "'web'", sys.executable, '-m pip install "fastapi', '"uvicorn')
    assert "dask" not in run.err
