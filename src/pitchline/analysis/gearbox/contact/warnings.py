"""Where a running mesh leaves the range of the contact, film and friction models."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.causes import OVERLOAD, SLOW_FLANKS
from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox.contact.running_mesh import RunningMesh
from pitchline.formulas.contact import flash
from pitchline.formulas.contact.path import RigidPath
from pitchline.formulas.lubrication import film

_SLOW_SPEED, _THIN_FILM = 0.5, 0.1  # m/s and µm, after Winter and Plewe
_WIDEST_CONTACT = 0.2  # half width over reduced radius
_NOTABLE_FLASH = 10.0  # K
_FASTEST = 200.0  # m/s; beyond the fastest turbine gears
_SMALL_OVERLAP = 0.01, 0.6  # where the entering corner shortens the life most


def contact_warnings(running: RunningMesh) -> Iterator[Finding]:
    mesh, contact, working = running.mesh, running.contact, running.duty.working
    width = contact.half_width / contact.radius
    yielding = np.minimum(*(member.material.yield_pressure for member in mesh.members))
    yield Finding(
        "out-of-range",
        mesh.key,
        (contact.pressure > yielding) | (width > _WIDEST_CONTACT),
        lambda: (
            f"Hertz's elastic contact does not hold at the {contact.pressure.max():.4g} MPa"
            f"{mesh.among} in these materials, which yield or flatten; "
            "check the load and its unit, "
            "or use larger or harder gears"
        ),
        severity="problem",
        cause=OVERLOAD,
    )
    yield Finding(
        "out-of-range",
        mesh.key,
        running.pitch_line_speed > _FASTEST,
        lambda: (
            f"none of the models holds at a pitch-line speed of "
            f"{running.pitch_line_speed.max():.4g} m/s; check the speed and its unit"
        ),
        severity="problem",
        cause="an extreme speed",
    )
    first, second = (member.material.diffusivity for member in mesh.members)
    slow = flash.peclet_number(contact, (first, second)) < flash.LEAST_PECLET
    yield Finding(
        "out-of-range",
        mesh.key,
        slow & (running.flash_temperature > _NOTABLE_FLASH),
        lambda: (
            "Blok's flash temperature reads high on flanks this slow, since their heat has time "
            "to flow away; that errs on the safe side"
        ),
        severity="note",
        cause=SLOW_FLANKS,
    )
    if isinstance(running.path, RigidPath):
        yield _small_overlap(running)
    if running.friction.law is not None:
        at = running.friction_conditions(running.path.mean_share)
        yield from running.friction.range_warnings(at, mesh.key, working, running.loss_mean)
    if running.oil is not None:
        yield from _film_warnings(running)


def _small_overlap(running: RunningMesh) -> Finding:
    overlap, (least, most) = running.mesh.pair.overlap_ratio, _SMALL_OVERLAP
    return Finding(
        "small-overlap",
        running.mesh.key,
        (overlap > least) & (overlap < most),
        lambda: (
            f"at an overlap ratio of {one(overlap):.2g}{running.mesh.among}, the corner of a rigid "
            "tooth enters under extra load, which raises the peak pressure and up to halves the "
            'wear life at the first rate; contact.model = "elastic" lets it yield'
        ),
    )


def _film_warnings(running: RunningMesh) -> Iterator[Finding]:
    mesh, working = running.mesh, running.duty.working
    yield Finding(
        "out-of-range",
        mesh.key,
        mesh.modulus < film.LEAST_MODULUS,
        lambda: (
            "the film and friction formulas are for stiff flanks, not for plastics "
            f"(contact modulus {one(mesh.modulus):.4g} MPa)"
        ),
        affects="mesh loss",
        cause="oiled plastic",
    )
    speed = np.where(working, running.pitch_line_speed, np.inf)
    thinnest = np.where(working, running.film.min(axis=0), np.inf)
    yield Finding(
        "slow-speed-wear",
        mesh.key,
        (speed < _SLOW_SPEED) | (thinnest < _THIN_FILM),
        lambda: (
            f"wear is a real risk below {_SLOW_SPEED} m/s or {_THIN_FILM} µm of film; "
            f"the speed and film{mesh.among} fall to {speed.min():.3g} m/s and "
            f"{thinnest.min():.2g} µm. Use a thicker or cooler oil, or check the wear life with a "
            "measured coefficient"
        ),
        cause=SLOW_FLANKS,
    )
