"""The loaded contact of one stage. It skips losses, heat and rating, to keep up with a slider."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from pitchline.analysis.causes import ranked
from pitchline.analysis.findings import as_warnings, one, raise_first
from pitchline.analysis.gearbox.contact.describe import contact_by_torque, mesh_contact
from pitchline.analysis.gearbox.contact.loaded import LoadedContact
from pitchline.analysis.gearbox.contact.train_contact import mesh_warnings
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.diagnosis import refuse_impossible_gears
from pitchline.analysis.gearbox.train.gear_train import Mesh, Stage
from pitchline.case.gearbox import Gearbox
from pitchline.report import units
from pitchline.report.blocks import Block, Note, Section
from pitchline.report.gearbox import loaded_contact, modified_flanks
from pitchline.report.gearbox.names import mesh_name, role
from pitchline.report.page import render_warnings
from pitchline.report.verdict import Line
from pitchline.results.contact import MeshContact
from pitchline.web.contact_controls import contact_sliders
from pitchline.web.scales import shown_slider
from pitchline.web.view_model import chosen_stage, sections_html

_RIGID = 'The case asks for rigid teeth. Set contact.model to "auto" to see them under load.'
_UNLOADED = "No duty point has a torque, so the teeth carry no load."


def contact_view(case: Gearbox, number: int, load: float) -> dict[str, Any]:
    """`load` is the torque to show, over the highest of the duty."""
    with np.errstate(all="ignore"):
        design = Evaluation(case)
        refuse_impossible_gears(design.case, design.train)
        raise_first(design.loading.shafting.faults())
        highest = one(design.duty.at_peak_torque(design.duty.torque))
        if not design.contact.elastic or highest == 0:
            shown = _note(_UNLOADED if design.contact.elastic else _RIGID)
        else:
            shown = _stage(design, chosen_stage(design, number), load, highest)
    return shown | {"stages": len(design.train.stages)}


def _note(text: str) -> dict[str, Any]:
    html = sections_html([Section("Loaded contact", [Note(text)])])
    return {"answers": [], "sliders": [], "html": html}


def _stage(design: Evaluation, stage: Stage, load: float, highest: float) -> dict[str, Any]:
    torque = load * highest
    elastic = {mesh: design.contact.elastic[mesh] for mesh in stage.meshes}
    solved = {
        mesh: mesh_contact(own, torque, contact_by_torque(own, highest))
        for mesh, own in elastic.items()
    }
    contacts = {mesh: contact for mesh, contact in solved.items() if contact}
    if not contacts:
        return _note("The loaded contact of this stage has no solution.")
    sections = [
        Section(mesh_name(mesh, design.train), list(_plots(design, mesh, contact)))
        for mesh, contact in contacts.items()
    ]
    loaded = (LoadedContact(own, np.full((1, 1), torque)) for own in elastic.values())
    warnings = ranked(as_warnings(finding for own in loaded for finding in mesh_warnings(own)))
    return {
        "answers": [asdict(line) for line in _answers(contacts)],
        "warnings_html": render_warnings(warnings),
        "sliders": list(map(shown_slider, contact_sliders(design, stage, load, highest))),
        "html": sections_html(sections),
    }


def _plots(design: Evaluation, mesh: Mesh, contact: MeshContact) -> Iterator[Block]:
    title = f"Contact pattern on the {role(mesh.members[0], mesh, design.train)}"
    pitch = 2 * abs(one(mesh.pair.working_radii[0]))
    yield loaded_contact.pattern_plot(contact, title, pitch_diameter=pitch, columns=2)
    yield loaded_contact.cycle_plot(contact, columns=2)
    error, pressure, _ = loaded_contact.torque_plots(contact, columns=2)
    for chart in (error, pressure):
        curve, dot = chart.series
        yield replace(chart, series=[curve, replace(dot, label="")])  # not always at the highest
    yield from modified_flanks.charts(design, mesh, columns=2)


def _answers(contacts: dict[Mesh, MeshContact]) -> Iterator[Line]:
    """A planetary stage has two meshes, whose values stand side by side."""

    def values(of: Callable[[MeshContact], float], unit: str = "", digits: int = 3) -> str:
        numbers = (units.number(of(contact), unit, digits) for contact in contacts.values())
        return f"{' / '.join(numbers)} {units.name(unit)}".rstrip()

    names = " / ".join(mesh.name for mesh in contacts) + "; " if len(contacts) > 1 else ""
    on_edge = any(contact.edge_contact for contact in contacts.values())
    torque = units.quantity(next(iter(contacts.values())).torque_nm, "N·m", 4)
    yield Line(
        "Peak pressure",
        values(lambda at: at.max_pressure_mpa, "MPa", 4),
        "edge contact; " * on_edge + f"at {torque}",
        "open" if on_edge else "plain",
    )
    yield Line(
        "Transmission error",
        values(lambda at: at.transmission_error_um, "µm"),
        f"{names}peak to peak",
    )
    yield Line("Face load factor", values(lambda at: at.face_load_factor), "without tolerances")
    yield Line(
        "Loss factor", values(lambda at: at.loss_factor), "sliding loss over power and friction"
    )
