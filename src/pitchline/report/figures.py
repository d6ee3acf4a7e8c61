"""Numbers as text, without a unit."""

import math


def figure(value: float | None, digits: int = 3) -> str:
    """To this many significant digits, without an exponent where that is readable.

    >>> figure(14743.7, 4), figure(0.04812), figure(1e-9), figure(None)
    ('14,740', '0.0481', '1e-09', '–')
    """
    if value is None:
        return "–"
    if value == 0 or not 1e-4 <= abs(value) < 1e9:
        return f"{value + 0:.{digits}g}"
    rounded = float(f"{value:.{digits}g}")
    return f"{rounded:,.{max(digits - 1 - math.floor(math.log10(abs(rounded))), 0)}f}"


def exact(value: float) -> str:
    """A value that the user gave, without trailing zeros."""
    return f"{value:,.6g}" if abs(value) < 1e6 else f"{value:,.0f}"
