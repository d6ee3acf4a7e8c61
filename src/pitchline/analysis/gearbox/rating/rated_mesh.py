"""A mesh and its two gears as the rating sees them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.gearbox.contact.elastic import ElasticMesh
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.train.gear_train import Member, Mesh, Stage, Train
from pitchline.analysis.gearbox.train.influence_factors import InfluenceFactors, stage_factors
from pitchline.analysis.tables import Table, nearest
from pitchline.case.keys import Key, case_keys
from pitchline.formulas.arrays import RPM, Floats, Mask, either, total
from pitchline.formulas.geometry.pair import Pair
from pitchline.formulas.rating.load_sharing import RUN_IN_RELIEF
from pitchline.formulas.rating.materials import CLASSES, HB_PER_HV, MaterialClass, running_in_relief
from pitchline.formulas.rating.tolerances import tolerances

_RZ_PER_RA = 6
_SOFT_FLANK = 850.0  # MPa; gives the mate of a gear of no class the film factors of a soft pair
_LIMITS_SOURCE = "ISO 6336-5:2016, table 1"


@dataclass(frozen=True, eq=False)
class RatedGear:
    member: Member
    influences: InfluenceFactors
    grade: Floats
    accuracy_edition: int
    bends_both_ways: bool

    @cached_property
    def kind(self) -> MaterialClass:
        """A material of no class is taken to run in as little as hardened steel."""
        material = self.member.material
        return CLASSES[material.treatment if material.rated else "case-carburized"]

    @cached_property
    def brinell(self) -> Floats:
        return HB_PER_HV * self.member.material.number("hardness")

    @property
    def hardness(self) -> Floats:
        """On the scale of its class."""
        return self.brinell if self.kind.brinell else self.member.material.number("hardness")

    @cached_property
    def limits(self) -> tuple[Floats, Floats]:
        """σ_Hlim and σ_Flim."""
        if not self.member.material.rated:
            return np.full(1, _SOFT_FLANK), np.full(1, np.nan)
        table, keys = self.member.material.table, case_keys("sigma_Hlim", "sigma_Flim")
        if all(map(table.has, keys)):
            return table.number(keys[0]), table.number(keys[1])
        table.ledger.sources["Fatigue limits"] = _LIMITS_SOURCE
        flank, root = self.kind.limits[table.value("quality")].at(self.hardness)
        if (unlike := self.member.material.unlike).any():  # some designs of a batch
            flank, root = np.where(unlike, np.nan, flank), np.where(unlike, np.nan, root)
        return table.number(keys[0], flank), table.number(keys[1], root)

    @cached_property
    def deviations(self) -> dict[str, Floats]:
        usual = tolerances(self.member.shape, self.grade, self.accuracy_edition)
        return {symbol: self.influences.factor(symbol, value) for symbol, value in usual.items()}

    @cached_property
    def roughness_rz(self) -> Floats:
        return self.member.table.number("roughness_rz", _RZ_PER_RA * self.member.roughness_ra)

    @cached_property
    def cut_relief(self) -> Floats:
        """µm."""
        return 1000 * self.member.table.number("tip_relief")

    @cached_property
    def tip_relief(self) -> Floats:
        return np.maximum(self.cut_relief, running_in_relief(self.limits[0]))


@dataclass(frozen=True, eq=False)
class RatedMesh:
    mesh: Mesh
    stage: Stage
    duty: Duty
    settings: Table
    influences: InfluenceFactors
    gears: tuple[RatedGear, RatedGear]
    misalignment: Callable[[Mesh], Floats | None]  # µm from the slopes of its shafts, if known
    elastic: ElasticMesh | None  # if K_Hβ is to come from the loaded contact

    @cached_property
    def edition(self) -> int:
        return int(self.settings.value("edition"))

    @cached_property
    def wheel_first(self) -> Mask:
        first, second = self.mesh.pair.gears
        if self.mesh.pair.internal:  # also for an impossible design, whose ring is the smaller
            return np.full(1, first.internal)
        return first.teeth > second.teeth

    @cached_property
    def pinion_pair(self) -> Pair:
        """The pair with its pinion first."""
        pair = self.mesh.pair
        turned = Pair(pair.second, pair.first, pair.center_distance, pair.helices)
        return either(self.wheel_first, turned, pair)

    @cached_property
    def force(self) -> Floats:
        """F_t of one mesh."""
        torque = np.abs(self.duty.torque) * self.mesh.torque_ratio
        return 1000 * torque / np.abs(self.mesh.pair.first.radius)

    @cached_property
    def first_speed(self) -> Floats:
        """rpm, relative to any carrier."""
        return np.abs(self.duty.speed) * self.mesh.speed_ratio

    @cached_property
    def speed(self) -> Floats:
        """m/s, on the reference circles."""
        return self.first_speed * (RPM * 1e-3 * np.abs(self.mesh.pair.first.radius))

    @cached_property
    def grade(self) -> Floats:
        return np.maximum(self.gears[0].grade, self.gears[1].grade)

    @cached_property
    def relieved(self) -> Mask:
        """Whether a tip is relieved by more than running in would take off it."""
        return np.maximum(self.gears[0].cut_relief, self.gears[1].cut_relief) > RUN_IN_RELIEF

    @cached_property
    def crowning(self) -> Floats:
        """µm, of both gears together."""
        first, second = (member.table.number("crowning") for member in self.mesh.members)
        return 1000 * (first + second)

    @cached_property
    def stated_slope(self) -> Floats:
        """µm across the face: the stage's misalignment and both helix slopes together."""
        keys: list[tuple[Table, Key]] = [
            (self.stage.table, "misalignment"),
            *((m.table, "helix_slope") for m in self.mesh.members),
        ]
        return 1000 * np.abs(total(table.number(key) for table, key in keys if table.has(key)))

    def cycles(self, side: int) -> Floats:
        return np.asarray(60 * np.abs(self.duty.speed) * self.duty.hours * self.mesh.passes(side))


def subject(
    mesh: Mesh,
    stage: Stage,
    train: Train,
    duty: Duty,
    settings: Table,
    misalignment: Callable[[Mesh], Floats | None],
    elastic: ElasticMesh | None = None,
) -> RatedMesh:
    origins, of_stage = train.with_origins(stage), stage_factors(mesh, stage, train)
    standard = accuracy_edition(settings)
    gears = []
    for member in mesh.members:
        meshes = [other for other in train.meshes if member in other.members]
        influences = InfluenceFactors(
            ((member.table.table("factors"), meshes.index(mesh)), *of_stage.tables)
        )
        grade = nearest("accuracy_grade", member.table, *origins).number("accuracy_grade")
        gears.append(RatedGear(member, influences, grade, standard, len(meshes) > 1))
    return RatedMesh(
        mesh, stage, duty, settings, of_stage, (gears[0], gears[1]), misalignment, elastic
    )


def accuracy_edition(settings: Table) -> int:
    """The year of ISO 1328-1: as stated, or else that which the rating's edition refers to."""
    usual = 2013 if settings.value("edition") == 2019 else 1995
    return int(settings.value("accuracy_edition", usual))
