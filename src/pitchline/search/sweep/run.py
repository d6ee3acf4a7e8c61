"""A sweep from start to end: check, compute what is missing, write, and summarise."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any, cast

import polars as pl

from pitchline.analysis import jobs
from pitchline.analysis.designs import can_batch
from pitchline.analysis.wear_run import Progress
from pitchline.case.errors import CaseError, quoted
from pitchline.case.paths import unit_at
from pitchline.case.side_file import paths_read
from pitchline.case.validate import Case
from pitchline.files import table_writer
from pitchline.files.atomic import check_output, claimed
from pitchline.results.common import Caveat, JobResult
from pitchline.results.record import Keyed
from pitchline.results.sweep import SweepResult, SweptPath
from pitchline.results.warning_codes import caveat
from pitchline.search.sweep.axes import Axis, read_axes
from pitchline.search.sweep.cluster import on_cluster
from pitchline.search.sweep.parts import PartFiles, as_frame
from pitchline.search.sweep.plan import Plan, make_plan
from pitchline.search.sweep.tally import Tally
from pitchline.search.sweep.workers import MOST_WORKERS, locally

MOST_DESIGNS = 100_000_000
MOST_ONE_BY_ONE = 100_000
MOST_IN_MEMORY = 250_000

Compute = Callable[[Sequence[int]], Iterator[tuple[int, pl.DataFrame]]]


def sweep(
    case: Case,
    vary: Mapping[str, Any],
    out: Path | None,
    columns: Iterable[str],
    workers: int | None,
    scheduler: str | None,
    progress: Progress,
) -> SweepResult:
    _check_workers(workers, scheduler)
    if out is not None:
        table_writer.check_format(out)
        check_output(out, paths_read(case))
    axes = read_axes(case, vary, *_size_limit(case, out))
    base, warnings = _base(case)
    plan = make_plan(case, axes, columns, base)
    tally = Tally(plan)

    def compute(parts: Sequence[int]) -> Iterator[tuple[int, pl.DataFrame]]:
        work = on_cluster(plan, parts, scheduler) if scheduler else locally(plan, parts, workers)
        with closing(cast(Any, work)):
            for done, (part, rows) in enumerate(work, len(plan.parts) - len(parts) + 1):
                tally.add(part, frame := as_frame(plan, part, rows))
                yield part, frame
                progress(done / len(plan.parts))

    table, resumed = None, 0
    if out is None:
        frames = dict(compute(plan.parts))
        table = Keyed(pl.concat(frames[part] for part in plan.parts).to_dict(as_series=False))
    else:
        with claimed(out):
            resumed = _to_file(out, PartFiles(out, plan, base), plan, tally, compute)
    varied = {axis.key.path for axis in axes}
    result = SweepResult(
        designs=plan.count,
        resumed=resumed,
        out=None if out is None else str(out),
        vary=[_swept_path(axis, case) for axis in axes],
        measures=list(plan.measures),
        valid=tally.valid,
        passed=tally.passed if plan.judged else None,
        feasible=tally.usable > 0,
        reasons=tally.reasons(),
        row_warnings=tally.row_warnings(),
        best=tally.best_rows(),
        curves=[curve.result() for curve in tally.curves],
        maps=[one.result() for one in tally.maps],
        table=table,
        warnings=[*tally.warnings(), *warnings],
        checks=[],
        defaults=[used for used in base.defaults if used.key not in varied] if base else [],
        sources=base.sources if base else [],
    )
    return jobs.headed(case, "sweep", result)


def _swept_path(axis: Axis, case: Case) -> SweptPath:
    return SweptPath(
        path=axis.key.path,
        unit=unit_at(case, axis.key.path),
        count=axis.values.size,
        lowest=axis.plain(axis.values.min()),
        highest=axis.plain(axis.values.max()),
    )


def _to_file(out: Path, parts: PartFiles, plan: Plan, tally: Tally, compute: Compute) -> int:
    """Returns how many rows an earlier run had finished."""
    missing, resumed = [], 0
    try:
        for part in plan.parts:
            if parts.has(part):
                tally.add(part, frame := parts.read(part))
                resumed += frame.height
            else:
                missing.append(part)
        with closing(cast(Any, compute(missing))) as finished:
            for part, frame in finished:
                parts.write(part, frame)
        table_writer.join_parts(out, [parts.path(part) for part in plan.parts])
    except BaseException as error:
        kept = sum(plan.rows(part).size for part in plan.parts if parts.path(part).exists())
        if not kept:
            parts.remove()
            raise
        note = f"{kept:,} of {plan.count:,} rows are kept in {parts.folder}"
        note += "; run the same sweep again to resume"
        if isinstance(error, CaseError):
            raise CaseError(f"{error.message}. {note}", error.key, error.file) from None
        error.add_note(note)
        raise
    parts.remove()
    return resumed


def _check_workers(workers: Any, scheduler: Any) -> None:
    if workers is not None and scheduler is not None:
        raise CaseError("give workers or a scheduler, not both", "workers")
    if workers is not None and (type(workers) is not int or not 1 <= workers <= MOST_WORKERS):
        problem = f"must be a whole number from 1 to {MOST_WORKERS}, not {quoted(workers)}"
        raise CaseError(problem, "workers")
    if scheduler is not None and not (isinstance(scheduler, str) and _has_port(scheduler)):
        problem = f"must be an address such as tcp://HOST:8786, not {quoted(scheduler)}"
        raise CaseError(problem, "scheduler")


def _has_port(address: str) -> bool:
    host, _, port = address.rpartition(":")
    return bool(host.rpartition("/")[2]) and port.isdecimal() and len(port) <= 5


def _size_limit(case: Case, out: Path | None) -> tuple[int, str]:
    if not can_batch(case):
        return MOST_ONE_BY_ONE, f" for a {case.kind}; use fewer values"
    if out is None:
        return MOST_IN_MEMORY, ' for a table in memory; give out="table.parquet"'
    if out.suffix.lower() == ".xlsx":
        return table_writer.WORKBOOK_ROWS, " for a workbook; write .parquet or .csv"
    return MOST_DESIGNS, "; use fewer values, or optimize"


def _base(case: Case) -> tuple[JobResult | None, list[Caveat]]:
    """The analysis of the case as it stands, and the warnings of the sweep."""

    def warning(code: str, message: str) -> Caveat:
        return caveat(code=code, where="vary", message=message)

    text = (
        "a model's range is not checked row by row, and the other warnings here are those of the "
        "case as it stands; analyze the design that you choose"
    )
    own = [warning("range-not-by-row", text)] if can_batch(case) else []
    try:
        base = jobs.analyze(case)
    except CaseError as error:
        text = f"the case as it stands cannot be analysed, so its warnings are unknown: {error}"
        return None, [*own, warning("base-invalid", text)]
    return base, [*own, *jobs.design_warnings(base)]
