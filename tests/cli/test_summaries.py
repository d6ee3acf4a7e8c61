"""What a newcomer must not miss on the terminal."""

import sys

import pytest
from cli_support import assert_refused, run_cli
from support import example, pair_case

import pitchline
from pitchline.report.terminal import summary_text


def words(result):
    return " ".join(summary_text(result).split())


@pytest.mark.parametrize(
    "case", [pair_case() | {"contact": {"model": "rigid"}}, example("rocker-pair")]
)
def test_a_life_on_the_unworn_shape_says_so(case):
    assert "at the first rate of wear" in words(pitchline.analyze(case))


def test_help_shows_a_switch_without_a_value():
    assert "--json Print" in " ".join(run_cli("analyze", "--help").out.split())


def test_a_missing_extra_names_its_packages(monkeypatch):
    monkeypatch.delitem(sys.modules, "pitchline.web.server", raising=False)
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    run = run_cli("serve")
    assert_refused(run, "'web'", sys.executable, '-m pip install "fastapi', '"uvicorn')
    assert "dask" not in run.err
