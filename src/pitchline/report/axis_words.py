"""Every axis that is drawn names its quantity, also where a chart declares only a unit."""

from dataclasses import replace

from pitchline.report.blocks import Chart
from pitchline.report.key_words import with_symbol
from pitchline.report.symbol_words import SYMBOLS

UNITS = frozenset({
    "", "%", "1/mm", "h", "K", "kg", "kW", "m/s", "mm", "mm/rad", "MPa", "N", "N/mm", "N·m", "rpm",
    "W", "°", "°C", "µm", "degrees",
})  # fmt: skip
_RATES = frozenset({"m/s²", "m/s³", "rad/s", "rad/s²", "rad/s³", "kWh a year"})


def with_quantities(chart: Chart) -> Chart:
    """
    >>> with_quantities(Chart("Stage 1: peak pressure against torque", "N·m", "MPa")).y_label
    'peak pressure, MPa'
    """
    field = chart.field and replace(chart.field, label=_named(chart.field.label, chart))
    return replace(chart, y_label=_named(chart.y_label, chart), field=field)


def _named(label: str, chart: Chart) -> str:
    if label not in UNITS | _RATES:
        return with_symbol(label) if label in SYMBOLS else label
    title = chart.title.rpartition(": ")[2].partition(" against ")[0].partition(", ")[0]
    if not title.startswith("Hertz"):
        title = title[:1].lower() + title[1:]
    return ", ".join(filter(None, [chart.quantity or title, label]))
