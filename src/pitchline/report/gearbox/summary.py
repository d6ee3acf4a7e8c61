"""The answer for a gearbox, and the few rows that fit a terminal."""

from collections.abc import Iterator
from dataclasses import replace

from pitchline.report import units, wording
from pitchline.report.duty_files import file_lines
from pitchline.report.gearbox import agma, plastics, rack
from pitchline.report.gearbox.safety_lines import first_limit_line, safety_lines
from pitchline.report.gearbox.stress_check import fatigue_unknown, stress_table
from pitchline.report.verdict import (
    Line,
    Rows,
    Tone,
    beside_first_rate,
    on_unworn_shape,
    wear_life_line,
)
from pitchline.report.wording import figure, listed
from pitchline.results.contact import MeshContact
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.rating import RatingResult

LOSS_BAND = "Loss band"
_SAME_PRESSURE = 1.005  # a long duty's pressures are interpolated


def headline(result: GearboxAnalysis) -> str:
    ratio = result.ratio
    if ratio is None:
        travel = units.quantity(result.travel_mm_per_turn, "mm", 5)
        return f"{result.name or 'Rack drive'}, {travel} a turn"
    shown = wording.figure(ratio, 4) if ratio >= 1 else f"1:{wording.figure(1 / ratio, 4)}"
    return f"{result.name or 'Gearbox'}, ratio {shown}"


def answers(result: GearboxAnalysis) -> list[Line]:
    return [
        *first_limit_line(result),
        *safety_lines(result),
        *agma.iso_line(result),
        *_clutch(result),
        *_bearing_life(result),
        _wear_life(result),
        *plastics.mean_wear_line(result),
        *plastics.running_lines(result),
        *_heat(result),
        *rack.lines(result),
        _efficiency(result),
        _losses(result),
        *_loss_band(result),
        *_contact(result),
        *_chosen_shifts(result),
        *file_lines(result.duty),
    ]


def _efficiency(result: GearboxAnalysis) -> Line:
    if result.efficiency is None:
        return Line("Efficiency", "–", "no power flows")
    flow = wording.power(1000 * result.mean_input_power_kw)
    mean = "mean " if len(result.points) > 1 else ""
    supports = {"bearings": result.mean_losses_w.bearings, "seals": result.mean_losses_w.seals}
    missing = [kind for kind, loss in supports.items() if not loss]
    without = f"; without {' or '.join(missing)}" if missing else ""
    return Line("Efficiency", wording.percent(result.efficiency), f"at {flow} {mean}input{without}")


def _losses(result: GearboxAnalysis) -> Line:
    losses = result.mean_losses_w
    parts = [f"{kind} {wording.power(w)}" for kind, w in losses.items() if w and kind != "total"]
    if result.models.churning is None and result.lubrication and not losses.jets:
        parts.append("no gear dips in oil")
    return Line("Power loss", wording.power(losses.total), ", ".join(parts))


def _loss_band(result: GearboxAnalysis) -> Iterator[Line]:
    if band := result.loss_band:
        efficiencies = f"{100 * band.low_efficiency:.2f} to {wording.percent(band.high_efficiency)}"
        low, high = wording.power(band.low_w), wording.power(band.high_w)
        span = f"{low.removesuffix(high[high.index(' ') :])} to {high}"
        yield Line(LOSS_BAND, span, f"efficiency likely {efficiencies}")


def _contact(result: GearboxAnalysis) -> Iterator[Line]:
    """The worst of any mesh at any duty point."""
    running = [at for point in result.points for at in point.meshes]
    pressure, error = result.max_contact_pressure_mpa, result.max_transmission_error_um
    if pressure is None:
        if rigid := max(at.max_pressure_mpa for at in running):
            yield Line("Peak pressure", units.quantity(rigid, "MPa", 4), "of rigid teeth")
    elif pressure:
        yield Line("Peak pressure", units.quantity(pressure, "MPa", 4), _pressure_note(result))
    if pressure and error is not None:
        yield Line("Transmission error", units.quantity(error, "µm"), _error_note(result))


def _contacts(result: GearboxAnalysis) -> list[MeshContact]:
    return [m.contact for stage in result.stages for m in stage.meshes if m.contact]


def _peaks_elsewhere(result: GearboxAnalysis) -> bool:
    """Whether a lower torque, as on the other flanks, gives more pressure than the highest."""
    at_highest = max((contact.max_pressure_mpa for contact in _contacts(result)), default=0)
    return (result.max_contact_pressure_mpa or 0) > _SAME_PRESSURE * at_highest


def _pressure_note(result: GearboxAnalysis) -> str:
    note = "between the flanks"
    if _peaks_elsewhere(result):
        note += ", not at the highest torque"
    if any(contact.edge_contact for contact in _contacts(result)):
        note += "; edge contact adds to it"
    return note


def _error_note(result: GearboxAnalysis) -> str:
    point, worst = max(
        ((point, at) for point in result.points for at in point.meshes),
        key=lambda entry: entry[1].transmission_error_um or 0,
    )
    note = "peak to peak"
    if len(result.stages) > 1:
        note += f", in stage {worst.stage}"
    if len(result.points) > 1:
        note += f", worst at {units.quantity(point.torque_nm, 'N·m', 4)}"
    return note


def _heat(result: GearboxAnalysis) -> Iterator[Line]:
    housing, advice = result.housing, result.lubrication
    if housing is None:
        return
    limit = housing.oil_limit_c
    if housing.temperature_solved:
        points = result.points
        found = [at.oil_temperature_c for at in points if at.oil_temperature_c is not None]
        if len(found) < len(points):
            yield Line("Oil temperature", "no equilibrium", "it keeps heating up", "bad")
        else:
            note = f"at most, in air of {units.given(housing.ambient_temperature_c, '°C')}"
            tone: Tone = "bad" if max(found) > limit else "plain"
            yield Line("Oil temperature", units.quantity(max(found), "°C", decimals=1), note, tone)
    if result.thermal_rating_kw is not None:
        note = f"the power that heats the oil to {units.given(limit, '°C')}" + (
            f"; {wording.lubrication(advice.method)} lubrication" if advice else ""
        )
        yield Line("Thermal rating", wording.power(1000 * result.thermal_rating_kw), note)


def _clutch(result: GearboxAnalysis) -> Iterator[Line]:
    if clutch := result.clutch:
        span = units.span(clutch.min_slip_torque_nm, clutch.max_slip_torque_nm, "N·m")
        static = f"{figure(clutch.static_S_H)} (flanks) and {figure(clutch.static_S_F)} (roots)"
        yield Line("Clutch slips at", span, f"static safeties at the highest: {static}")


def _bearing_life(result: GearboxAnalysis) -> Iterator[Line]:
    bearings = (limit for limit in result.limits if limit.mode == "bearing")
    if (first := next(bearings, None)) and first.life_h is not None:
        tone: Tone = "good" if first.life_h >= result.service_life_h else "bad"
        yield Line("Bearing life", wording.life(first.life_h), wording.place(first.where), tone)


def _wear_life(result: GearboxAnalysis) -> Line:
    if result.wear_life_h is not None and result.worn_in_life_h is not None:
        line = wear_life_line(
            result.worn_in_life_h,
            result.worn_in_life_band_h,
            result.worn_in_life_gear,
            result.worn_in_life_comparative,
            result.service_life_h,
        )
        return beside_first_rate(line, None if result.wear_life_comparative else result.wear_life_h)
    line = wear_life_line(
        result.wear_life_h,
        result.wear_life_band_h,
        result.wear_life_gear,
        result.wear_life_comparative,
        result.service_life_h,
    )
    if result.wear_life_h is None:
        return line
    rigid = result.max_contact_pressure_mpa is None
    why = "rigid teeth do not wear in" if rigid else "their wearing in cannot be followed"
    return replace(line, note=f"{on_unworn_shape(line).note}, since {why}")


def _chosen_shifts(result: GearboxAnalysis) -> Iterator[Line]:
    stages = []
    for number, stage in enumerate(result.stages, 1):
        roles = [gear.gear for gear in stage.gears if gear.profile_shift_chosen]
        if roles:
            some = "" if len(roles) == len(stage.gears) else f".{' and '.join(roles)}"
            stages.append(wording.place(f"stage.{number}{some}"))
    if stages:
        yield Line("Profile shifts", "chosen", f"by Pitchline, for {listed(stages)}", aside=True)


def tables(result: GearboxAnalysis) -> Iterator[Rows]:
    rows: list[list[str]] = []
    meshes_by_point = [point.meshes for point in result.points]
    for number, stage in enumerate(result.stages, 1):
        for index, mesh in enumerate(stage.meshes):
            gears = stage.gears[index : index + 2]
            running = [meshes[len(rows)] for meshes in meshes_by_point]
            films = [at.min_film_um for at in running if at.min_film_um]
            errors = [at.transmission_error_um or 0 for at in running]
            rigid = max(at.max_pressure_mpa for at in running)
            rows.append(
                [
                    str(number),
                    "/".join(str(gear.teeth or "rack") for gear in gears),
                    "/".join(f"{g.profile_shift:.3f}" if g.teeth else "–" for g in gears),
                    units.number(mesh.center_distance_mm, "mm", decimals=3),
                    f"{mesh.transverse_contact_ratio:.2f}+{mesh.overlap_ratio:.2f}",
                    units.number(
                        mesh.contact.max_pressure_mpa if mesh.contact else rigid, "MPa", 4
                    ),
                    units.number(max(errors) if mesh.contact else None, "µm"),
                    units.number(min(films, default=None), "µm", 2),
                ]
            )
    pressure = "pressure at top torque" if _peaks_elsewhere(result) else "peak pressure"
    geometry = "stage", "teeth", "profile shifts", "centre distance, mm", "contact ratio"
    running_as = f"{pressure}, MPa", "transmission error, µm", "oil film, µm"
    yield units.headings(*geometry, *running_as), rows
    rated = any(mesh.rating for stage in result.stages for mesh in stage.meshes)
    # The lines above already give a single pair's safeties; only AGMA's table adds to them.
    if rated and (len(rows) > 1 or (result.rating_method and len(result.points) == 1)):
        yield agma.table(result) if result.rating_method else _rating_table(result)
    if plastics.has_plastic(result):
        yield plastics.table(result)
    if _has_other_stresses(result) and (stresses := stress_table(result)):
        yield stresses
    if len(result.points) > 1:
        rows = [
            [
                str(number),
                figure(point.speed_rpm, 4),
                units.number(point.torque_nm, "N·m", 4),
                figure(point.hours, 4),
                wording.power(point.losses_w.total),
                wording.percent(point.efficiency),
            ]
            for number, point in enumerate(result.points, 1)
        ]
        yield (
            units.headings(
                "duty point", "speed, rpm", "torque, N·m", "hours", "loss", "efficiency"
            ),
            rows,
        )


def _has_other_stresses(result: GearboxAnalysis) -> bool:
    """Whether a checked gear matters that the table of plastic gears does not cover."""
    meshes = (mesh for stage in result.stages for mesh in stage.meshes)
    return fatigue_unknown(result) or any(m.stress_check and not m.vdi2736 for m in meshes)


def _rating_table(result: GearboxAnalysis) -> Rows:
    rows = [
        [str(number), *_rating_cells(mesh.rating)]
        for number, stage in enumerate(result.stages, 1)
        for mesh in stage.meshes
        if mesh.rating
    ]
    factors = "dynamic factor K_v", "face load factor K_Hβ", "transverse factor K_Hα"
    return [
        "stage",
        *factors,
        "pitting safety S_H",
        "root safety S_F",
        "scuffing safety S_intS",
    ], rows


def _rating_cells(rating: RatingResult) -> list[str]:
    factors = map(figure, (rating.K_v, rating.K_Hbeta, rating.K_Halpha))
    by_gear = ("/".join(map(figure, safeties)) for safeties in (rating.S_H, rating.S_F))
    return [*factors, *by_gear, figure(rating.S_intS)]
