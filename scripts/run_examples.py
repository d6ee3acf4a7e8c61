"""Run examples with every command that applies: python scripts/run_examples.py NAME...

Each gets a folder in the current one. The commands share this process, to spare their imports.
"""

import io
import json
import shlex
import sys
import time
import tomllib
from collections.abc import Iterator
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path

from pitchline.analysis.jobs import BRIEFS, WEAR_RUNS
from pitchline.cli import main

SWEPT = {"gearbox": "service_life=1e4,2e4", "profile-pair": "width=8,12", "clutch": "surfaces=1,2"}
MISSES_A_REQUIREMENT = {"grc-750kw", "size-pair"}  # as they stand, on purpose


def pitchline(line: str, statuses: tuple[int, ...] = (0,)) -> str:
    out, err, status = io.StringIO(), io.StringIO(), 0
    sys.argv = ["pitchline", *shlex.split(line)]
    with redirect_stdout(out), redirect_stderr(err):
        try:
            main()
        except SystemExit as stop:
            status = stop.code or 0
    if status not in statuses:
        sys.exit(f"pitchline {line} gave status {status}:\n{out.getvalue()}{err.getvalue()}")
    return out.getvalue()


def jobs(file: str, case: dict, suggested: str) -> Iterator[str]:
    kind = case.get("kind", "gearbox")
    if kind in BRIEFS or "optimize" in case:
        yield f"optimize {file} --write best.toml"
        yield "analyze best.toml"
    if kind not in BRIEFS:
        yield f"analyze {file}"
        yield f"sweep {file} --vary {SWEPT[kind]} --out table.csv"
    if kind in WEAR_RUNS:
        yield f"wear {file}"
    if suggested.startswith("fit"):
        yield f"{suggested} --write fitted.toml"


def run_example(name: str) -> int:
    """The number of commands that ran."""
    suggested = pitchline(f"example {name}").rpartition("Next: pitchline ")[2].strip()
    file = f"{name}.toml"
    case = tomllib.loads(Path(file).read_text(encoding="utf-8"))
    statuses = (0, 1) if name in MISSES_A_REQUIREMENT else (0,)
    lines = list(jobs(file, case, suggested))
    if not any(line.startswith(suggested) for line in lines):
        sys.exit(f"{name} suggests a command that does not apply: {suggested}")
    for number, line in enumerate(lines):
        report = Path(f"{number}.html")
        pitchline(f"{line} --report {report}", statuses)
        if not line.startswith("sweep") and "<svg" not in report.read_text(encoding="utf-8"):
            sys.exit(f"the report of pitchline {line} draws nothing")
    kind = case.get("kind", "gearbox")
    endings = ["toml", "json"] + ["dxf"] * (kind not in BRIEFS)
    in_rexs = kind == "gearbox" and name != "rack"
    endings += ["rexs", "rexsj", "rexsz"] * in_rexs + ["xlsx"] * (kind == "gearbox")
    for ending in endings:
        pitchline(f"export {file} --to copy.{ending}")
    if in_rexs:
        json.loads(pitchline("analyze copy.rexs --json", statuses))
    if kind == "gearbox":
        for ending in ("xlsx", "parquet"):
            pitchline(f"sweep {file} --vary {SWEPT[kind]} --out table.{ending}", statuses)
    return len(lines) + len(endings) + in_rexs + 2 * (kind == "gearbox")


if __name__ == "__main__":
    for name in sys.argv[1:]:
        Path(name).mkdir()
        started = time.monotonic()
        with chdir(name):
            count = run_example(name)
        print(f"        {name}: {count} commands in {time.monotonic() - started:.0f} s")
