"""How the report of a train opens, folds and prints, in a real browser."""

import html
import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect
from support import pair_case

import pitchline
from pitchline.report import views
from pitchline.report.blocks import Chart
from pitchline.report.first_page import first_page
from pitchline.report.page import for_srcdoc
from pitchline.web import view_model

REQUIRED = {"S_H": 9, "S_F": 1.4, "efficiency": 0.9, "max_loss": 5000, "max_width_ratio": 1.5}
HIDDEN_FIGURES = "[...document.querySelectorAll('figure')].filter(f => !f.checkVisibility()).length"


@pytest.fixture(scope="module")
def train():
    case = pair_case(name="Hoist", require=REQUIRED)
    second = {"module": 4, "face_width": 50, "driver": {"teeth": 19}, "driven": {"teeth": 58}}
    return pitchline.analyze(case | {"stage": [*case["stage"], second]})


@pytest.fixture(scope="module")
def report(train):
    return train.to_html()


@pytest.fixture
def without_scripts(browser, report):
    context = browser.new_context(java_script_enabled=False)
    page = context.new_page()
    page.set_content(report)
    yield page
    context.close()


def sheets(page, paper):
    return len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))


def stage(page, number):
    return page.locator(
        ".fold", has=page.get_by_role("heading", name=f"Stage {number}", exact=True)
    )


def test_the_first_printed_page_holds_the_whole_verdict(page, report, train):
    page.set_content(report)
    first = page.locator(".first-page")

    assert first.locator(".answer .label").first.inner_text() == "Verdict"
    outcomes = first.locator(".requirements b").all_inner_texts()
    assert outcomes == ["MISSED", *["met"] * (len(REQUIRED) - 1)]
    page.add_style_tag(content=".detail .fold ~ * { display: none }")
    assert sheets(page, "A4") == 2  # the detail does not start on the first
    page.add_style_tag(content=".detail { display: none }")
    assert (sheets(page, "A4"), sheets(page, "Letter")) == (1, 1)


def test_a_crowded_first_page_is_printed_smaller(train, monkeypatch):
    roomy, lines = first_page(train, []), views.answers(train)
    wordy = [replace(line, note="a long note " * 10) for line in lines * 2]
    monkeypatch.setattr(views, "answers", lambda _: wordy)

    assert first_page(train, []).print_scale < roomy.print_scale


def test_a_train_opens_folded_with_a_line_for_each_stage(without_scripts, train):
    summary = stage(without_scripts, 2).locator("summary").inner_text()

    assert without_scripts.evaluate("document.documentElement.scrollHeight") < 3000
    assert "19/58" in summary
    assert f"pitting {min(train.stages[1].meshes[0].rating.S_H):.2f}" in summary


def test_print_and_unfold_all_show_everything_without_scripts(without_scripts):
    page = without_scripts
    assert page.evaluate(HIDDEN_FIGURES) > 20

    page.emulate_media(media="print")
    assert page.evaluate(HIDDEN_FIGURES) == 0
    page.emulate_media(media="screen")
    page.get_by_label("Unfold all").check()
    assert page.evaluate(HIDDEN_FIGURES) == 0


@pytest.mark.slow
@pytest.mark.parametrize(("width", "sandbox"), [(1300, "sandbox"), (380, "")])
def test_the_contents_stay_in_view_and_open_their_folds(page, report, width, sandbox):
    """In a frame, as in the workbench, which allows no scripts, and in a notebook."""
    document = html.escape(for_srcdoc(report))
    page.set_content(f'<iframe {sandbox} width={width} height=700 srcdoc="{document}"></iframe>')
    frame = page.frame_locator("iframe")

    frame.get_by_role("link", name="Stage 2").click()

    expect(stage(frame, 2).locator("figure").first).to_be_in_viewport()
    expect(stage(frame, 2).locator("summary")).to_be_in_viewport()
    expect(stage(frame, 1).locator("figure").first).to_be_hidden()
    expect(frame.locator("nav")).to_be_in_viewport(ratio=0.99)
    assert frame.locator("html").evaluate("root => root.scrollWidth") <= width


def test_the_pareto_plots_show_every_objective_and_mark_both_designs():
    goals = ["min mass_kg", "max min_S_F", "max min_S_H", "max efficiency", "max min_S_intS"]
    search = {"objectives": goals, "vary": {"stage.1.face_width": {"values": [20, 35, 50]}}}
    result = pitchline.optimize(pair_case(optimize=search))

    blocks = [b for s in views.own_sections(result, result._case) for b in s.blocks]
    charts = [b for b in blocks if isinstance(b, Chart) and b.name == "pareto_set"]

    assert len({label for chart in charts for label in (chart.x_label, chart.y_label)}) == 5
    width = result.best.values["stage.1.face_width"]
    for chart in charts:
        masses = {series.label: series.x[0] for series in chart.series}
        assert masses["proposed"] / masses["before"] == pytest.approx(width / 30)
    marked = view_model.job(result, result._case)["marked"]
    in_workbench = {one["label"]: next(iter(one["objectives"].values())) for one in marked}
    assert in_workbench == {label: masses[label] for label in ("before", "proposed")}
