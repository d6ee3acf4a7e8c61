"""The loaded contact of a mesh: its pattern, its transmission error, and both against torque.

The plots take the `contact` of one mesh in a result, and compute nothing.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import cycle

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Mesh, Stage
from pitchline.report import units
from pitchline.report.blocks import COLOURS, INK, Block, Chart, ColourMap, Field, Grid, Series
from pitchline.report.gearbox import modified_flanks
from pitchline.report.gearbox.names import mesh_name, role
from pitchline.report.wording import figure
from pitchline.results.contact import MeshContact
from pitchline.results.gearbox.analysis import GearboxAnalysis


def pattern_plot(
    contact: MeshContact,
    title: str = "Contact pattern",
    top_pressure: float | None = None,
    *,
    pitch_diameter: float | None = None,
    columns: int = 3,
) -> ColourMap:
    """Plots with the same `top_pressure` share their colours. `pitch_diameter` is the working
    one of the mesh's first gear."""
    pattern = contact.pattern
    diameter, pressure = np.array(pattern.diameter_mm), np.array(pattern.pressure_mpa).T
    marks = [(diameter[0], "root"), (diameter[-1], "tip")]
    if pitch_diameter is not None:
        marks.append((pitch_diameter, "pitch"))
    face = np.array(pattern.face_mm)
    row, column = np.unravel_index(pressure.argmax(), pressure.shape)
    caption = (
        f"Under {units.quantity(contact.torque_nm, 'N·m', 4)} on the input, the peak of "
        f"{units.quantity(contact.max_pressure_mpa, 'MPa', 4)} is at "
        f"{units.quantity(face[column], 'mm')} from the input's end of the face "
        f"and at a diameter of {units.quantity(diameter[row], 'mm', 4)}."
    )
    if not pressure.all():
        caption += " Grey carries no load."
    if contact.edge_contact:
        caption += " Edge contact: a tip's edge also carries load, at a pressure not computed."
    field = Field("Hertz pressure, MPa", face, diameter, pressure)
    axes = "position across the face, mm", "diameter, mm"
    return ColourMap(
        title, *axes, field, caption, marks, top_pressure, columns, name="contact_pattern"
    )


def cycle_plot(
    contact: MeshContact, title: str = "Transmission error over a cycle", *, columns: int = 3
) -> Chart:
    curves, error = contact.cycle, units.quantity(contact.transmission_error_um, "µm")
    return Chart(
        title,
        "position in the mesh cycle, base pitches",
        "approach of the teeth, µm",
        [Series("", np.array(curves.position), np.array(curves.approach_um))],
        f"{error} from peak to peak, normal to the flanks.",
        columns=columns,
        name="transmission_error",
    )


def torque_plots(contact: MeshContact, *, columns: int = 2) -> Iterator[Chart]:
    """Transmission error, peak pressure and face load factor, with a dot at the duty's highest."""
    return _against_torque({"": contact}, columns)


def _against_torque(contacts: Mapping[str, MeshContact], columns: int) -> Iterator[Chart]:
    """The meshes of a train share the torque at its input."""
    highest = next(iter(contacts.values())).torque_nm
    axis = "input torque, N·m" if highest > 0 else "reverse input torque, N·m"

    def chart(
        title: str,
        unit: str,
        lowest: float,
        values: Callable[[MeshContact], tuple[list[float], float]],
    ) -> Chart:
        """`values` are a mesh's curve, and its value at the highest torque."""
        series = [
            Series(
                name if len(contacts) > 1 else "",
                np.abs(contact.by_torque.torque_nm),
                np.array(values(contact)[0], dtype=float),
                colour,
            )
            for (name, contact), colour in zip(contacts.items(), cycle(COLOURS))
        ]
        at_highest = np.array([values(contact)[1] for contact in contacts.values()])
        torque = np.full(len(contacts), abs(highest))
        series.append(Series("highest torque of the duty", torque, at_highest, INK, "mark"))
        return Chart(
            f"{title} against torque", axis, unit, series, y_range=(lowest, None), columns=columns
        )

    yield chart(
        "Transmission error",
        "transmission error, peak to peak, µm",
        0,
        lambda at: (at.by_torque.transmission_error_um, at.transmission_error_um),
    )
    yield chart(
        "Peak pressure", "MPa", 0, lambda at: (at.by_torque.max_pressure_mpa, at.max_pressure_mpa)
    )
    yield chart(
        "Face load factor",
        "K_Hbeta",
        1,
        lambda at: (at.by_torque.face_load_factor, at.face_load_factor),
    )


def blocks(result: GearboxAnalysis, design: Evaluation, stages: Sequence[Stage]) -> Iterator[Block]:
    """A table of all meshes, and the plots of those in these stages."""
    compared = list(overview(result, design, stages))
    yield from compared[:1]
    for stage in stages:
        yield from stage_plots(result, design, stage)
    yield from compared[1:]


def _contacts(result: GearboxAnalysis, design: Evaluation) -> dict[Mesh, MeshContact]:
    described = (mesh.contact for stage in result.stages for mesh in stage.meshes)
    return {m: c for m, c in zip(design.train.meshes, described, strict=True) if c}


def stage_plots(result: GearboxAnalysis, design: Evaluation, stage: Stage) -> Iterator[Block]:
    contacts = _contacts(result, design)
    for mesh in (mesh for mesh in stage.meshes if mesh in contacts):
        name, contact = mesh_name(mesh, design.train), contacts[mesh]
        yield pattern_plot(
            contact,
            f"{name}: contact pattern on the {role(mesh.members[0], mesh, design.train)}",
            pitch_diameter=2 * abs(one(mesh.pair.working_radii[0])),
        )
        yield cycle_plot(contact, f"{name}: transmission error over a cycle")
        yield from modified_flanks.charts(design, mesh)


def overview(
    result: GearboxAnalysis, design: Evaluation, stages: Sequence[Stage]
) -> Iterator[Block]:
    """A table of all meshes, then plots that compare those in these stages."""
    if not (contacts := _contacts(result, design)):
        return
    yield _table(contacts, design)
    meshes = (mesh for stage in stages for mesh in stage.meshes if mesh in contacts)
    drawn = {mesh_name(mesh, design.train): contacts[mesh] for mesh in meshes}
    if drawn:
        yield from _against_torque(drawn, columns=2)


def _table(contacts: Mapping[Mesh, MeshContact], design: Evaluation) -> Grid:
    rows = [
        [
            mesh_name(mesh, design.train),
            units.number(contact.max_pressure_mpa, "MPa", 4),
            "yes" if contact.edge_contact else "no",
            units.number(contact.transmission_error_um, "µm"),
            " / ".join(units.number(amplitude, "µm", 2) for amplitude in contact.harmonics_um),
            units.number(contact.stiffness_n_um, "N/µm"),
            figure(contact.face_load_factor),
            figure(contact.loss_factor),
            "elastic teeth" if design.contact.elastic[mesh].governs else "rigid teeth",
        ]
        for mesh, contact in contacts.items()
    ]
    headers = [
        "", "peak pressure, MPa", "edge contact", "transmission error, µm",
        "harmonics 1 to 3, µm", "mesh stiffness, N/µm", "face load factor K_Hβ",
        "gear loss factor", "losses computed on",
    ]  # fmt: skip
    caption = (
        "The transmission error is from peak to peak, its harmonics are amplitudes, and the "
        "stiffness is a mean. Manufacturing deviations, the application factor and dynamic load "
        "are left out."
    )
    if any(contact.edge_contact for contact in contacts.values()):
        caption += (
            " In edge contact a tip touches beyond the path, where the real pressure can exceed "
            "the peak given here; enough tip relief prevents it."
        )
    if not all(design.contact.elastic[mesh].governs for mesh in contacts):
        caption += (
            " Losses, film and wear follow rigid teeth unless the case states a modification, "
            'a misalignment or contact.model = "elastic".'
        )
    torque = units.quantity(next(iter(contacts.values())).torque_nm, "N·m", 4)
    title = f"At the highest torque, {torque} on the input"
    return Grid(title, list(map(units.label, headers)), rows, caption)
