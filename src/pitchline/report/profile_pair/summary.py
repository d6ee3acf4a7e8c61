"""The answer for a profile pair, and the few rows that fit a terminal."""

from collections.abc import Iterator

from pitchline.report import units, wording
from pitchline.report.verdict import Line, Rows, on_unworn_shape, wear_life_line
from pitchline.report.wording import figure
from pitchline.results.profile_pair import ProfilePairAnalysis


def headline(result: ProfilePairAnalysis) -> str:
    follower = "follower" if result.max_roller_speed_rpm is None else "roller follower"
    return f"{result.name or 'Profile pair'}, {result.follower} {follower}"


def rolls_without_slip(result: ProfilePairAnalysis) -> bool:
    return result.max_roller_speed_rpm is not None and not any(result.motion.sliding_speed_m_s)


def answers(result: ProfilePairAnalysis) -> Iterator[Line]:
    motion, (first, last) = result.motion, result.angle_range_deg
    span = f"as the driver turns from {first:z.1f} to {last:z.1f}°"
    if result.stroke_mm is None:
        yield Line("Swing", f"{figure(result.swing_deg, 4)}°", span)
        ratios = [ratio for ratio in motion.ratio if ratio is not None]
        if ratios and min(ratios) * max(ratios) > 0:
            ends = dict.fromkeys(figure(end(ratios), 4) for end in (min, max))
            yield Line("Ratio", " to ".join(ends), "driver's speed over the follower's")
    else:
        yield Line("Stroke", units.quantity(result.stroke_mm, "mm", 4), span)
    yield from _cam_size(result)
    pressures = [pressure or 0.0 for pressure in motion.pressure_mpa]
    note = f"at {motion.angle_deg[pressures.index(max(pressures))]:z.1f}°"
    if result.min_film_um is not None:
        note += f"; least film {units.quantity(result.min_film_um, 'µm', 2)}"
    yield Line("Peak pressure", units.quantity(result.max_pressure_mpa, "MPa", 4), note)
    yield Line("Driver's torque", units.quantity(result.max_driver_torque_nm, "N·m"), "at most")
    if result.max_roller_speed_rpm is not None:
        yield Line("Roller's speed", f"{figure(result.max_roller_speed_rpm, 4)} rpm", "at most")
    if result.lift_off_speed_rpm is not None:
        speed = f"{figure(result.lift_off_speed_rpm, 4)} rpm"
        yield Line("Lift-off", speed, "for a rigid follower; one that vibrates leaves sooner")
    if rolls_without_slip(result):
        yield Line("Wear life", "no sliding", "the roller has no slip")
        return
    yield Line("Sliding loss", wording.power(result.sliding_loss_w), "mean over a turn")
    life = result.wear_life_h, result.wear_life_band_h, result.wear_life_body
    yield on_unworn_shape(wear_life_line(*life, result.wear_life_comparative))


def _cam_size(result: ProfilePairAnalysis) -> Iterator[Line]:
    if result.base_radius_mm is not None:
        note = (
            f"least radius of curvature {units.quantity(result.min_curvature_radius_mm, 'mm', 4)}"
        )
        if result.contact_span_mm is not None:
            note += f"; uses {units.quantity(result.contact_span_mm, 'mm', 4)} of the face"
        if result.max_pressure_angle_deg >= 0.05:
            note = f"pressure angle up to {result.max_pressure_angle_deg:.1f}°; {note}"
        yield Line("Base radius", units.quantity(result.base_radius_mm, "mm", 4), note)


def tables(result: ProfilePairAnalysis) -> Iterator[Rows]:
    if rolls_without_slip(result):
        return
    rows = [
        [
            wording.place(body.body),
            units.number(body.max_wear_um_per_cycle, "µm"),
            units.number(body.worn_volume_mm3_per_cycle, "mm³"),
            units.number(body.wear_limit_mm, "mm"),
            units.number(body.fit_rms_um, "µm"),
            wording.life(body.wear_life_h),
        ]
        for body in result.bodies
    ]
    rates = "wear in a cycle, µm", "volume in a cycle, mm³"
    others = "wear limit, mm", "deviation from given points, µm", "life at this rate"
    yield units.headings("body", *rates, *others), rows
