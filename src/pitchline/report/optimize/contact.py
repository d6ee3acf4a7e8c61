"""The loaded contact of the case's own design beside that of the proposed one."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from pitchline.report import units
from pitchline.report.blocks import COLOURS, INK, Block, Chart, Note, Section, Series
from pitchline.report.gearbox.loaded_contact import pattern_plot
from pitchline.results.common import JobResult
from pitchline.results.contact import ContactByTorque, MeshContact
from pitchline.results.gearbox.stages import StageResult
from pitchline.results.optimize import (
    OptimizeResult,
)
from pitchline.search.contact_cost import is_modification

_OF_CONTACT = ("transmission_error", "pressure", "face_load_factor", ".contact.")
_COLOURS = {"before": INK, "after": COLOURS[1]}


def contact_sections(result: OptimizeResult) -> Iterator[Section]:
    """One for each mesh that the search changed, if the search is about the contact."""
    if not (result.before and result.best) or not _concerns_contact(result):
        return
    before, after = _contacts(result.before.result), _contacts(result.best.result)
    for name, contact in after.items():
        if name in before and before[name] != contact:
            blocks = _comparison({"before": before[name], "after": contact})
            yield Section(f"Contact before and after, {name}", list(blocks), folded=len(after) > 1)


def _concerns_contact(result: OptimizeResult) -> bool:
    asked = [goal.path for goal in result.objectives]
    asked += [check.name for check in result.checks]
    return any(word in name for name in asked for word in _OF_CONTACT) or any(
        is_modification(variable.path) for variable in result.variables
    )


def _contacts(analysis: JobResult) -> dict[str, MeshContact]:
    stages: list[StageResult] = getattr(analysis, "stages", [])
    return {
        f"stage {number}" + f", mesh {place}" * (len(stage.meshes) > 1): mesh.contact
        for number, stage in enumerate(stages, 1)
        for place, mesh in enumerate(stage.meshes, 1)
        if mesh.contact
    }


def _comparison(contacts: dict[str, MeshContact]) -> Iterator[Block]:
    yield Note("At the highest torque of the duty. Both patterns have one colour scale.")
    top = max(contact.max_pressure_mpa for contact in contacts.values())
    for name, contact in contacts.items():
        pattern = pattern_plot(contact, f"Contact pattern {name}", top)
        yield replace(pattern, name="contact_pattern_compared")
    yield _over_a_cycle(contacts)
    yield _against_torque(
        contacts,
        lambda c: c.transmission_error_um,
        "Transmission error",
        "transmission error, peak to peak, µm",
    )
    yield _against_torque(contacts, lambda c: c.max_pressure_mpa, "Peak pressure", "MPa")


def _over_a_cycle(contacts: dict[str, MeshContact]) -> Chart:
    series = []
    for name, contact in contacts.items():
        position, error = np.array(contact.cycle.position), np.array(contact.cycle.approach_um)
        series.append(Series(name, position, error - error.mean(), _COLOURS[name]))
    before, after = (
        units.quantity(contact.transmission_error_um, "µm") for contact in contacts.values()
    )
    return Chart(
        "Transmission error over a cycle",
        "position in the mesh cycle, base pitches",
        "transmission error about its mean, µm",
        series,
        f"From peak to peak, {before} before and {after} after.",
        columns=2,
        name="transmission_error_compared",
        x_name="base pitches from a tooth pair's entry",
    )


def _against_torque(
    contacts: dict[str, MeshContact],
    read: Callable[[ContactByTorque], list[float]],
    title: str,
    unit: str,
) -> Chart:
    series = []
    for name, contact in contacts.items():
        curves = contact.by_torque
        values = np.array(read(curves), dtype=float)
        series.append(Series(name, np.abs(curves.torque_nm), values, _COLOURS[name]))
    title = f"{title} against torque"
    return Chart(
        title,
        "input torque, N·m",
        unit,
        series,
        y_range=(0, None),
        columns=2,
        name=f"{title.lower().replace(' ', '_')}_compared",
    )
