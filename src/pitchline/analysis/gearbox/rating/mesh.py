"""The rating of one mesh and of a train, each part computed when it is first asked for."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from pitchline.analysis.gearbox.contact.elastic import ElasticMesh
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.rating.agma.coverage import gaps
from pitchline.analysis.gearbox.rating.agma.mesh import AgmaMesh
from pitchline.analysis.gearbox.rating.bending import bending
from pitchline.analysis.gearbox.rating.fatigue import Fatigue
from pitchline.analysis.gearbox.rating.loads import MeshLoads, load_factors
from pitchline.analysis.gearbox.rating.pitting import DRY_VISCOSITY, pitting
from pitchline.analysis.gearbox.rating.plastics.mesh import PlasticMesh
from pitchline.analysis.gearbox.rating.rated_mesh import RatedMesh, subject
from pitchline.analysis.gearbox.rating.stress_check import CheckedPart, StressCheck
from pitchline.analysis.gearbox.train.gear_train import Mesh, Train
from pitchline.analysis.tables import Table
from pitchline.formulas.arrays import Floats, Mask, batch, either, least
from pitchline.formulas.lubrication.oil import Oil
from pitchline.formulas.rating import micropitting, scuffing_flash, scuffing_integral
from pitchline.formulas.rating.loaded import LoadedPair
from pitchline.formulas.rating.materials import CLASSES

SURFACE_SAFETIES = {"S_intS": "integral", "S_B": "flash", "S_lambda": "micropitting"}
SURFACE_MODES = {"S_intS": "scuffing", "S_B": "scuffing", "S_lambda": "micropitting"}
SAFETIES = ("S_H", "S_F", *SURFACE_SAFETIES)


@dataclass(frozen=True, eq=False)
class MeshRating:
    at: RatedMesh
    oil: Oil | None
    oil_table: Table
    offsets: Callable[[], tuple[Floats | None, Floats | None]]  # as `AgmaMesh` takes them

    @cached_property
    def agma(self) -> AgmaMesh | None:
        if self.at.settings.stated("method") != "agma":
            return None
        return AgmaMesh(self.at, lambda: self.loads, self.offsets)

    def governing(self, symbol: str) -> list[Fatigue]:
        """S_H or S_F of each gear by the case's method. ISO's stands in where AGMA has none."""
        if symbol == "S_H":
            return self.agma.pitting if self.agma else self.pitting
        roots = self.agma.bending if self.agma else [None, None]
        return [root or self.bending[side] for side, root in enumerate(roots)]

    @property
    def oiled(self) -> bool:
        """The limits of scuffing and micropitting come from tests of oils, not of greases."""
        return self.oil is not None and not self.oil.in_grease

    @cached_property
    def loads(self) -> MeshLoads:
        face = "from the loaded contact" if self.at.elastic else "by method C"
        source = f"ISO 6336:{self.at.edition} method B, with the face load factor {face}"
        source += "; damage by ISO 6336-6"
        self.at.settings.ledger.sources["Pitting and root"] = source
        return load_factors(self.at)

    @cached_property
    def pitting(self) -> list[Fatigue]:
        return pitting(self.at, self.loads, _viscosity_40(self.oil))

    @property
    def pitting_reserves(self) -> Floats:
        """Of each duty point on its own. The one with the least is the governing point."""
        return least(part.strength.at(part.cycles) / part.stress for part in self.pitting)

    @cached_property
    def bending(self) -> list[Fatigue]:
        return bending(self.at, self.loads)

    @cached_property
    def loaded(self) -> LoadedPair:
        at, loads, mesh, turned = self.at, self.loads, self.at.mesh, self.at.wheel_first
        assert self.oil is not None
        pair, reliefs = at.pinion_pair, (at.gears[0].tip_relief, at.gears[1].tip_relief)
        return LoadedPair(
            pair=pair,
            pinion_drives=(at.duty.power < 0) ^ turned ^ mesh.first_drives,
            speed=at.first_speed * np.abs(mesh.pair.first.teeth) / pair.first.teeth,
            force=at.force,
            application_factor=loads.application,
            load_factor=loads.flank,
            single_stiffness=at.influences.values["c_prime"],
            mesh_stiffness=at.influences.values["c_gamma_alpha"],
            tip_relief=either(turned, reliefs[::-1], reliefs),
            accuracy_grade=at.grade,
            roughness_ra=either(turned, mesh.roughness_ra[::-1], mesh.roughness_ra),
            modulus=mesh.modulus,
            pinion_mates=either(turned, mesh.mates[1], mesh.mates[0]),
            oil=self.oil,
            sprayed=np.full(
                1, self.oil_table.value("supply") == "jet" or at.stage.table.has("jet_flow")
            ),
        )

    @cached_property
    def surface(self) -> dict[str, dict[str, Floats]]:
        """Scuffing by both methods, and micropitting; none without oil."""
        if self.oil is None or not self.oiled:
            return {}
        influences, stage = self.at.influences, self.oil_table.number("scuffing_load_stage")
        nitrided = all(gear.kind.brittle and gear.kind.surface_hardened for gear in self.at.gears)
        structure = influences.factor("X_W", 1.5 if nitrided else 1.0)
        film = influences.given("lambda_GFP")
        if film is None:
            film = micropitting.permissible_film(
                self.oil, self.oil_table.number("micropitting_load_stage")
            )
        self.oil_table.ledger.sources |= {
            "Scuffing, integral": scuffing_integral.SOURCE,
            "Scuffing, flash": scuffing_flash.SOURCE,
            "Micropitting": micropitting.SOURCE,
        }
        return {
            "integral": scuffing_integral.rate(self.loaded, stage, structure),
            "flash": scuffing_flash.rate(self.loaded, stage, structure),
            "micropitting": micropitting.rate(self.loaded, film),
        }

    def by_point(self, symbol: str) -> Floats:
        """One of SURFACE_SAFETIES; infinite where nothing slides under load."""
        return np.where(
            self.at.duty.working, self.surface[SURFACE_SAFETIES[symbol]][symbol], np.inf
        )

    def safeties(self, symbol: str) -> list[Floats]:
        """Over the whole duty: for each gear, or one for the mesh, or none if it does not apply."""
        if symbol in SURFACE_SAFETIES:
            return [self.by_point(symbol).min(axis=0)] if self.oiled else []
        return [part.safety for part in self.governing(symbol)]


@dataclass(frozen=True, eq=False)
class Rating:
    meshes: dict[Mesh, MeshRating]  # those that the method covers
    checks: dict[Mesh, StressCheck]  # all others

    def checked(self, symbol: str) -> list[CheckedPart]:
        return [part for check in self.checks.values() for part in check.parts(symbol)]

    def covers_all(
        self, symbol: str, bases: tuple[str, ...] = ("fatigue", "vdi2736")
    ) -> bool | Mask:
        """Whether every gear has this safety, against a strength of one of these kinds."""
        if symbol in SURFACE_SAFETIES:
            return not self.checks
        covered: bool | Mask = all(part.basis in bases for part in self.checked(symbol))
        for rated in self.meshes.values():
            for gap in gaps(rated.agma) if rated.agma else ():
                if symbol in gap.safeties:
                    covered = covered & ~gap.applies
        return covered

    def least(self, symbol: str) -> Floats:
        """Infinite without load, and NaN if nothing is rated."""
        values = [value for mesh in self.meshes.values() for value in mesh.safeties(symbol)]
        for check in self.checks.values():
            parts = check.parts(symbol)
            if all(part.basis for part in parts):  # a strong mate alone would flatter the mesh
                values += [part.safety for part in parts]
        return least(values) if values else np.full(1, np.nan)


def _viscosity_40(oil: Oil | None) -> Floats:
    return oil.viscosity_40 if oil else batch(DRY_VISCOSITY)


def unrated(mesh: Mesh) -> Iterator[str]:
    """Why the method does not cover this mesh."""
    for member in mesh.members:
        if member.material.treatment not in CLASSES:
            yield f"{member.key} is {member.material.treatment}; ISO 6336 is for steel and iron"
        elif not member.material.rated:
            yield (
                f"in {member.key}, {member.material.why_unlike}; give its treatment and hardness "
                "if it is steel or iron, or else sigma_Hlim and sigma_Flim"
            )


def rate(
    case: Table,
    train: Train,
    duty: Duty,
    oil: Oil | None,
    misalignment: Callable[[Mesh], Floats | None],
    offsets: Callable[[Mesh], tuple[Floats | None, Floats | None]],
    elastic: Mapping[Mesh, ElasticMesh],
    plastic: Mapping[Mesh, PlasticMesh],
) -> Rating:
    settings = case.table("rating")
    solved = elastic if settings.value("face_load") == "contact" else {}
    rating = Rating({}, {})
    for stage in train.stages:
        for mesh in stage.meshes:
            at = subject(mesh, stage, train, duty, settings, misalignment, solved.get(mesh))
            if any(unrated(mesh)):
                rating.checks[mesh] = StressCheck(at, _viscosity_40(oil), plastic.get(mesh))
            else:
                rating.meshes[mesh] = MeshRating(at, oil, case.table("oil"), partial(offsets, mesh))
    return rating
