"""The loaded contact of every mesh of a train over its duty, and the worst of them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from pitchline.analysis.causes import OVERLOAD
from pitchline.analysis.findings import Finding, always
from pitchline.analysis.gearbox.contact.elastic import BEYOND, MOST_OVERLAP, ElasticMesh
from pitchline.analysis.gearbox.contact.loaded import LoadedContact
from pitchline.analysis.gearbox.contact.modifications import stated_modifications
from pitchline.analysis.gearbox.contact.moduli import ToothModuli
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.shafts.shafting import Shafting
from pitchline.analysis.gearbox.train.gear_train import Mesh
from pitchline.analysis.tables import Table
from pitchline.formulas.arrays import Floats
from pitchline.formulas.contact import compliance

_SLICES_PER_OVERLAP = 8  # with fewer, their entry into mesh shows in the transmission error


def elastic_meshes(
    case: Table, shafting: Shafting, moduli: dict[Mesh, ToothModuli]
) -> dict[Mesh, ElasticMesh]:
    """Empty under the rigid model."""
    settings = case.table("contact")
    if settings.value("model") == "rigid":
        return {}
    case.ledger.sources["Loaded contact"] = compliance.SOURCE
    return {
        mesh: ElasticMesh(mesh, stage, shafting, settings, moduli[mesh])
        for stage in shafting.train.stages
        for mesh in stage.meshes
    }


def _worst(values: Iterable[Floats]) -> Floats:
    """NaN if there are none."""
    return reduce(np.fmax, values, np.full(1, np.nan))


@dataclass(frozen=True, eq=False)
class TrainContact:
    elastic: dict[Mesh, ElasticMesh]
    duty: Duty

    @cached_property
    def meshes(self) -> dict[Mesh, LoadedContact]:
        return {mesh: LoadedContact(own, self.duty.torque) for mesh, own in self.elastic.items()}

    def transmission_error(self, mesh: Mesh) -> Floats:
        """µm by duty point; NaN where the gears neither turn nor carry load."""
        idle = (self.duty.speed == 0) & (self.duty.torque == 0)
        return np.where(idle, np.nan, self.meshes[mesh].transmission_error)

    @cached_property
    def max_transmission_error(self) -> Floats:
        return _worst(np.fmax.reduce(self.transmission_error(mesh)) for mesh in self.meshes)

    @cached_property
    def mean_transmission_error(self) -> Floats:
        def mean(errors: Floats) -> Floats:
            return self.duty.mean(np.nan_to_num(errors)) / self.duty.mean(np.isfinite(errors) * 1.0)

        return _worst(mean(self.transmission_error(mesh)) for mesh in self.meshes)

    @cached_property
    def max_pressure(self) -> Floats:
        return _worst(contact.max_pressure.max(axis=0) for contact in self.meshes.values())

    @cached_property
    def max_face_load_factor(self) -> Floats:
        """At the highest load: under a light one, any crowning gives a large, harmless factor."""
        return _worst(self.duty.at_peak_torque(c.face_load_factor) for c in self.meshes.values())

    def warnings(self, shafting: Shafting) -> Iterator[Finding]:
        """Solves only the meshes that the elastic model governs."""
        if not self.elastic:
            yield from _ignored_modifications(shafting)
        for contact in self.meshes.values():
            if contact.elastic.governs:
                yield _overrun(contact)
            yield _too_few_slices(contact.elastic)


WORST_OF_TRAIN: dict[str, Callable[[TrainContact], Floats]] = {
    "max_transmission_error_um": lambda contact: contact.max_transmission_error,
    "mean_transmission_error_um": lambda contact: contact.mean_transmission_error,
    "max_contact_pressure_mpa": lambda contact: contact.max_pressure,
    "max_face_load_factor": lambda contact: contact.max_face_load_factor,
}


def _ignored_modifications(shafting: Shafting) -> Iterator[Finding]:
    stages = shafting.train.stages
    keys = [key for s in stages for mesh in s.meshes for key in stated_modifications(mesh, s)]
    if keys:
        yield always(
            "modification-ignored",
            "contact.model",
            f"the rigid model leaves {', '.join(dict.fromkeys(keys))} out of losses, pressure, "
            'film and wear; use "auto" or "elastic"',
        )


def mesh_warnings(contact: LoadedContact) -> Iterator[Finding]:
    yield _overrun(contact)
    yield _too_few_slices(contact.elastic)


def _overrun(contact: LoadedContact) -> Finding:
    mesh = contact.elastic.mesh
    return Finding(
        "out-of-range",
        mesh.key,
        contact.overrun,
        lambda: (
            f"the teeth{mesh.among} yield so far that they touch {BEYOND} pitches beyond their "
            "path, where the loaded contact ends; check the load, its unit and the modifications"
        ),
        severity="problem",
        cause=OVERLOAD,
    )


def _too_few_slices(elastic: ElasticMesh) -> Finding:
    mesh, pair = elastic.mesh, elastic.mesh.pair
    coarse = elastic.slices < _SLICES_PER_OVERLAP * pair.overlap_ratio * pair.helices
    return Finding(
        "out-of-range",
        elastic.settings.key("slices"),
        coarse | (pair.overlap_ratio > MOST_OVERLAP),
        lambda: (
            f"the slices are too few for the overlap of {mesh.key}, so its transmission error is "
            f"rough; it needs {_SLICES_PER_OVERLAP} for each unit of overlap, "
            f"up to {MOST_OVERLAP:g}"
        ),
        cause="too few slices",
    )
