"""The keys that a case of any kind begins with."""

from collections.abc import Iterable
from typing import Any, Literal

from pitchline.case.base import CaseModel, number, plain
from pitchline.case.thousands import TwoReadings

FORMAT = 1

UnitSystem = Literal["metric", "us"]


class Head(CaseModel):
    format: int = number("", 1, FORMAT, "Version of the case format.", FORMAT)
    kind: str
    name: str = plain("Shown in the summary and the report.", "", max_length=500)
    description: str = plain("A few sentences, shown under the name.", "", max_length=2000)
    units: UnitSystem = plain(
        "Units that the summary, report and workbench show. Bare numbers and JSON are always "
        "metric.",
        "metric",
    )
    _imported: dict[str, Any] | None = None
    _ambiguous_numbers: tuple[TwoReadings, ...] = ()

    @property
    def ambiguous_numbers(self) -> tuple[TwoReadings, ...]:
        """Those whose point may have been meant to mark thousands. No key of a case."""
        return self._ambiguous_numbers

    def mark_ambiguous(self, numbers: Iterable[TwoReadings]) -> None:
        self._ambiguous_numbers = tuple(numbers)

    @property
    def imported(self) -> dict[str, Any] | None:
        """What reading another program's model noted, assumed and ignored. No key of a case."""
        return self._imported

    def mark_imported(self, record: dict[str, Any] | None) -> None:
        self._imported = record
