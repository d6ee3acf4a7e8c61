"""A result: its keys as attributes, and its report."""

import html
from functools import cached_property
from typing import TYPE_CHECKING, Any

from pitchline.case.validate import Case
from pitchline.report import units
from pitchline.results.common import JobResult
from pitchline.results.record import declared_keys, entries

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from polars import DataFrame

    from pitchline.api.static_types import AnyMeasurement, AnyScoredDesign, AnyWornBody
    from pitchline.api.static_types import AnyResult as _Keys
    from pitchline.report.notebook.catalogue import Catalogue
    from pitchline.results.fit import FittedWearCurve
    from pitchline.results.gearbox.points import PointResult
    from pitchline.results.profile_pair import UnwornProfile
    from pitchline.results.sweep import BestRow, SweepProjection
else:
    _Keys = JobResult


class Result(_Keys):
    """What a job returns. Its attributes are the keys in docs/reference/result-keys.md."""

    _record: JobResult
    _case: Case

    def __init__(self, record: JobResult, case: Case) -> None:
        own = {"_data": entries(record), "_keys": declared_keys(type(record))}
        self.__dict__.update(own, _record=record, _case=case)

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self._record, self._case)

    def to_html(self) -> str:
        """The report, as one self-contained page."""
        from pitchline.report.page import render_page

        return render_page(self, self._case)

    @property
    def tables(self) -> list[str]:
        """The names that `to_frame` takes: the result's own lists, then the report's curves."""
        return self._catalogue.tables

    @property
    def plots(self) -> list[str]:
        """The names that `plot` takes."""
        return self._catalogue.plots

    def to_frame(self, name: str, *, point: int | None = None) -> "DataFrame":
        """A table, or the numbers of a plot. `point` is a gearbox's duty point, counting from 1."""
        return self._catalogue.frame(name, point)

    def plot(self, name: str, *, point: int | None = None) -> "Figure":
        """A plot of the report, with a panel for each gear, mesh or shaft that has one."""
        return self._catalogue.figure(name, point)

    @cached_property
    def _catalogue(self) -> "Catalogue":
        from pitchline.report.notebook.catalogue import Catalogue

        return Catalogue(self._record, self._case)

    def __repr__(self) -> str:
        from pitchline.report.terminal import summary_text

        with units.following(self._case):
            return summary_text(self)

    def _repr_html_(self) -> str:
        # In a frame, so that the report's styles and the notebook's leave each other alone.
        from pitchline.report.page import for_srcdoc

        page = html.escape(for_srcdoc(self.to_html()))
        return f'<iframe srcdoc="{page}" style="width:100%;height:720px;border:0"></iframe>'


if TYPE_CHECKING:
    # The keys whose type depends on the job. Without a constructor of its own, each would get a
    # record's.

    class ResultOfAnalyze(Result):
        points: list[PointResult]
        bodies: list[UnwornProfile]

        def __init__(self, record: JobResult, case: Case) -> None: ...

    class ResultOfWear(Result):
        bodies: list[AnyWornBody]

        def __init__(self, record: JobResult, case: Case) -> None: ...

    class ResultOfOptimize(Result):
        best: AnyScoredDesign | None

        def __init__(self, record: JobResult, case: Case) -> None: ...

    class ResultOfSweep(Result):
        best: list[BestRow]
        curves: list[SweepProjection]

        def __init__(self, record: JobResult, case: Case) -> None: ...

    class ResultOfFit(Result):
        points: list[AnyMeasurement]
        curves: list[FittedWearCurve]

        def __init__(self, record: JobResult, case: Case) -> None: ...

else:
    ResultOfAnalyze = ResultOfWear = ResultOfOptimize = ResultOfSweep = ResultOfFit = Result
