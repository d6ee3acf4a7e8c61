"""Every example opens with a sound design, or says there why not."""

import re
import tomllib
from pathlib import Path

import pytest
from cli_support import run_cli
from support import example

import pitchline
from pitchline import examples
from pitchline.analysis.jobs import BRIEFS

_RAW_KEY = re.compile(r"\b[a-z]{3,}_[a-z_]+\b")
_QUICK = ("minimal", "vl10", "reducer", "cam-tappet", "exponential-clutch")


@pytest.mark.parametrize(
    "name",
    [
        name if name in _QUICK else pytest.param(name, marks=pytest.mark.slow)
        for name in examples.descriptions()
    ],
)
def test_an_example_holds_or_says_why_not(name, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    case = tomllib.loads(example(name).read_text(encoding="utf-8"))
    screen = run_cli("optimize" if case.get("kind") in BRIEFS else "analyze", example(name)).out
    assert all(len(line) <= 80 and line == line.rstrip() for line in screen.splitlines())
    head, verdict, figures, *_ = screen.split("\n\n")
    assert verdict.startswith("Verdict: ")
    assert not _RAW_KEY.search(verdict + figures)
    if not verdict.startswith("Verdict: holds"):
        assert case["description"].split() == head.partition("\n")[2].split()


def test_the_demo_is_a_sound_and_complete_gearbox():
    makefile = (Path(__file__).parents[2] / "Makefile").read_text(encoding="utf-8")
    result = pitchline.analyze(example(re.search(r"examples/(\S+)\.toml --report", makefile)[1]))
    assert result.verdict.outcome == "holds"
    assert {"micropitting", "bearing", "fatigue", "oil temperature"} <= set(result.verdict.judged)
    assert result.checks
    assert sum(warning.severity == "caution" for warning in result.warnings) <= 3
    assert not any(mesh.contact.edge_contact for stage in result.stages for mesh in stage.meshes)


def test_a_description_stays_text_in_the_report():
    case = pitchline.replace(pitchline.load(example("disc-clutch")), {"description": "<b>1 & 2"})
    assert "&lt;b&gt;1 &amp; 2" in pitchline.analyze(case).to_html()
