"""One cause gives one warning: which warnings belong together, and in what order they stand."""

import re
from collections.abc import Iterable
from typing import get_args

from pitchline.results.common import Caveat, Severity
from pitchline.results.record import changed

# Causes that findings of several models share.
SLOW_FLANKS = "slow flanks or a thin oil film"
OVERLOAD = "a load beyond elastic contact"
NO_OIL = "running without oil"
OIL_RANGE = "the range of the oil's data"
THIN_RIM = "a thin rim"
MICROPITTING_METHOD = "The micropitting method"  # its safety is low where the film is thin

_GRAVEST_FIRST = get_args(Severity)
_SAME_PART, _SAME_STAGE, _ANYWHERE = r".*", r"stage\.\d+", r""
# A code, how near to it a consequence lies, and the codes or causes of its consequences.
_CONSEQUENCES = (
    ("negative-backlash", _SAME_STAGE, ("negative-backlash", "interference", "shifts-chosen")),
    ("interference", _SAME_PART, ("undercut",)),
    ("no-equilibrium", _ANYWHERE, (OIL_RANGE,)),
    ("overheats", _ANYWHERE, (OIL_RANGE,)),
    ("temperature-not-held", _ANYWHERE, ("housing-assumed",)),
    ("plastic-too-hot", _SAME_STAGE, ("plastic-wear", "plastic-peak-load", "plastic-deflection")),
    ("slow-speed-wear", _ANYWHERE, ("wear-uncalibrated", MICROPITTING_METHOD)),
    ("thin-film", _ANYWHERE, (SLOW_FLANKS,)),
)


def ranked(warnings: Iterable[Caveat]) -> list[Caveat]:
    """Gravest first, with each cause counted once."""
    return sorted(counted_once(_with_consequences(list(warnings))), key=gravity)


def gravity(warning: Caveat) -> int:
    return _GRAVEST_FIRST.index(warning.severity)


def counted_once(warnings: list[Caveat]) -> list[Caveat]:
    """The gravest warning of a cause speaks for its cautions, which become notes.

    A problem always stays one, since each place needs its own cure.
    """
    leaders: dict[str | None, Caveat] = {}
    for warning in sorted(warnings, key=gravity):
        leaders.setdefault(warning.cause, warning)
    return [
        changed(warning, severity="note")
        if warning.cause and warning.severity == "caution" and leaders[warning.cause] is not warning
        else warning
        for warning in warnings
    ]


def _with_consequences(warnings: list[Caveat]) -> list[Caveat]:
    """Each consequence takes the cause of the warning that it follows from."""
    codes = [warning.code for warning in warnings]
    for code, nearness, consequences in _CONSEQUENCES:
        for index in [index for index, its_code in enumerate(codes) if its_code == code]:
            origin = warnings[index]
            region = _region(origin, nearness)
            following = [
                position
                for position, other in enumerate(warnings)
                if position != index
                and (other.code in consequences or other.cause in consequences)
                and _region(other, nearness) == region
                and not _is_shared_beyond(other, warnings, nearness)
            ]
            cause = origin.cause or f"{code} at {origin.where}"
            for position in (index, *following) if following else ():
                warnings[position] = changed(warnings[position], cause=cause)
    return warnings


def _region(warning: Caveat, nearness: str) -> str:
    found = re.match(nearness, warning.where)
    return found[0] if found else warning.where


def _is_shared_beyond(warning: Caveat, warnings: list[Caveat], nearness: str) -> bool:
    """Then it has a cause of its own, and may be the one that speaks for it."""
    regions = {_region(other, nearness) for other in warnings if other.cause == warning.cause}
    return warning.cause is not None and len(regions) > 1
