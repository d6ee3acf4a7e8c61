"""The report: one self-contained HTML page, with the verdict and the warnings first."""

from collections.abc import Sequence
from functools import cache
from importlib.metadata import version
from typing import Protocol

import jinja2
import numpy as np
from markupsafe import Markup

from pitchline.case.validate import Case
from pitchline.report import units, views, wording
from pitchline.report.blocks import Chart, Section
from pitchline.report.colour_maps import lay_out_map
from pitchline.report.converted_blocks import converted
from pitchline.report.drawings import lay_out
from pitchline.report.flows import lay_out_flow
from pitchline.report.inputs import input_section
from pitchline.results.common import JobResult


class Plots(Protocol):
    def svg(self, chart: Chart) -> str: ...


def render_page(result: JobResult, case: Case) -> str:
    with units.following(case):
        return _page(result, case)


def _page(result: JobResult, case: Case) -> str:
    from pitchline.report.plots import Plotter

    with np.errstate(all="ignore"):
        sections = [
            s for s in (*views.sections(result, case), input_section(result, case)) if s.blocks
        ]
        body = Markup(render_sections(sections, Plotter()))
    return (
        _environment()
        .get_template("page.html")
        .render(
            title=views.headline(result),
            answers=views.answers(result),
            warnings=views.warnings(result),
            sections=sections,
            body=body,
            version=version("pitchline"),
        )
    )


def render_sections(sections: Sequence[Section], plotter: Plots) -> str:
    shown = [Section(s.title, list(map(converted, s.blocks))) for s in sections]
    return _environment().get_template("sections.html").render(sections=shown, plotter=plotter)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("pitchline.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: wording.printable(value) if type(value) is str else value,
    )
    environment.globals |= {
        "lay_out": lay_out,
        "lay_out_flow": lay_out_flow,
        "lay_out_map": lay_out_map,
        "kind_of": lambda block: type(block).__name__,
    }
    return environment
