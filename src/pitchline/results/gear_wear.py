"""The result of wearing the flanks of a gearbox."""

from pitchline.results.gearbox.duty import DutyFile
from pitchline.results.rack_null import NoneForRack
from pitchline.results.record import Record, omitted
from pitchline.results.wear_run import Moment, WearResult


class WornFlank(Record):
    """A loaded flank at the end of the run."""

    stage: int
    """Counted from 1."""
    gear: str
    """The gear's role in its stage."""
    flank: str
    """`drive` or `coast`."""
    key: str
    """The gear's path in the case."""
    max_wear_um: float
    mean_wear_um: float
    """Over the active flank of the new tooth."""
    vdi2736_wear_um: float | None
    """The mean wear of VDI 2736-2 after the same hours; `null` where the guideline gives none."""
    wear_limit_mm: float
    worn_volume_mm3: float
    """Of all teeth and planets."""
    thickness_lost: float
    """The share of the tooth's thickness that both flanks have taken, where it is greatest."""
    diameter_mm: list[float] | NoneForRack
    """Places along the flank; `null` for a rack."""
    height_mm: list[float] | None = omitted(default=None)
    """The places on a rack: over its datum line, toward the tip."""
    face_mm: list[float]
    """Places across the face."""
    wear_um: list[list[float]]
    """Normal to the flank, by `face_mm` and then `diameter_mm`."""


class WornSafety(Record):
    """A safety of all gears through the run."""

    name: str
    """`S_H` or `S_F`."""
    limit: float
    """What the case requires, or else 1."""
    new: float
    """The least of all gears, unworn."""
    lowest: float
    """The least of all gears and ages."""
    below_limit_h: float | None
    """When it falls below the limit; `null` if never."""
    gear: str
    """The path of the gear that is first below the limit, or else nearest to it."""


class MeshOfStage(Record):
    """Names a mesh."""

    stage: int
    """Counted from 1."""
    mesh: str
    """The roles of its two gears, such as `sun-planet`."""


class WornMeshState(MeshOfStage):
    """A mesh at one moment. Pressure and motion are those under its highest load."""

    max_pressure_mpa: float | None
    transmission_error_um: float | None
    """Peak to peak."""
    mean_lag_um: float | None
    """The mean of the transmission error, along the transverse line of action."""
    min_ratio: float | None
    """The lowest instantaneous ratio within a mesh cycle; `null` with a rack."""
    max_ratio: float | None
    """The highest instantaneous ratio within a mesh cycle."""
    backlash_mm: float | None
    """At the tightest moment of the mesh cycle."""
    sliding_loss_w: float | None
    """Mean over the duty."""
    S_H: list[float | None]
    """The pitting safety of both gears, in the mesh's order; `null` if not rated."""
    S_F: list[float | None]
    """Their root safety."""


class GearWearMoment(Moment):
    """The gearbox at one moment."""

    max_wear_um: list[float]
    """The deepest wear of each flank in `bodies`."""
    mass_loss_mg: list[float]
    """The mass lost by each flank in `bodies`, over all teeth of one gear or one planet."""
    transmission_error_um: float
    """The highest of all meshes, peak to peak."""
    sliding_loss_w: float
    """Of all meshes."""
    meshes: list[WornMeshState]


class WornMeshCurves(MeshOfStage):
    """A mesh at one age, under its highest load."""

    position_mm: list[float]
    """Along the path of contact, from the pitch point."""
    pressure_mpa: list[float | None]
    """The highest across the face, by `position_mm`."""
    cycle: list[float]
    """Shares of a mesh cycle."""
    lag_um: list[float | None]
    """The transmission error along the transverse line of action, by `cycle`."""
    ratio: list[float | None]
    """The instantaneous ratio, by `cycle`."""


class GearWearAge(Moment):
    """A moment with its curves."""

    wear_um: list[list[float]]
    """For each of `bodies`, the deepest across the face, by its `diameter_mm`."""
    meshes: list[WornMeshCurves]


class GearWear(WearResult):
    """What `wear` gives for a gearbox."""

    service_life_h: float
    bodies: list[WornFlank]
    safeties: list[WornSafety]
    """The safeties against pitting and root breakage through the run, if any gear is rated."""
    duty: list[DutyFile]
    """What was read from each duty file."""
    history: list[GearWearMoment]
    """The gearbox at about 40 moments, beginning with the unworn state."""
    ages: list[GearWearAge]
    """Nine of those moments, with their curves."""
