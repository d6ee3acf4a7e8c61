"""The root and pitting safety of worn teeth: the rating's, over the rise in stress since new."""

from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.rating.fatigue import Fatigue
from pitchline.analysis.gearbox.rating.mesh import MeshRating
from pitchline.analysis.gearbox.wear.flank_pair import FlankPair
from pitchline.analysis.gearbox.wear.observation import LoadPattern, WornMesh
from pitchline.formulas.arrays import Floats
from pitchline.formulas.contact.mesh_cycle import slice_leads
from pitchline.formulas.contact.slices import slice_widths
from pitchline.formulas.rating.distribution import root_face_load_factor
from pitchline.formulas.rating.root import RootSection
from pitchline.formulas.rating.worn_root import WornTooth

SYMBOLS = "S_H", "S_F"
_SPREAD = 1.6  # modules; the deviation of the bell over which a point load bends the root
_POSITIONS_PER_PITCH = 12  # of a helical tooth's way through the mesh


@dataclass(frozen=True)
class WornPair:
    """A flank pair at one age. Depths are in mm, for each gear by node and slice."""

    load: LoadPattern
    depth: list[Floats]
    lost_thickness: list[Floats]


Age = dict[FlankPair, WornPair]


def worn_safeties(worn: WornMesh, rating: MeshRating | None, ages: list[Age]) -> Floats:
    """By safety, gear and age; infinite where there is none. The first age is the unworn one."""
    safeties = np.full((len(SYMBOLS), 2, len(ages)), np.inf)
    if rating:
        flanks, roots = map(rating.governing, SYMBOLS)
        rises = {
            pair.reversed: _StressRise(worn, pair, rating, [age[pair] for age in ages])
            for pair in worn.pairs
        }
        for side in (0, 1):
            for flank in (0, 1):
                rise = rises.get(flank)
                pitting = _safety(flanks[side], flank) / (rise.flank(side) if rise else 1)
                root = _safety(roots[side], flank) / (rise.root(side) if rise else 1)
                for by_age, safety in zip(safeties[:, side], (pitting, root), strict=True):
                    np.minimum(by_age, safety, out=by_age)
    return safeties


def _safety(fatigue: Fatigue, flank: int) -> float:
    """Under the torques of one sense."""
    chosen = (fatigue.duty.torque < 0) == bool(flank)
    if not chosen.any():
        return np.inf
    if not chosen.all():
        fatigue = replace(fatigue, stress=fatigue.stress * chosen, cycles=fatigue.cycles * chosen)
    return one(fatigue.safety)


def present_age(worn: WornMesh, loads: dict[FlankPair, LoadPattern]) -> Age:
    age = {}
    for pair, load in loads.items():
        flanks = [worn.surfaces.of(pair, side) for side in (0, 1)]
        age[pair] = WornPair(
            load,
            [flank.depth(flank.grid) for flank in flanks],
            [worn.surfaces.lost_thickness(flank) for flank in flanks],
        )
    return age


@dataclass(frozen=True, eq=False)
class _StressRise:
    """Worn over new stress of one flank pair, by age."""

    worn: WornMesh
    pair: FlankPair
    rating: MeshRating
    ages: list[WornPair]

    @cached_property
    def _contact_face_load(self) -> Floats:
        return np.array([age.load.face_load_factor for age in self.ages])

    @cached_property
    def _rated_face_load(self) -> Floats:
        """K_Hβ loses or gains what the contact's does, and keeps its allowance for tolerances.

        One that is lower than the contact's cannot lose a misalignment that it never held.
        """
        rated, solved = self._rated("K_Hbeta"), self._contact_face_load
        return np.asarray(np.maximum(rated + solved - solved[0], np.minimum(rated, solved)))

    def _rated(self, symbol: str) -> float:
        """Under this pair's highest torque."""
        torque, values = self.worn.torques.ravel(), self.rating.at.influences.values[symbol].ravel()
        point = torque.argmin() if self.pair.reversed else torque.argmax()
        return float(values[point if len(values) > 1 else 0])

    def flank(self, side: int) -> Floats:
        """Each place against the new pressure where the rating looks, or its own if higher."""
        geometry, roll = self.pair.teeth.mesh.pair, self.ages[0].load.roll
        pressure = np.array([age.load.pressure for age in self.ages])
        places = [geometry.pitch_roll]
        if one(geometry.overlap_ratio) < 1 and not geometry.gears[side].internal:
            span = np.floor(geometry.transverse_ratio) * geometry.system.base_pitch
            places.append(geometry.start + span if side else geometry.end - span)
        # Elastic teeth take up the full load over a stretch, so all between the places counts.
        first, last = (np.abs(roll - end(places)).argmin() for end in (np.min, np.max))
        rated = pressure[0, first : last + 1].max()
        rise = (pressure / np.maximum(pressure[0], rated)).max(axis=1)
        face = self._rated_face_load / self._contact_face_load
        return np.asarray(rise * np.sqrt(face / face[0]))

    def root(self, side: int) -> Floats:
        geometry, rated = self.pair.teeth.mesh.pair, self._rated("K_Fbeta")
        stress = self._bending_stress(side)
        as_rated, solved = (
            root_face_load_factor(face, geometry)
            for face in (self._rated_face_load, self._contact_face_load)
        )
        face = np.maximum(rated * as_rated / as_rated[0], min(rated, 1)) / solved
        return np.asarray(stress * face / (stress[0] * face[0]))

    def _bending_stress(self, side: int) -> Floats:
        """The highest in any section and slice, while a tooth passes through the mesh."""
        geometry, roll = self.pair.teeth.mesh.pair, self.ages[0].load.roll
        gear, grid = geometry.gears[side], self.worn.surfaces.of(self.pair, side).grid
        module = one(gear.system.module)
        own_roll = geometry.line_of_action - roll if side else roll
        tooth = WornTooth(geometry, side, self._root_section(side))
        to_sections = _interpolation(tooth.flank.radius, grid.radius) / module
        to_places = _interpolation(np.linspace(0, 1, len(self._spreading)), self.pair.teeth.across)
        depths = [age.depth[side] for age in self.ages]
        lost = [age.lost_thickness[side] for age in self.ages]
        weakening = tooth.weakening(
            *(to_places @ (to_sections @ np.array(wear)).swapaxes(1, 2) for wear in (depths, lost))
        )
        loaded_radius = np.copysign(np.hypot(gear.base_radius, own_roll), gear.teeth)
        unworn = self._highest_stresses(tooth.new_stresses(loaded_radius))
        return np.asarray((unworn * weakening).max(axis=(1, 2)))

    def _root_section(self, side: int) -> RootSection:
        """ISO's, whichever method rates the new tooth."""
        at, _ = self.rating.at, self.rating.bending  # which notes the section
        noted, module = at.gears[side].influences.values, at.mesh.pair.system.module
        chord, radius, lever = (noted[symbol] / module for symbol in ("s_Fn", "rho_F", "h_Fe"))
        return RootSection(chord, radius, lever, np.radians(noted["alpha_Fen"]))

    def _highest_stresses(self, by_node: Floats) -> Floats:
        """By age, place across the face and section; `by_node` are those of a unit load."""
        on_tooth, spreading = self._on_tooth, self._spreading
        shares = np.array([age.load.share for age in self.ages])
        if on_tooth is None:
            by_place = (spreading @ shares).transpose(2, 0, 1)[..., np.newaxis]
            return np.asarray(reduce(np.maximum, map(np.multiply, by_place, by_node)))
        loads = (on_tooth @ shares.transpose(1, 2, 0)).transpose(1, 2, 0)
        highest = np.zeros((len(shares) * len(spreading), by_node.shape[1]))
        for load, of_unit_load in zip(loads, (on_tooth @ by_node).swapaxes(0, 1), strict=True):
            spread = (load[:, np.newaxis] * spreading).reshape(len(highest), -1)
            np.maximum(highest, spread @ of_unit_load, out=highest)
        return highest.reshape(len(shares), len(spreading), -1)

    @cached_property
    def _on_tooth(self) -> Floats | None:
        """Weights that read the path along a helical tooth's contact line: by slice, mesh position
        and node. None for a spur tooth, whose line lies at one node."""
        elastic, new = self.pair.teeth.elastic, self.ages[0].load
        geometry, overlap = elastic.mesh.pair, one(elastic.overlap_ratio)
        if not overlap:
            return None
        sense = one(elastic.deflection.lead_sense(np.full(1, -1.0 if self.pair.reversed else 1.0)))
        leads = slice_leads(len(new.share), overlap, float(geometry.helices), sense)
        length = one(geometry.transverse_ratio)
        places = leads[:, np.newaxis] + np.arange(-overlap, length, 1 / _POSITIONS_PER_PITCH)
        nodes = (new.roll - geometry.start) / geometry.system.base_pitch
        in_mesh = (places >= 0) & (places <= length)
        return _interpolation(places, nodes) * in_mesh[..., np.newaxis]

    @cached_property
    def _spreading(self) -> Floats:
        """How the load of each slice bends the tooth at even places from edge to edge."""
        geometry, slices = self.pair.teeth.mesh.pair, len(self.ages[0].load.share)
        width = one(geometry.face_width / geometry.system.cos_helix / geometry.system.module)
        count = min(slices, int(width / _SPREAD) + 2)
        apart = np.linspace(0, width, count)[:, np.newaxis] - np.linspace(0, width, slices)
        bell = np.exp(-0.5 * (apart / max(_SPREAD, width / slices / 2)) ** 2) * slice_widths(slices)
        return np.asarray(bell / bell.sum(axis=1, keepdims=True))


def _interpolation(wanted: Floats, known: Floats) -> Floats:
    """Linear weights, with a last axis for the rising `known` places."""
    index = np.arange(len(known))
    place = np.interp(wanted, known, index)[..., np.newaxis]
    return np.asarray(np.maximum(1 - np.abs(place - index), 0))
