"""What a worn mesh does: its pressure, transmission error, ratio, backlash and loss.

It is the loaded contact of `analyze`, with the gap that wear has added.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.contact.describe import approach_of, pressures_of
from pitchline.analysis.gearbox.contact.loaded import LoadedContact
from pitchline.analysis.gearbox.wear.flank_pair import FlankPair
from pitchline.analysis.gearbox.wear.surfaces import Surfaces
from pitchline.analysis.gearbox.wear.teeth import Apart, Teeth
from pitchline.formulas.arrays import TINY, Floats, Mask
from pitchline.formulas.contact.mesh_cycle import MeshCycle
from pitchline.formulas.wear.flank_wear import LOG_FLATTENINGS
from pitchline.formulas.wear.mesh_grid import PHASES

_PHASE = PHASES // 2


@dataclass(frozen=True)
class LoadPattern:
    roll: Floats  # of the first gear, by node of the path
    share: Floats  # of F_bt/b, by slice and node
    pressure: Floats  # the highest across the face, by node
    face_load_factor: float


@dataclass(frozen=True)
class Observation:
    """A worn mesh at one moment; lengths in mm."""

    position: Floats  # along the path of contact, from the pitch point
    pressure: Floats  # MPa, by position
    transmission_error: float  # peak to peak, normal to the flanks
    transverse_error: Floats  # along the transverse line of action, through a mesh cycle
    ratio: Floats  # through a mesh cycle
    backlash: float
    sliding_loss: float  # W
    loads: dict[FlankPair, LoadPattern]


@dataclass(frozen=True, eq=False)
class WornMesh:
    """Pressure and motion are those under its highest torque."""

    pairs: list[FlankPair]
    surfaces: Surfaces
    torques: Floats  # of the duty
    unworn_loss: float  # W, by the analysis

    @cached_property
    def torque(self) -> float:
        worn = [self.torques.min() if pair.reversed else self.torques.max() for pair in self.pairs]
        return float(max(worn, key=abs))

    @cached_property
    def _heaviest(self) -> FlankPair:
        return next(pair for pair in self.pairs if pair.reversed == (self.torque < 0))

    @property
    def teeth(self) -> Teeth:
        return self.pairs[0].teeth

    @cached_property
    def _new(self) -> Apart:
        return self.teeth.apart(_PHASE, self.teeth.with_modifications(self.teeth.unworn()))

    @cached_property
    def _unworn(self) -> LoadedContact:
        return LoadedContact(self.teeth.elastic, np.full((1, 1), self.torque))

    @cached_property
    def _loss_scale(self) -> float:
        """The grid knows how the loss changes; the analysis also knows the losses upstream."""
        return self.unworn_loss / (sum(p.sliding_loss(self._new) for p in self.pairs) + TINY)

    def _along(self, pitches: Floats, by_position: Floats, faced: Mask) -> Floats:
        """By slice and these places, from a table by the grid's positions."""
        known = self.teeth.grid.pitches[_PHASE][faced]
        return np.array([np.interp(pitches, known, column) for column in by_position[faced].T])

    def _loaded(self, worn: Apart) -> tuple[MeshCycle, Floats]:
        """Also the worn radius of curvature over the unworn, by slice and node of the path."""
        new, contact = self._new, self._unworn
        faced = np.isfinite((worn.gap + new.gap).sum(axis=1))
        added = self._along(contact.elastic.positions[:, 0], worn.gap - new.gap, faced)
        # The area that overlaps at a given depth goes as the root of the radius of curvature.
        flattening = np.clip((worn.overlap / new.overlap) ** 2, *np.exp(LOG_FLATTENINGS[[0, -1]]))
        flattening[worn.on_edge] = np.maximum(flattening[worn.on_edge], 1)
        cycle = contact.cycle(added)
        return cycle, self._along(contact.path.position.ravel(), flattening, faced)

    def _pattern(self, cycle: MeshCycle, flattening: Floats) -> LoadPattern:
        pressure = pressures_of(self._unworn, cycle.pattern)
        pressure = (pressure / np.sqrt(_across(flattening, len(pressure)))).max(axis=0)
        roll = self._unworn.path.rolls[0].ravel()
        return LoadPattern(roll, cycle.pattern, pressure, cycle.face_load_factor)

    @cached_property
    def _by_pair(self) -> dict[FlankPair, "WornMesh"]:
        return {pair: replace(self, pairs=[pair]) for pair in self.pairs}

    def _pattern_on(self, pair: FlankPair, worn: Apart) -> LoadPattern:
        """Under the highest torque on these flanks."""
        alone = self._by_pair[pair]
        return alone._pattern(*alone._loaded(worn))

    def observe(self) -> Observation:
        teeth, geometry = self.teeth, self.teeth.mesh.pair
        apart = {pair: teeth.apart(_PHASE, self.surfaces.depths_of(pair)) for pair in self.pairs}
        contact, (cycle, flattening) = self._unworn, self._loaded(apart[self._heaviest])
        load = self._pattern(cycle, flattening)
        approach = approach_of(contact, cycle.approach)
        error = approach / one(geometry.system.cos_base_helix)
        play = sum((worn.gap + self._unloaded_lead_gap).min() for worn in apart.values())
        to_pitch_circle = geometry.system.cos_base_helix * np.cos(geometry.working_angle)
        loss = sum(pair.sliding_loss(worn) for pair, worn in apart.items())
        return Observation(
            position=contact.path.rolls[0].ravel() - geometry.pitch_roll,
            pressure=load.pressure,
            transmission_error=float(np.ptp(approach)),
            transverse_error=error,
            ratio=self._ratio(error, len(cycle.pattern)),
            backlash=round(one(geometry.backlash + play / to_pitch_circle), 7) + 0.0,
            sliding_loss=self._loss_scale * loss,
            loads={
                p: load if p is self._heaviest else self._pattern_on(p, apart[p]) for p in apart
            },
        )

    @cached_property
    def _unloaded_lead_gap(self) -> Floats:
        across = self.teeth.across[:, np.newaxis, np.newaxis]
        return self.teeth.elastic.lead_gap(np.zeros((1, 1)), across).ravel()

    def _ratio(self, error: Floats, slices: int) -> Floats:
        """Slices enter the mesh one by one, and a slope over less than their spacing shows them."""
        pair = self.teeth.mesh.pair
        if pair.second.straight:
            return np.full_like(error, np.nan)
        spacing = one(pair.overlap_ratio) * pair.helices / max(slices - 1, 1)
        reach, step = max(round(spacing * len(error)), 1), one(pair.system.base_pitch) / len(error)
        around = error.take(np.arange(1 - 2 * reach, len(error) + 2 * reach - 1), mode="wrap")
        near = np.convolve(around, np.ones(2 * reach - 1), "valid") / (2 * reach - 1)
        slope = (near[2 * reach :] - near[: -2 * reach]) / (2 * reach * step)
        return np.asarray(np.abs(pair.second.teeth / pair.first.teeth) / (1 - slope))


def _across(by_slice: Floats, count: int) -> Floats:
    """At `count` even places from edge to edge."""
    places = np.linspace(0, len(by_slice) - 1, count)
    near, weight = places.astype(int), (places % 1)[:, np.newaxis]
    far = np.minimum(near + 1, len(by_slice) - 1)
    return np.asarray((1 - weight) * by_slice[near] + weight * by_slice[far])
