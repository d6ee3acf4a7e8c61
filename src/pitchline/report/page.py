"""The report: one self-contained HTML page, with the verdict and the warnings first."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from importlib.metadata import version
from itertools import accumulate
from typing import Any, Protocol

import jinja2
import numpy as np

from pitchline.case.validate import Case
from pitchline.report import units, views, wording
from pitchline.report.blocks import BASIS, Chart, Note, Section
from pitchline.report.colour_maps import lay_out_map
from pitchline.report.converted_blocks import converted
from pitchline.report.drawings import lay_out
from pitchline.report.first_page import first_page
from pitchline.report.flows import lay_out_flow
from pitchline.report.inputs import input_section
from pitchline.report.warning_list import warning_list
from pitchline.results.common import Caveat, JobResult

_LONGEST_LISTING = 95  # characters


class Plots(Protocol):
    def svg(self, chart: Chart) -> str: ...


def render_page(result: JobResult, case: Case) -> str:
    with units.following(case):
        return _page(result, case)


def _page(result: JobResult, case: Case) -> str:
    from pitchline.report.plots import Plotter

    with np.errstate(all="ignore"):
        sections = [s for s in views.sections(result, case) if s.blocks]
        grouped = any(section.group for section in sections)
        sections.append(replace(input_section(result, case), group=BASIS * grouped))
        return (
            _environment()
            .get_template("page.html")
            .render(
                title=views.headline(result),
                description=result.description,
                first=first_page(result, sections),
                warnings=warning_list(result.warnings),
                sections=list(map(_as_shown, sections)),
                plotter=Plotter(),
                version=version("pitchline"),
            )
        )


def for_srcdoc(page: str) -> str:
    """In a frame's `srcdoc`, a plain link to a section would load the page around the frame."""
    return page.replace('<a href="#', '<a href="about:srcdoc#')


def render_sections(sections: Sequence[Section], plotter: Plots) -> str:
    shown = list(map(_as_shown, sections))
    return _environment().get_template("sections.html").render(sections=shown, plotter=plotter)


def _as_shown(section: Section) -> Section:
    blocks = list(map(converted, section.blocks))
    return replace(section, blocks=blocks)


def _listing(section: Section) -> str:
    """What a fold holds, where it has no summary of its own."""
    titles = (b.title.rpartition(": ")[2] for b in section.blocks if not isinstance(b, Note))
    others = [title for title in dict.fromkeys(titles) if title != section.title]
    listed = [title[:1].upper() + title[1:] for title in others]
    fitting = sum(end <= _LONGEST_LISTING for end in accumulate(len(title) + 3 for title in listed))
    return " · ".join(listed[:fitting] + ["…"] * (fitting < len(listed)))


def render_warnings(warnings: Sequence[Caveat]) -> str:
    """The report's list, for the workbench."""
    macros: Any = _environment().get_template("warnings.html").module
    return str(macros.warning_list(warning_list(warnings))).strip()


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
        "listing": _listing,
        "kind_of": lambda block: type(block).__name__,
    }
    return environment
