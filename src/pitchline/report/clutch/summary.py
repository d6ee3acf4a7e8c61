"""The answer for a clutch, and the few rows that fit a terminal."""

from collections.abc import Iterator

from pitchline.report import units
from pitchline.report.verdict import Line, Rows
from pitchline.report.wording import figure
from pitchline.results.clutch import ClutchAnalysis


def headline(result: ClutchAnalysis) -> str:
    return result.name or "Safety clutch"


def answers(result: ClutchAnalysis) -> Iterator[Line]:
    state = "run in" if result.pressure_model == "uniform-wear" else "new"
    span = units.span(result.min_slip_torque_nm, result.max_slip_torque_nm, "N·m")
    over = "over the friction range, new or run in" if result.friction_range else "as it runs in"
    yield Line(
        "Slip torque", units.quantity(result.slip_torque_nm, "N·m", 4), f"{state}; {span} {over}"
    )
    friction = f"effective friction coefficient {figure(result.effective_friction_coefficient)}"
    yield Line("Axial force", units.quantity(result.axial_force_n, "N", 4), friction)
    pressure = result.max_pressure_mpa
    yield Line(
        "Peak pressure", units.quantity(pressure, "MPa") if pressure else "no finite peak", state
    )
    if spread := result.torque_spread:
        plain = result.torque_spread_without_feedback or spread
        note = "highest over lowest slip torque"
        note += f"; {figure(plain)} without the feedback" if plain > spread * (1 + 1e-9) else ""
        yield Line("Torque spread", figure(spread), note)
    yield _locking(result)
    if slip := result.slip:
        surface = units.quantity(slip.surface_temperature_rise_k, "K")
        note = f"{units.quantity(slip.heat_kj, 'kJ')}; {surface} at the surface"
        yield Line("Warming in a slip", units.quantity(slip.temperature_rise_k, "K"), note)


def _locking(result: ClutchAnalysis) -> Line:
    limit, free = f"{figure(result.self_locking_angle_deg)}°", result.free_range_mm
    if not result.self_locking_zones_mm:
        return Line("Self-locking", "none", f"nowhere within {limit} of the axis", "good")
    note = "no length of it is free"
    if free:
        first, last = (units.convert(x, "mm") for x in free)
        note = f"free for x from {first:.4g} to {last:.4g} {units.name('mm')}"
    return Line(
        "Self-locking", f"along {units.quantity(result.self_locking_length_mm, 'mm')}", note, "bad"
    )


def tables(result: ClutchAnalysis) -> Iterator[Rows]:
    cone = result.same_size.cone
    rows = {"new": result.new, "run in": result.run_in}
    if result.axial_length_mm > 1e-9:
        rows["disc of the same radii"] = result.same_size.disc
        rows[f"cone of the same size, {cone.angle_deg:.1f}°{', locks' * cone.self_locking}"] = cone
    yield (
        units.headings("", "slip torque, N·m", "peak pressure, MPa"),
        [
            [
                name,
                units.number(row.slip_torque_nm, "N·m", 4),
                units.number(row.max_pressure_mpa, "MPa"),
            ]
            for name, row in rows.items()
        ],
    )
