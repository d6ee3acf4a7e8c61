"""How many designs work, why the others do not, and the best rows."""

from collections.abc import Iterator

from pitchline.report import units, wording
from pitchline.report.key_units import (
    result_value,
)
from pitchline.report.key_words import case_words, result_words
from pitchline.report.verdict import Line, Rows
from pitchline.results.sweep import SweepResult


def headline(result: SweepResult) -> str:
    count = result.designs
    return f"{result.name or 'Case'}: sweep of {count:,} design{'s' * (count != 1)}"


def answers(result: SweepResult) -> Iterator[Line]:
    count, valid, passed = result.designs, result.valid, result.passed
    note = f"{result.resumed:,} rows from an earlier run" if result.resumed else ""
    yield Line("Valid designs", f"{valid:,} of {count:,}", note, "plain" if valid else "bad")
    if passed is not None and valid:
        if passed or not result.feasible:
            yield Line("Meet the requirements", f"{passed:,}", "", "good" if passed else "bad")
        else:
            yield Line("Meet the requirements", "open", "a requirement cannot be judged", "open")
    for warning in result.warnings:
        if warning.code == "not-comparable":
            yield Line("Not compared", "wear lives", warning.message.partition(";")[0], "open")
    ranked = [best.measure for best in result.best]
    if "wear_life_h" in ranked and "worn_in_life_h" not in ranked and result.kind == "gearbox":
        advice = "to rank by the life after wearing in, add --column worn_in_life_h"
        yield Line("Wear lives", "at the first rate", advice)
    if flagged := result.row_warnings:
        note = ", ".join(f"{entry.code} {entry.count:,}" for entry in flagged)
        yield Line("Rows with warnings", f"{len(flagged)} kind{'s' * (len(flagged) > 1)}", note)


def tables(result: SweepResult) -> Iterator[Rows]:
    yield best_rows(result)
    yield reason_rows(result)


def best_rows(result: SweepResult) -> Rows:
    varied = result.vary
    names = [
        case_words(name) + f" ({units.name(entry.unit)})" * bool(entry.unit)
        for name, entry in zip(short_names([entry.path for entry in varied]), varied, strict=True)
    ]
    return ["best design for", "value", "row", ", ".join(names), "warnings"], [
        [
            result_words(best.measure),
            _shown(best.measure, best.values[best.measure]),
            f"{best.row:,}",
            ", ".join(f"{units.convert(best.values[one.path], one.unit):.6g}" for one in varied),
            (best.values.warnings or "").replace(";", ", "),
        ]
        for best in result.best
    ]


def reason_rows(result: SweepResult) -> Rows:
    rows = [[entry.reason, f"{entry.count:,}"] for entry in result.reasons]
    return ["invalid because", "designs"], rows


def short_names(paths: list[str]) -> list[str]:
    """The fewest last keys that tell each path from the others.

    >>> short_names(["stage.1.module", "stage.1.driver.teeth", "stage.1.driven.teeth"])
    ['module', 'driver.teeth', 'driven.teeth']
    """

    def short(path: str) -> str:
        keys = path.split(".")
        ends = (".".join(keys[n:]) for n in reversed(range(len(keys))) if not keys[n].isdigit())
        return next((e for e in ends if sum(p.endswith(f".{e}") for p in paths) == 1), path)

    return [short(path) for path in paths]


def _shown(measure: str, value: float | None) -> str:
    if measure.endswith("life_h"):
        return wording.life(value)
    return wording.percent(value) if measure == "efficiency" else result_value(measure, value)
