"""Numbers and tables as the pages write them."""

import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from validation_pages.comparisons import Comparison, percents

_ROUNDING_PERCENT = 0.001  # a smaller difference depends on the machine
_NUMBER = re.compile(r"([+−]?\d[\d,]*(?<!,)(?:\.\d+)?)")


def digits(values: object, count: int = 4) -> str:
    """To so many significant digits, but with every digit before the point."""

    def one(value: float) -> str:
        decimals = count - 1 - math.floor(math.log10(abs(value))) if value else 0
        return f"{value:.{max(decimals, 0)}f}"

    return ", ".join(map(one, np.ravel(values))).replace("-", "−")


def as_printed(values: object) -> str:
    """A source's figures, without digits that it does not give."""
    return ", ".join(f"{value:g}" for value in np.ravel(values)).replace("-", "−")


def signed(values: object) -> str:
    texts = (f"{value:+.1f}" if round(value, 1) else "0.0" for value in np.ravel(values))
    return ", ".join(texts).replace("-", "−")


def span(values: Sequence[float], form: str = ".2f") -> str:
    return f"{min(values):{form}} to {max(values):{form}}".replace("-", "−")


def largest(comparisons: Iterable[Comparison]) -> str:
    """The largest difference in per cent, without its sign."""
    value = np.abs(percents(comparisons)).max()
    if value < _ROUNDING_PERCENT:
        return f"under {_ROUNDING_PERCENT} %"
    return f"{digits(value, 1 if value < 0.095 else 2)} %"


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n\n" + "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines) + "\n"


def side_by_side(headings: Sequence[str], rows: dict[str, Comparison], count: int = 4) -> str:
    """`headings` are those of the label and of the reference."""
    return table(
        [*headings, "Pitchline", "Difference, %"],
        (
            [label, as_printed(row.expected), digits(row.found, count), signed(row.percent)]
            for label, row in rows.items()
        ),
    )


def same_but_for_last_digits(first: str, second: str) -> bool:
    """Whether the words are equal, and no number differs by more than one in its last digit."""
    parts = _NUMBER.split(first), _NUMBER.split(second)
    if parts[0][::2] != parts[1][::2]:
        return False
    for pair in zip(parts[0][1::2], parts[1][1::2], strict=True):
        one, other = (float(text.replace("−", "-").replace(",", "")) for text in pair)
        decimals = min(len(text.partition(".")[2]) for text in pair)
        if abs(one - other) > 1.001 * 10**-decimals:
            return False
    return True
