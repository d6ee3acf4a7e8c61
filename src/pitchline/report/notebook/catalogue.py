"""What a result offers by name. A study runs only when its plot or table is asked for."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property, partial
from numbers import Integral
from typing import TYPE_CHECKING

import numpy as np

from pitchline.case.errors import CaseError, quoted, suggestion
from pitchline.case.gearbox import Gearbox
from pitchline.case.head import UnitSystem
from pitchline.case.validate import Case
from pitchline.report import units, views
from pitchline.report.blocks import Block
from pitchline.report.notebook import gearbox, record_tables
from pitchline.report.notebook.names import Panel, by_name
from pitchline.results.common import JobResult
from pitchline.results.gearbox.analysis import GearboxAnalysis

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from polars import DataFrame


class Catalogue:
    def __init__(self, result: JobResult, case: Case, system: UnitSystem = "metric") -> None:
        """`system` is that of the blocks' text. Frames are metric, and figures follow the case."""
        self._result, self._case = result, case
        self._system: UnitSystem = system

    @property
    def tables(self) -> list[str]:
        return [*self._own_tables, *self._makers]

    @property
    def plots(self) -> list[str]:
        return [name for name in self._makers if name not in gearbox.TABLES]

    def frame(self, name: str, point: int | None) -> "DataFrame":
        from pitchline.report.notebook.frames import frame_of_panels, frame_of_rows, no_rows

        if name not in self._own_tables:
            _check_name(name, self.tables, "table")
            return frame_of_panels(name, self._panels(name, point))
        frame = frame_of_rows(record_tables.rows(self._result, name))
        if frame.is_empty():
            frame = no_rows(record_tables.declared_columns(self._result, name))
        if point is None:
            return frame
        self._gearbox_with(point)
        if "point" not in frame.columns:
            raise CaseError(f"the table {quoted(name)} has no rows by duty point", "point")
        return frame.filter(frame["point"] == point)

    def figure(self, name: str, point: int | None) -> "Figure":
        from pitchline.report.notebook.figures import figure_of

        _check_name(name, self.plots, "plot")
        with units.shown_in(self._case.units):
            return figure_of(self._in_units_of_case._panels(name, point))

    @cached_property
    def _in_units_of_case(self) -> "Catalogue":
        system = self._case.units
        return self if system == self._system else Catalogue(self._result, self._case, system)

    @cached_property
    def _own_tables(self) -> list[str]:
        return record_tables.names(self._result)

    @cached_property
    def _proposed(self) -> "Catalogue | None":
        found = views.proposed(self._result, self._case)
        return Catalogue(*found, self._system) if found else None

    @property
    def _gearbox(self) -> tuple[GearboxAnalysis, Gearbox] | None:
        if isinstance(self._result, GearboxAnalysis) and isinstance(self._case, Gearbox):
            return self._result, self._case
        return None

    @cached_property
    def _makers(self) -> dict[str, Callable[[], dict[str, list[Panel]]]]:
        """By name, what makes that block and those that are computed with it."""
        makers: dict[str, Callable[[], dict[str, list[Panel]]]] = {}
        with np.errstate(all="ignore"), units.shown_in(self._system):
            for names, make in self._groups():
                once = cache(partial(_made, make, self._system))
                makers |= dict.fromkeys(once() if names is None else names, once)
        of_design = self._proposed._makers if self._proposed else {}
        return makers | {name: make for name, make in of_design.items() if name not in makers}

    def _groups(self) -> Iterable[gearbox.BlockGroup]:
        if self._gearbox:
            return gearbox.groups(*self._gearbox)
        sections = views.own_sections(self._result, self._case)
        return [(None, lambda: (block for section in sections for block in section.blocks))]

    def _panels(self, name: str, point: int | None) -> list[Panel]:
        source = self
        if point is not None:
            whole = self._gearbox_with(point)
            if name not in (self._proposed or self)._makers:
                raise CaseError(f"{quoted(name)} is not drawn by duty point", "point")
            source = Catalogue(*gearbox.at_point(*whole, point), self._system)
        if name not in source._makers or not (panels := source._makers[name]().get(name)):
            where = "for this design" if point is None else f"at duty point {point}"
            raise CaseError(f"there is nothing to show as {quoted(name)} {where}")
        return panels

    def _gearbox_with(self, point: object) -> tuple[GearboxAnalysis, Gearbox]:
        """The gearbox that has this duty point."""
        whole = (self._proposed or self)._gearbox
        if whole is None:
            raise CaseError("only the analysis of a gearbox has duty points", "point")
        count = len(whole[0].points)
        if (
            isinstance(point, bool)
            or not isinstance(point, Integral)
            or not 1 <= int(point) <= count
        ):
            raise CaseError(f"must be from 1 to {count}, not {quoted(point)}", "point")
        return whole


def _made(make: Callable[[], Iterable[Block]], system: UnitSystem) -> dict[str, list[Panel]]:
    with np.errstate(all="ignore"), units.shown_in(system):
        return by_name(make())


def _check_name(name: str, known: Sequence[str], what: str) -> None:
    if name not in known:
        hint = suggestion(str(name), known) if known else "it has none"
        raise CaseError(f"this result has no {what} {quoted(name)}; {hint}")
