"""Every component's life against the service life, and a set of rules against the design."""

import math
from collections.abc import Iterator

from pitchline.report import units, wording
from pitchline.report.blocks import Bar, Bars, Grid
from pitchline.report.gearbox.shown_limits import shown_limits
from pitchline.report.gearbox.stress_check import life_unknown
from pitchline.report.wording import exact
from pitchline.results.gearbox.analysis import FailureLimit, GearboxAnalysis

_DECADES_BELOW, _DECADES_ABOVE = 3, 3  # of the service life
_MOST_BARS = 40


def life_words(result: GearboxAnalysis, limit: FailureLimit) -> str:
    """A limit without a life is endless only if its safety holds and covers fatigue."""
    if _unsafe_without_life(limit):
        return "at risk, life unknown"
    return "unknown" if life_unknown(result, limit) else wording.life(limit.life_h)


def _unsafe_without_life(limit: FailureLimit) -> bool:
    return limit.life_h is None and limit.safety is not None and limit.safety < 1


def chart(result: GearboxAnalysis) -> Iterator[Bars]:
    service = result.service_life_h
    first_of_each: dict[str, FailureLimit] = {}
    for limit in shown_limits(result):
        if _unsafe_without_life(limit) or not life_unknown(result, limit):
            first_of_each.setdefault(limit.where, limit)

    def bar(limit: FailureLimit) -> Bar:
        hours = math.inf if limit.life_h is None else limit.life_h
        decades = min(max(math.log10(hours / service + 1e-99), -_DECADES_BELOW), _DECADES_ABOVE)
        mode = "" if limit.mode in limit.where else f", {limit.mode}"
        label, life = wording.place(limit.where) + mode, life_words(result, limit)
        if _unsafe_without_life(limit):
            return Bar(f"{label} (safety {limit.safety:.2f})", 0, life, "bad", amount=math.nan)
        return Bar(
            label,
            decades + _DECADES_BELOW,
            life,
            "plain" if hours >= service else "bad",
            amount=hours,
        )

    if bars := [bar(limit) for limit in first_of_each.values()][:_MOST_BARS]:
        caption = (
            f"Each by the way in which it fails first. The line is the {wording.exact(service)} h "
            "of service; the scale is logarithmic, a factor of 1000 to each side."
        )
        if any(map(_unsafe_without_life, first_of_each.values())):
            caption += " A part at risk has a safety below 1, for which the method gives no life."
        yield Bars(
            "Life of each component",
            bars,
            caption,
            6,
            _DECADES_BELOW,
            quantity="life_h",
            name="lives",
        )


def rules(result: GearboxAnalysis) -> Iterator[Grid]:
    rows = [
        [
            units.label(rule.rule),
            rule.status.replace("missed", "MISSED"),
            *(
                "–"
                if value is None
                else exact(round(units.convert(value, units.unit_of(rule.rule)), 2))
                for value in (rule.value, rule.limit)
            ),
            rule.origin,
        ]
        for rule in result.rules
    ]
    if rows:
        caption = "Editable defaults on the topics of ISO 81400-4. Meeting them is not compliance."
        yield Grid("Rules", ["rule", "", "value", "limit", "origin"], rows, caption, numeric=False)
