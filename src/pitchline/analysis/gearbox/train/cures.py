"""A change that makes an impossible stage run, found by trying it on the case."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox.train.assembly import assemble
from pitchline.analysis.gearbox.train.feasibility import (
    geometry_faults,
    geometry_warnings,
    shift_without_undercut,
    shortened_by_undercut,
)
from pitchline.analysis.gearbox.train.gear_train import Member, Stage, Train
from pitchline.analysis.tables import Ledger, Table
from pitchline.case.gearbox import Gearbox
from pitchline.case.keys import as_key
from pitchline.case.paths import key_at, value_at, with_values
from pitchline.formulas.arrays import Floats, batch
from pitchline.formulas.geometry.shifts import reference_center_distance

# By path; None leaves a key out. Longer arrays are alternatives, the most welcome first.
Change = Mapping[str, Floats | None]

_OF_RACK = ("rack.addendum", "rack.dedendum", "rack.root_radius", "rack.protuberance")
_OPTIONAL_OF_STAGE = ("center_distance", "datum_distance", "shift_sum", *_OF_RACK, "pressure_angle")
_OPTIONAL_OF_GEAR = (
    *("tip_diameter", "tip_rounding", "thickness_allowance", "thickness_tolerance"),
    *("profile_shift", *_OF_RACK),
    *("cutter_teeth", "cutter_shift", "bore_diameter", "rim_thickness"),
)
# Keys that are stepped through, by what, and how many steps to each side.
_STEPS = {
    "profile_shift": (0.05, 100),
    "shift_sum": (0.05, 200),
    "teeth": (1, 100),
    "planets": (1, 20),
    "cutter_teeth": (1, 100),
    "cutter_shift": (0.05, 40),
    "pressure_angle": (0.5, 50),
    "addendum": (0.05, 40),
    "dedendum": (0.01, 150),
    "root_radius": (0.01, 100),
}
_SOUND_TEETH = 18  # no undercut with the standard rack


@dataclass(frozen=True, eq=False)
class Trials:
    """Changes to the stage that has this fault, and to those that share an idler with it."""

    case: Gearbox
    train: Train
    fault: Finding

    @cached_property
    def stage(self) -> Stage:
        return next(stage for stage in self.train.stages if _lies_in(stage, self.fault))

    @cached_property
    def _chain(self) -> list[Stage]:
        chains: list[list[Stage]] = []
        for stage in self.train.stages:
            if not stage.table.stated("idler"):
                chains.append([])
            chains[-1].append(stage)
        return next(chain for chain in chains if any(stage is self.stage for stage in chain))

    @cached_property
    def _gears(self) -> list[Member]:
        """The blamed one first, then from the smallest up."""
        gears = [gear for stage in self._chain for gear in stage.own_members]
        blamed = f"{self.fault.where}."
        return sorted(gears, key=lambda g: (not blamed.startswith(f"{g.key}."), _teeth(g)))

    def changed(self, change: Change) -> Train:
        return assemble(Table(with_values(self.case, change), "", Ledger()))

    def removes_fault(self, change: Change) -> bool:
        """Whether this one fault goes, though others may remain."""
        return not any(
            fault.code == self.fault.code and _lies_in(self.stage, fault) and fault.applies.any()
            for fault in geometry_faults(self.changed(change))
        )

    def cure(self, likeliest: str) -> Change | None:
        """One key if that is enough, beginning with `likeliest`; else as few as it takes."""
        stated = self._stated_options()
        plain: Change = dict.fromkeys(stated)
        for change in self._single_changes(likeliest, stated):
            if found := self._best(change):
                return found
        for change in ({}, *self._ladders(likeliest, []), *self._more_teeth()):
            if found := self._best({**plain, **change}):
                return self._pruned(found)
        return None

    def _best(self, change: Change) -> Change | None:
        """Of the alternatives that run, the first with the fewest warnings."""
        count = max((len(values) for values in change.values() if values is not None), default=1)
        if not count:
            return None
        train, runs, warnings = self.changed(change), np.ones(count, dtype=bool), np.zeros(count)
        for fault in filter(self._concerns, geometry_faults(train)):
            runs &= ~fault.applies
            if not runs.any():
                return None
        for warning in filter(self._concerns, geometry_warnings(train)):
            warnings += warning.applies
        best = np.where(runs, warnings, np.inf).argmin()
        return {path: None if row is None else row[[best]] for path, row in change.items()}

    def _concerns(self, finding: Finding) -> bool:
        return any(_lies_in(stage, finding) for stage in self._chain)

    def _pruned(self, change: Change) -> Change:
        for path in list(change):
            fewer = {other: value for other, value in change.items() if other != path}
            change = self._best(fewer) or change
        return change

    def _stated_options(self) -> list[str]:
        """The keys that shape these gears and could be left out."""
        tables = [(stage.table, _OPTIONAL_OF_STAGE) for stage in self._chain]
        tables += [(gear.table, _OPTIONAL_OF_GEAR) for gear in self._gears]  # type: ignore[misc]
        return [table.key(key) for table, keys in tables for key in keys if _states(table, key)]

    def _single_changes(self, likeliest: str, stated: list[str]) -> Iterator[Change]:
        if likeliest == self.fault.where and self.fault.code == "contact-ratio-below-1":
            undercut = [gear for mesh in self.stage.meshes for gear in shortened_by_undercut(mesh)]
            yield {g.table.key("profile_shift"): shift_without_undercut(g.shape) for g in undercut}
        if self.stage.planetary and likeliest.endswith("ring.teeth"):
            yield from self.matching_teeth()
        if likeliest in stated:
            yield from self._ladder(likeliest)
        yield from ({path: None} for path in stated)
        yield from self._ladders(likeliest, stated)

    def matching_teeth(self) -> Iterator[Change]:
        """Another ring, or another sun, with which both meshes want the same centre distance."""
        sun, planet, ring = self.stage.members.values()
        span = 2 * _teeth(planet)
        for gear, teeth in ((ring, _teeth(sun) + span), (sun, _teeth(ring) - span)):
            low, high = key_at(self.case, key := gear.table.key("teeth")).bounds
            if low <= teeth <= high:
                yield {key: batch(teeth)}

    def _ladders(self, likeliest: str, stated: list[str]) -> Iterator[Change]:
        """The teeth come late, since they change the ratio."""
        shifts, teeth = (
            [gear.table.key(key) for gear in self._gears] for key in ("profile_shift", "teeth")
        )
        planets = [self.stage.table.key("planets")] if self.stage.planetary else []
        angle = self._chain[0].table.key("pressure_angle")
        for path in dict.fromkeys((likeliest, *shifts, *stated, *teeth, *planets, angle)):
            yield from self._ladder(path)

    def _ladder(self, path: str) -> Iterator[Change]:
        """Round values of one key, from the nearest outward."""
        owner, _, name = path.rpartition(".")
        gear = next((gear.shape for gear in self._gears if gear.key == owner), None)
        if gear and gear.straight and name in ("teeth", "profile_shift"):
            return
        module = one(self._gears[0].shape.system.module)
        if name == "center_distance":
            stage = next(stage for stage in self._chain if stage.table.path == owner)
            start = self.free_distance(stage)
            values = np.round(start + 0.05 * module * _outward(80), 3)
        elif name == "tip_diameter" and gear:
            start = 2 * abs(one(gear.radius + module * (gear.rack.addendum + gear.shift)))
            values = np.round(start + 0.1 * module * _outward(40), 2 if module >= 0.5 else 3)
        elif name in _STEPS:
            step, count = _STEPS[name]
            given = (
                one(gear.shift) if gear and name == "profile_shift" else value_at(self.case, path)
            )
            start = one(np.nan_to_num(batch(0 if given is None else given)))
            values = np.round(step * (round(start / step) + _outward(count)), 2) + 0.0
        else:
            return
        low, high = key_at(self.case, path).bounds
        yield {path: values[(low <= values) & (values <= high)]}

    def free_distance(self, stage: Stage) -> float:
        """The centre distance that the stage would take if none were given."""
        free = self.changed({stage.table.key("center_distance"): None})
        pair = next(s for s in free.stages if s.table.path == stage.table.path).meshes[0].pair
        unshifted = reference_center_distance(pair.system, pair.first.teeth + pair.second.teeth)
        distance = pair.center_distance
        return abs(one(np.where(np.isfinite(distance), distance, unshifted)))

    def _more_teeth(self) -> Iterator[Change]:
        """The last resort: ordinary numbers of teeth, with ever more room in a ring."""
        more, wheels = np.arange(60.0), [gear for gear in self._gears if not gear.shape.straight]
        teeth = {gear: np.maximum(_teeth(gear), _SOUND_TEETH) + 0 * more for gear in wheels}
        if not self.stage.planetary:
            inside = max(one(teeth[gear]) for gear in wheels if not gear.shape.internal)
            for ring in (gear for gear in self._gears if gear.shape.internal):
                teeth[ring] = np.maximum(teeth[ring], inside + 10) + more
            yield {gear.table.key("teeth"): values for gear, values in teeth.items()}
            return
        sun, planet, ring = self.stage.members.values()
        teeth[sun] = teeth[sun] + more
        teeth[ring] = teeth[sun] + 2 * teeth[planet]
        change = {gear.table.key("teeth"): values for gear, values in teeth.items()}
        yield change
        yield change | {self.stage.table.key("planets"): np.full(len(more), 3.0)}


def in_words(change: Change) -> str:
    """
    >>> in_words({"stage.1.planets": np.array([3.0]), "stage.1.shift_sum": None})
    'with stage.1.planets = 3 and without stage.1.shift_sum'
    """
    given = [f"{path} = {one(value):.10g}" for path, value in change.items() if value is not None]
    dropped = [path for path, value in change.items() if value is None]
    parts = (("with", given), ("without", dropped))
    return " and ".join(f"{word} {', '.join(paths)}" for word, paths in parts if paths)


def _lies_in(stage: Stage, finding: Finding) -> bool:
    return f"{finding.where}.".startswith(f"{stage.table.path}.")


def _states(table: Table, key: str) -> bool:
    inner, _, name = key.rpartition(".")
    return (table.table(as_key(inner)) if inner else table).has(as_key(name))


def _teeth(gear: Member) -> float:
    return abs(one(gear.shape.teeth))


def _outward(count: int) -> Floats:
    """0, 1, −1, 2, −2 and so on."""
    return np.array(sorted(range(count, -count - 1, -1), key=abs), dtype=float)
