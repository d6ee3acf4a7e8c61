"""Numbers and names as the summary and the report show them."""

import unicodedata
from collections.abc import Sequence

from pitchline.analysis.verdict import part
from pitchline.report import units
from pitchline.report.figures import exact as exact
from pitchline.report.figures import figure as figure

_LONGEST_LIFE = 1e7  # hours; over a thousand years


def percent(fraction: float | None) -> str:
    return "–" if fraction is None else f"{100 * fraction:.2f} %"


def power(watts: float) -> str:
    if units.is_us():
        return units.quantity(watts, "W")
    return f"{figure(watts)} W" if abs(watts) < 999.5 else f"{figure(watts / 1000)} kW"


def life(hours: float | None) -> str:
    if hours is None:
        return "no limit"
    return f"over {_LONGEST_LIFE:,.0f} h" if hours > _LONGEST_LIFE else f"{figure(hours, 4)} h"


def place(key: str) -> str:
    """A path in the case, as words.

    >>> place("stage.1.driven")
    'stage 1 driven gear'
    """
    return "follower" if key == "driven" else part(key)  # alone, it is that of a profile pair


def lubrication(method: str) -> str:
    return {"combined": "splash and pump", "circulation": "pressure-fed"}.get(method, method)


def listed(names: Sequence[str], most: int | None = None) -> str:
    """As in a sentence.

    >>> listed(["a", "b", "c"]), listed(["a", "b", "c", "d"], most=2)
    ('a, b and c', 'a, b and 2 more')
    """
    names = list(dict.fromkeys(names))
    if most and len(names) > most + 1:
        names = [*names[:most], f"{len(names) - most} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def printable(text: str) -> str:
    """The user's text without the control characters that a terminal would obey."""
    if text.isprintable():  # a plot's long paths pass through here too
        return text
    unsafe = ("Cc", "Cf", "Cs")
    return "".join(" " if unicodedata.category(c) in unsafe and c != "\n" else c for c in text)
