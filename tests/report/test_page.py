import re

import numpy as np
import pytest
from support import example, pair_case

import pitchline
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies import variations

MARKUP = '<script>window.hacked = 1</script><img src=x onerror="window.hacked = 1"> $x^$ [red]'


def test_report_leads_with_the_answer_and_works_offline(page):
    html = pitchline.analyze(example("vl10")).to_html()
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.set_viewport_size({"width": 1100, "height": 700})

    page.set_content(html)

    assert len(html.encode()) < 500_000
    assert not [url for url in requests if not url.startswith("data:")]
    for lead in (page.locator(".answers"), page.locator(".first-page .warnings")):
        box = lead.bounding_box()
        assert box["y"] + box["height"] < 700
    assert "14,740 h" in page.inner_text(".answers")
    assert "negative-backlash" in page.inner_text(".first-page .warnings")
    titles = "\n".join(page.locator("h3").all_text_contents())
    for title in (
        "teeth in mesh", "Hertz pressure", "wear after", "What lengthens",
        "Loss breakdown", "Efficiency map",
        "by friction law", "Churning loss by model", "1: wear life", "Defaults used", "Sources",
    ):  # fmt: skip
        assert title in titles
    assert page.evaluate("document.documentElement.scrollWidth") <= 1100
    assert page.pdf().startswith(b"%PDF")


def test_names_stay_text(page):
    case = pair_case(driver={"material": MARKUP}, name=MARKUP, material={MARKUP: {"poisson": 0.3}})
    result = pitchline.analyze(case)

    page.set_content(result.to_html())

    assert page.evaluate("window.hacked") is None
    assert MARKUP in page.inner_text("h1")
    assert "[red]" in repr(result)


@pytest.mark.parametrize(
    "case",
    [
        pair_case(duty=[{"speed": 0, "torque": 0}]),
        pair_case(duty=[{"speed": 0, "torque": 100}, {"speed": -500, "torque": 0}]),
        pair_case(
            driver={"material": "POM"}, oil={"type": "dry"}, duty=[{"speed": 9, "torque": 1}]
        ),
        pair_case(driver={"teeth": 12, "immersion_depth": 500}, driven={"teeth": 2000}),
    ],
    ids=["at rest", "no power", "dry", "undercut and submerged"],
)
def test_unusual_cases_give_a_report_without_nan(case):
    assert not re.search(r"\b(nan|inf)\b", pitchline.analyze(case).to_html())


def test_shift_study_of_vl10_meets_the_method_notes():
    """Lives at x1 0.56 and at the optimum near 0.3245, computed independently: 14744, 18584 h."""
    with np.errstate(all="ignore"):
        design = Evaluation(pitchline.load(example("vl10")))
        study = variations.shift_study(design, design.train.stages[0])

    assert study.wear_life[study.own] == pytest.approx(14744, rel=1e-3)
    assert study.shifts[np.nanargmax(study.wear_life)] == pytest.approx(0.3245, abs=1 / 80)
    assert np.nanmax(study.wear_life) == pytest.approx(18584, rel=0.01)  # a grid misses the peak


def test_efficiency_map_holds_single_analyses():
    case = pair_case(driven={"immersion_depth": 20})
    with np.errstate(all="ignore"):
        speeds, torques, efficiency = variations.efficiency_map(Evaluation(pitchline.load(case)))

    single = pitchline.analyze(case | {"duty": [{"speed": speeds[3], "torque": torques[17]}]})

    assert efficiency[17, 3] == pytest.approx(single.efficiency, rel=1e-9)
