"""The unworn teeth of an elastic mesh, on the grid on which they wear."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.contact.elastic import ElasticMesh
from pitchline.analysis.gearbox.train.gear_train import Mesh
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.contact.mesh_cycle import slice_leads
from pitchline.formulas.contact.slices import slice_widths
from pitchline.formulas.wear.flank_wear import Depths, WearingMesh
from pitchline.formulas.wear.mesh_grid import PHASES, MeshGrid
from pitchline.formulas.wear.worn_contact import INDENTATION, Separation, separation

_PROBED_CELLS = 3  # half width of the patch from which a worn flank's curvature is read
_PROBED_FOR_WEAR = 1 / 12  # base pitches


@dataclass(frozen=True)
class Apart:
    """Two unloaded flanks at one phase of the grid. Tables are by position and slice."""

    phase: int
    depths: Depths
    gap: Floats
    overlap: Floats
    sides: tuple[Separation, Separation]

    @property
    def on_edge(self) -> Mask:
        """By position: the contact reaches an end of a flank, where its curvature means nothing."""
        near = np.zeros(len(self.gap), dtype=bool)
        for side, depth in zip(self.sides, self.depths, strict=True):
            first, end = side.band.T
            near |= (first <= _PROBED_CELLS) | (end >= len(depth) - _PROBED_CELLS)
        return near


@dataclass(frozen=True, eq=False)
class Teeth:
    elastic: ElasticMesh
    grid: MeshGrid
    slices: int
    highest_load: float  # N/mm

    @property
    def mesh(self) -> Mesh:
        return self.elastic.mesh

    def unworn(self, slices: int | None = None) -> Depths:
        return Depths(*(np.zeros((len(f.roll), slices or self.slices)) for f in self.grid.flanks))

    @cached_property
    def across(self) -> Floats:
        """Where the slices lie, as shares of the face."""
        return np.linspace(0, 1, self.slices) if self.slices > 1 else np.full(1, 0.5)

    @cached_property
    def modifications(self) -> Depths:
        """Of the profile, in a column. Never negative, as the search for the least gap needs."""
        flanks = zip(self.elastic.flanks, self.grid.flanks, strict=True)
        depths = (modified.profile(flank.roll[:, np.newaxis]) for modified, flank in flanks)
        return Depths(*(depth - min(depth.min(), 0) for depth in depths))

    def with_modifications(self, wear: Depths) -> Depths:
        return Depths(*map(np.add, wear, self.modifications))

    @cached_property
    def radius(self) -> Floats:
        """Of curvature, by phase and position."""
        return self.mesh.pair.normal_radius(self.grid.on_path)

    @cached_property
    def unit_speeds(self) -> tuple[Floats, Floats]:
        pair, roll = self.mesh.pair, self.grid.on_path
        mate_roll = pair.line_of_action - roll
        return np.abs(roll), np.abs(mate_roll * pair.first.teeth / pair.second.teeth)

    @cached_property
    def indentation(self) -> float:
        """mm for 1 N/mm."""
        return INDENTATION / one(self.elastic.moduli.contact)

    def _probe(self, cells: float) -> Floats:
        """The depth at which a patch of this half width overlaps."""
        base = abs(one(self.mesh.pair.first.base_radius))
        half_width = cells * np.maximum(*self.unit_speeds) / base * self.grid.spacing
        return np.maximum(half_width**2 / (2 * self.radius), self.indentation * self.highest_load)

    @cached_property
    def _pressure_probe(self) -> Floats:
        return self._probe(_PROBED_CELLS)

    @cached_property
    def _wear_probe(self) -> Floats:
        """Wider, because the film follows the curvature, and a narrow probe would grow ripples."""
        return self._probe(max(_PROBED_CELLS, _PROBED_FOR_WEAR * self.grid.per_pitch))

    def apart(self, phase: int, depths: Depths, for_wear: bool = False) -> Apart:
        probe = (self._wear_probe if for_wear else self._pressure_probe)[phase]
        deepest = 2 * self.indentation * self.highest_load
        first, second = (
            separation(flank.facing, phase, depths[side], depths[1 - side], probe, deepest)
            for side, flank in enumerate(self.grid.flanks)
        )
        faced = np.isfinite(first.least + second.least)
        gap = np.where(faced, np.minimum(first.least, second.least), np.inf)
        return Apart(phase, depths, gap, first.overlap + second.overlap, (first, second))

    @cached_property
    def _unworn_overlap(self) -> Floats:
        return np.array(
            [self.apart(p, self.unworn(1), for_wear=True).overlap[:, 0] for p in range(PHASES)]
        )

    def tables(self, torque: float) -> WearingMesh:
        """For the flanks that a torque of this sign loads."""
        elastic, grid = self.elastic, self.grid
        sense = one(elastic.deflection.lead_sense(np.full(1, torque)))
        leads = slice_leads(
            self.slices, one(elastic.overlap_ratio), float(self.mesh.pair.helices), sense
        )
        root, contact = (
            np.interp(grid.pitches, elastic.positions[:, 0], compliance[:, 0])
            for compliance in (elastic.root_compliance, elastic.contact_compliance)
        )
        return WearingMesh(
            grid.flanks[0].facing,
            grid.flanks[1].facing,
            self._wear_probe,
            self._unworn_overlap,
            root,
            contact,
            one(elastic.hertz_slope),
            one(elastic.spread),
            one(elastic.overhang),
            one(elastic.deflection.twist),
            self.indentation,
            grid.per_pitch,
            np.rint(leads * grid.per_pitch).astype(np.intp),
        )

    def over_flanks(self, side: int, values: Floats) -> float:
        """The integral over one flank of every tooth of a gear."""
        pair = self.mesh.pair
        width = pair.face_width / pair.system.cos_base_helix * self.mesh.teeth_in_use(side)
        return one(width * (self.grid.flanks[side].facing.arc @ values @ slice_widths(self.slices)))
