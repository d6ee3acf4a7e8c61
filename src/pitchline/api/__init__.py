"""What `pitchline` exports."""

from pitchline.api.export import export
from pitchline.api.fit import fit
from pitchline.api.jobs import analyze, load, replace, simulate_wear
from pitchline.api.optimize import optimize
from pitchline.api.result import Result
from pitchline.api.sweep import sweep
from pitchline.case.errors import CaseError

__all__ = [
    "CaseError",
    "Result",
    "analyze",
    "export",
    "fit",
    "load",
    "optimize",
    "replace",
    "simulate_wear",
    "sweep",
]
