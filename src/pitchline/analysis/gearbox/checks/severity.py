"""What each warning could do to the verdict of this gearbox.

A model outside its range is taken to be wrong by up to a factor of 2. If the verdict survives
that, the warning is a note. docs/reference/results.md gives the rules with their reasons.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox import wind_rules
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.rating.mesh import SURFACE_SAFETIES, Rating
from pitchline.analysis.gearbox.train.gear_train import Stage
from pitchline.formulas.arrays import TINY, Floats, Mask, total
from pitchline.results.common import Severity

_ERROR = 2.0  # of a model outside its range, as a factor on a load or a loss
_SMALL_SHARE = 0.1  # of the loss; twice that moves the total less than the models differ
_MOST = 0.5
_RARE_SLIDING = 0.01  # of the sliding loss; thin films can wear a hundred times as fast
_LIFE_ERROR = 10.0  # what twice the load, or the poorest oil film, takes off a bearing's life
_FAILURES = {
    "S_H": "pitting",
    "S_F": "root breakage",
    "S_intS": "scuffing",
    "S_B": "scuffing",
    "S_lambda": "micropitting",
}
_SAFETIES_AT_STAKE = {
    "fatigue": ("S_H", "S_F"),
    "scuffing": ("S_intS", "S_B"),
    **{symbol: (symbol,) for symbol in _FAILURES},
}
_LOSSES_AT_STAKE = {
    "mesh loss": "mesh",
    "churning": "churning",
    "windage": "windage",
    "bearing loss": "bearings",
}


class Weight(NamedTuple):
    severity: Severity
    reason: str = ""  # a sentence for the message
    margin: float = 0.0  # of a safety, in load


def weighed(
    findings: Iterable[Finding], design: Evaluation, rating: Rating | None, of_wear: bool = False
) -> Iterator[Finding]:
    """Those that apply, each with its severity. `of_wear` if the verdict is a wear life."""
    found = [finding for finding in findings if finding.applies.any()]
    stakes = _Stakes(design, rating, of_wear, found)
    by_cause: dict[str | int, list[tuple[float, Finding]]] = {}
    for index, finding in enumerate(found):
        weight = None if finding.severity else stakes.weight(finding)
        entry = (weight.margin, _with_weight(finding, weight)) if weight else (0.0, finding)
        by_cause.setdefault(finding.cause or index, []).append(entry)
    for alike in by_cause.values():
        # The first speaks for its cause, so it has to be the place with the least margin.
        yield from (finding for _, finding in sorted(alike, key=lambda entry: entry[0]))


def _with_weight(finding: Finding, weight: Weight) -> Finding:
    text = ". ".join(filter(None, (finding.message(), weight.reason)))
    return replace(finding, severity=weight.severity, message=lambda: text)


@dataclass(frozen=True)
class _Stakes:
    design: Evaluation
    rating: Rating | None
    of_wear: bool
    findings: list[Finding]

    def weight(self, finding: Finding) -> Weight | None:
        """None leaves it the usual severity of its code."""
        if finding.affects in _LOSSES_AT_STAKE:
            return self._of_loss(finding)
        if finding.affects in _SAFETIES_AT_STAKE:
            return self._of_safety(finding, _SAFETIES_AT_STAKE[finding.affects])
        if finding.affects == "bearing life":
            return self._of_bearing_life(finding)
        if finding.affects == "shaft safety":
            return self._of_shaft_safety()
        if finding.affects == "oil temperature":
            return None if self._decides_overheating(np.ones(1)) else Weight("note")
        if finding.affects == "wear life":
            return None if self._wear_decides() else Weight("note")
        if finding.code == "slow-speed-wear":
            return self._of_slow_flanks(finding)
        if finding.code == "drag-exceeds-power":
            return self._of_drag(finding)
        return None

    def _stages(self, finding: Finding) -> list[Stage]:
        """That in which it lies, or else all."""
        stages = self.design.train.stages
        return [s for s in stages if _within(finding.where, s.table.path)] or list(stages)

    def _share(self, part: Floats, whole: Floats) -> float:
        return one(self.design.duty.mean(part) / (self.design.duty.mean(whole) + TINY))

    def _required(self, name: str, otherwise: float) -> float:
        require = self.design.case.require
        by_rules = wind_rules.RULES[name][1] if require.rules and name in wind_rules.RULES else None
        return float(getattr(require, name) or by_rules or otherwise)

    def _of_loss(self, finding: Finding) -> Weight:
        """All places of one cause count together, at the duty points where they apply."""
        design, kind = self.design, _LOSSES_AT_STAKE[finding.affects or ""]
        doubted: dict[Stage, Mask] = {}
        for other in self.findings:
            if (other.affects, other.cause) == (finding.affects, finding.cause):
                for stage in self._stages(other):
                    doubted[stage] = _by_point(other) | doubted.get(stage, False)
        loss = total(
            np.where(points, design.losses.stages[stage].by_kind.get(kind, 0.0), 0.0)
            for stage, points in doubted.items()
        )
        share = self._share(loss, design.losses.total)
        reason = f"This concerns {_percent(share)} of the loss"
        solved = bool(design.heat and design.heat.solved)
        if self.of_wear and not solved and kind != "mesh":
            return Weight("note", "The wear does not depend on this loss")
        overheats = self._decides_overheating(loss / (design.losses.total + TINY))
        if share < _SMALL_SHARE and not (overheats or self._would_lose_too_much(share)):
            return Weight("note", reason)
        advice = "compare the models in the report, or fit one to a measurement"
        return Weight("caution", f"{reason}; {advice}")

    def _would_lose_too_much(self, share: float) -> bool:
        design, growth = self.design, 1 + (_ERROR - 1) * share
        loss, lost = one(design.mean_losses["total"]), 1 - one(design.losses.efficiency)
        return (
            loss <= self._required("max_loss", np.inf) < growth * loss
            or lost <= 1 - self._required("efficiency", -np.inf) < growth * lost
        )

    def _decides_overheating(self, share: Floats) -> bool:
        """Whether an error in this share of the warming could take the oil across its limit."""
        heat = self.design.heat
        if heat is None or not heat.solved:
            return False
        more = (_ERROR - 1) * share * (heat.temperature - heat.housing.ambient)
        return bool((np.abs(heat.limit - heat.temperature) < more).any())

    def _of_safety(self, finding: Finding, symbols: tuple[str, ...]) -> Weight | None:
        if self.rating is None:
            return None
        margins = []
        for symbol in symbols:
            limit = self._required(symbol, 1.0)
            for safety in self._safeties(finding, symbol, self.rating):
                # Contact stress goes as the root of the load.
                margins.append(((safety / limit) ** (2 if symbol == "S_H" else 1), safety, symbol))
        if not margins or any(np.isnan(margin) for margin, _, _ in margins):
            return None
        margin, safety, symbol = min(margins)
        said = f"The safety against {_FAILURES[symbol]}"
        if margin >= _ERROR:
            return Weight("note", f"{said} has a wide margin there", margin)
        advice = "so an error could matter; add margin, or confirm it by a test"
        return Weight("caution", f"{said} is {safety:.2f} there, {advice}", margin)

    def _safeties(self, finding: Finding, symbol: str, rating: Rating) -> Iterator[float]:
        """NaN for a gear that has none against fatigue."""
        for mesh in (mesh for stage in self._stages(finding) for mesh in stage.meshes):
            rated = rating.meshes.get(mesh)
            if symbol in SURFACE_SAFETIES:
                if rated and rated.oiled:
                    yield float(np.where(_by_point(finding), rated.by_point(symbol), np.inf).min())
            elif rated:
                yield from map(one, rated.safeties(symbol))
            elif check := rating.checks.get(mesh):
                for part in check.parts(symbol):
                    yield one(part.safety) if part.basis in ("fatigue", "vdi2736") else np.nan

    def _of_bearing_life(self, finding: Finding) -> Weight | None:
        bearings = self.design.bearing_lives
        concerned = [at for at in bearings if _within(at.key, finding.where)] or bearings
        wanted = self._required("bearing_life", one(self.design.duty.service_life))
        if concerned and all(one(bearing.life) >= _LIFE_ERROR * wanted for bearing in concerned):
            return Weight("note", "The bearing's life has a wide margin")
        return None

    def _of_shaft_safety(self) -> Weight:
        safety = one(self.design.loading.shafting.safeties["fatigue"])
        if safety >= _ERROR * self._required("shaft_safety", 1.0):
            return Weight("note", "The shafts' safety has a wide margin")
        return Weight("caution", "Add margin, or confirm the safety by another method")

    def _wear_decides(self) -> bool:
        """It does not on oiled steel with a sound film, unless the case asks about it."""
        design, require = self.design, self.design.case.require
        asked = self.of_wear or require.wear_life is not None or require.worn_in_life is not None
        return asked or design.oil is None or design.oil.in_grease or bool(design.plastic.gears)

    def _of_slow_flanks(self, finding: Finding) -> Weight | None:
        if self.of_wear:
            return Weight("note", "This run calculates that wear")
        [stage] = self._stages(finding)
        sliding = self.design.losses.stages[stage].by_kind["mesh"]
        if self._share(np.where(_by_point(finding), sliding, 0.0), sliding) < _RARE_SLIDING:
            return Weight("note", f"This concerns under {100 * _RARE_SLIDING:g} % of the sliding")
        return None

    def _of_drag(self, finding: Finding) -> Weight | None:
        loss = self.design.losses.total
        share = self._share(np.where(_by_point(finding), loss, 0.0), loss)
        if share > _MOST:
            return None
        severity: Severity = "note" if share < _SMALL_SHARE else "caution"
        return Weight(severity, f"These points make {_percent(share)} of the loss")


def _by_point(finding: Finding) -> Mask:
    """Whether it applies anywhere on the path of contact."""
    applies = finding.applies
    return np.asarray(applies.any(axis=tuple(range(applies.ndim - 2))))


def _within(path: str, parent: str) -> bool:
    return f"{path}.".startswith(f"{parent}.")


def _percent(share: float) -> str:
    return f"{100 * share:.0f} %" if share >= 0.01 else "under 1 %"
