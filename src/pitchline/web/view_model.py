"""A result as the page shows it: the report's own blocks, with charts that the page draws."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from typing import Any, cast

import numpy as np
from markupsafe import escape

from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Stage
from pitchline.analysis.jobs import analyze
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import with_values
from pitchline.case.profile_pair import ProfilePair
from pitchline.case.validate import Case
from pitchline.formulas.arrays import Floats
from pitchline.report import units, views
from pitchline.report.blocks import COLOURS, INK, Chart, Section
from pitchline.report.gearbox import (
    contact,
    gear_data_tables,
    lives,
    plastics,
    power_flow,
    rating,
    wear,
)
from pitchline.report.gearbox.gear_data import gear_data
from pitchline.report.key_units import result_unit
from pitchline.report.key_words import result_label
from pitchline.report.page import render_sections, render_warnings
from pitchline.results.common import JobResult
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.optimize import OptimizeResult, ParetoDesign, ScoredDesign, SearchResult
from pitchline.results.record import at_once, changed
from pitchline.web.controls import sliders
from pitchline.web.pending import quick_result, with_places_kept
from pitchline.web.scales import shown_slider
from pitchline.web.turning import turning_stage
from pitchline.web.turning_pair import live_pair

_SMOOTH = 7  # nodes on each piece of the path


class _PagePlotter:
    """Leaves curves to the page, which draws them at once; maps go the report's slower way."""

    def svg(self, chart: Chart) -> str:
        if chart.field:
            from pitchline.report.plots import Plotter

            return Plotter().svg(chart)
        series = [
            {"label": s.label, "colour": s.colour, "style": s.style}
            | {"x": _listed(s.x), "y": _listed(s.y)}
            for s in chart.series
        ]
        keys = ("title", "x_label", "y_label", "x_marks", "y_marks", "y_range", "log_y", "columns")
        data = {key: getattr(chart, key) for key in keys} | {"series": series}
        text = json.dumps(
            json.loads(json.dumps(data, default=float), parse_constant=lambda _: None)
        )
        return f'<div data-chart="{escape(text)}"></div>'


def _listed(values: Floats) -> list[float]:
    return [float(f"{value:.6g}") for value in np.ravel(values).tolist()]


def sections_html(sections: Iterable[Section]) -> str:
    with np.errstate(all="ignore"):
        return render_sections([section for section in sections if section.blocks], _PagePlotter())


def chosen_stage(design: Evaluation, number: int) -> Stage:
    stages = design.train.stages
    return stages[number - 1 if 1 <= number <= len(stages) else 0]


def _shown(result: JobResult, sections: Iterable[Section]) -> dict[str, Any]:
    answers = [asdict(line) for line in views.answers(result)]
    return _without_answers(result, sections) | {"answers": answers}


def _without_answers(result: JobResult, sections: Iterable[Section]) -> dict[str, Any]:
    return {
        "headline": views.headline(result),
        "warnings_html": render_warnings(result.warnings),
        "defaults": {entry.key: entry.value for entry in result.defaults},
        "html": sections_html(sections),
    }


def analysis(case: Case, number: int, *, charts: bool = True) -> dict[str, Any]:
    """A gearbox gets only what is quick enough to follow a slider, for one stage."""
    if not isinstance(case, Gearbox):
        whole = analyze(case)
        result = changed(at_once(whole), verdict=whole.verdict)
        shown = _shown(result, views.sections(result, case))
        return shown | live_pair(case) if isinstance(case, ProfilePair) else shown
    with np.errstate(all="ignore"):
        design = Evaluation(with_values(case, {"require.worn_in_life": None}))
        result, stage = at_once(quick_result(case, design)), chosen_stage(design, number)
        sections = _charts(case, result, number) if charts else []
        extras = {
            "sliders": list(map(shown_slider, sliders(design, stage))),
            "turning": turning_stage(design, stage),
        }
    answers = list(with_places_kept(views.answers(result), result, case, design))
    stages = len(design.train.stages)
    return _without_answers(result, sections) | extras | {"answers": answers, "stages": stages}


def _charts(case: Gearbox, result: GearboxAnalysis, number: int) -> list[Section]:
    smooth = Evaluation(case, least_order=_SMOOTH)
    stage = chosen_stage(smooth, number)
    return [
        Section("Plastic gears", list(plastics.overview(result))),
        Section("Along the path of contact", list(contact.blocks(smooth, [stage]))),
        Section("Wear", list(wear.flank_charts(smooth, [stage]))),
        Section("Power", list(power_flow.diagram(result))),
        Section("Strength", [*rating.overview(result), *lives.rules(result)]),
    ]


def all_answers(case: Case) -> dict[str, Any]:
    """With the costly ones, which follow when the sliders rest."""
    return _shown(analyze(case), [])


def drawing_data(case: Gearbox) -> dict[str, Any]:
    """The tables that the workbook and the DXF also hold."""
    with np.errstate(all="ignore"):
        result = analyze(case)
        tables = list(gear_data_tables.blocks(gear_data(result, Evaluation(case).train)))
    return _without_answers(result, [Section("Gear data for the drawing", tables)])


def job(result: JobResult, case: Case) -> dict[str, Any]:
    """A search's proposal is left out: loading it shows it."""
    sections = views.own_sections(result, case)
    if result.job != "optimize":
        return _shown(result, sections) | {"best": None, "pareto": []}
    found = cast(SearchResult, result)
    choices = {"best": _best(found), "pareto": list(_pareto(found)), "marked": list(_marked(found))}
    return _shown(result, map(_without_pareto_plots, sections)) | choices


def _without_pareto_plots(section: Section) -> Section:
    """The page draws its own, whose points can be clicked."""
    kept = [b for b in section.blocks if not (isinstance(b, Chart) and b.name == "pareto_set")]
    return replace(section, blocks=kept)


def _best(result: SearchResult) -> dict[str, Any] | None:
    if not result.best:
        return None
    return (
        {"case": result.case.to_dict()} if result.case else {"values": result.best.values.to_dict()}
    )


def _converted(value: float | None, unit: str) -> float | None:
    return None if value is None else units.convert(value, unit)


def _pareto(result: SearchResult) -> Iterator[dict[str, Any]]:
    for design in result.pareto:
        if len(design.objectives) > 1:
            key, to_load = ("case", design.case) if design.case else ("values", design.values)
            yield {"objectives": _objectives(design), key: to_load.to_dict()}


def _marked(result: SearchResult) -> Iterator[dict[str, Any]]:
    """The starting design and the proposed one. A wind gearbox has no start."""
    if not (pareto := result.pareto):
        return
    proposed: ParetoDesign | ScoredDesign = pareto[0]
    if result.kind != "wind-gearbox":
        search = cast(OptimizeResult, result)
        proposed = search.best or proposed
        if search.before:
            before = _objectives(search.before)
            yield {"label": "before", "colour": INK, "style": "mark", "objectives": before}
    objectives = _objectives(proposed)
    yield {"label": "proposed", "colour": COLOURS[1], "style": "ring", "objectives": objectives}


def _objectives(design: ParetoDesign | ScoredDesign) -> dict[str, float | None]:
    return {
        units.label(result_label(path)): _converted(value, result_unit(path))
        for path, value in design.objectives.items()
    }
