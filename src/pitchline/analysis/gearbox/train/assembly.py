"""The case's stages → a train: which gear drives which, how fast, and with which flank."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from pitchline.analysis.findings import Finding
from pitchline.analysis.gearbox.train.gear_train import Carrier, Member, Mesh, Stage, Train
from pitchline.analysis.gearbox.train.planetary import Motion, input_and_output, settle_planetary
from pitchline.analysis.gearbox.train.profile_shifts import Blank, settle_pair, settle_rack
from pitchline.analysis.materials import read_material
from pitchline.analysis.tables import Table
from pitchline.case.keys import as_key
from pitchline.case.paths import with_values
from pitchline.case.stages import PLANETARY_ROLES, StageInput
from pitchline.formulas.arrays import Floats
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.involute import ToothSystem
from pitchline.formulas.geometry.pair import Pair

_INCH = 25.4
_ONE = np.ones(1)


@dataclass(frozen=True)
class _Draft:
    """A stage whose tips are still uncut, because an idler's also depend on the next stage."""

    tables: tuple[Table, ...]  # its own, then those that it inherits from
    blanks: dict[str, Blank]
    distance: Floats


def _stage_tables(case: Table) -> Iterator[Table]:
    """Each with the K_A that it inherits: an idler stage from the one before, else the train's."""
    before = None
    for table in case.tables("stage"):
        own = table.table("factors").stated("K_A")
        inherited = before if table.stated("idler") else case.stated("application_factor")
        if own is None and inherited is not None:
            table = replace(table, model=with_values(table.model, {"factors.K_A": inherited}))
        before = inherited if own is None else own
        yield table


def assemble(case: Table) -> Train:
    drafts: list[_Draft] = []
    faults: list[Finding] = []
    for table in _stage_tables(case):
        if isinstance(table.model, StageInput) and table.model.planetary:
            system = _tooth_system(table)
            blanks: dict[str, Blank] = {
                role: Blank(table.table(role), (table,), system) for role in PLANETARY_ROLES
            }
            distance, problems = settle_planetary(
                blanks["sun"], blanks["planet"], blanks["ring"], table
            )
            faults += [*(f for blank in blanks.values() for f in blank.contradictions()), *problems]
            drafts.append(_Draft((table,), blanks, distance))
            continue
        if table.stated("idler"):
            before = drafts[-1]
            tables, driver = (table, *before.tables), before.blanks["driven"]
            faults += _matches_idler(table, tables[-1], driver.system)
        else:
            tables = (table,)
            driver = Blank(table.table("driver"), tables, _tooth_system(table))
        driven = Blank(table.table("driven"), tables, driver.system)
        if driven.straight:
            distance, problems = settle_rack(driver, driven, table), []
        else:
            distance, problems = settle_pair(driver, driven, table)
        faults += [*driver.contradictions(), *driven.contradictions(), *problems]
        drafts.append(_Draft(tables, {"driver": driver, "driven": driven}, distance))

    stages: list[Stage] = []
    for draft, following in zip(drafts, [*drafts[1:], None], strict=True):
        previous = stages[-1] if stages else None
        if "sun" in draft.blanks:
            stages.append(_planetary_stage(draft, previous, case))
        else:
            idles = following is not None and following.tables[0].stated("idler")
            stages.append(_parallel_stage(draft, previous, idles, case))
    return Train(tuple(_reciprocating(stages) if stages[-1].rack else stages), tuple(faults))


def _reciprocating(stages: list[Stage]) -> Iterator[Stage]:
    """Every gear goes back and forth with the rack. An assumed stroke concerns only its stage."""
    last = stages[-1]
    turns = last.stroke / (last.travel * np.abs(last.input_speed_ratio))
    for stage in stages:
        if stage is last or last.table.has("stroke"):
            meshes = tuple(replace(mesh, turns_per_stroke=turns) for mesh in stage.meshes)
            stage = replace(stage, meshes=meshes)
        yield stage


def _module(stage: Table) -> Floats | None:
    pitch = stage.optional("diametral_pitch")
    return stage.optional("module") if pitch is None else _INCH / pitch


def _tooth_system(stage: Table) -> ToothSystem:
    module = _module(stage)
    assert module is not None
    return ToothSystem(module, stage.angle("pressure_angle"), stage.angle("helix_angle"))


def _matches_idler(stage: Table, origin: Table, system: ToothSystem) -> Iterator[Finding]:
    idler = {
        "module": system.module,
        "diametral_pitch": _INCH / system.module,
        "pressure_angle": np.degrees(system.pressure_angle),
        "helix_angle": np.degrees(system.helix_angle),
        "double_helical": origin.number("double_helical"),
    }
    for key, value in idler.items():
        if stage.has(as_key(key)):
            yield Finding(
                "contradiction",
                stage.key(key),
                ~np.isclose(stage.number(as_key(key)), value),
                lambda: f"differs from that of the idler, set in {origin.path}; leave it out",
            )


def _member(
    blank: Blank,
    speed: Floats,
    torque: Floats,
    hand: int,
    case: Table,
    count: Floats = _ONE,
    shape: Gear | None = None,
) -> Member:
    material = read_material(blank.table.value("material"), case.stated("material"), case.ledger)
    return Member(blank.table, shape or blank.cut(), material, speed, torque, hand, count)


def _hand(stage: Table) -> int:
    return 1 if stage.stated("hand") == "right" else -1


def _parallel_stage(draft: _Draft, before: Stage | None, idles: bool, case: Table) -> Stage:
    """`idles` says that the driven gear is the next stage's idler."""
    table, origin = draft.tables[0], draft.tables[-1]
    speed = _ONE if before is None else before.output_speed_ratio
    torque = 1 / np.abs(speed)
    if before is not None and table is not origin:
        driver, driver_flank = before.members["driven"], 1
    else:
        driver, driver_flank = _member(draft.blanks["driver"], speed, torque, _hand(table), case), 0
    blank = draft.blanks["driven"]
    output = -speed * driver.shape.teeth / blank.teeth
    hand = driver.hand if blank.internal or driver.shape.internal else -driver.hand
    rack = blank.cut_as_rack(driver.shape) if blank.straight else None
    on_shaft = np.zeros(1) if idles or rack else 1 / np.abs(output)
    driven = _member(blank, output, on_shaft, hand, case, shape=rack)
    helices = 2 if origin.stated("double_helical") else 1
    mesh = Mesh(
        table.path,
        "driver-driven",
        (driver, driven),
        Pair(driver.shape, driven.shape, draft.distance, helices),
        np.abs(speed),
        torque,
        (driver_flank, 0),
        tables=draft.tables,
    )
    return Stage(table, {"driver": driver, "driven": driven}, (mesh,), speed, output)


def _planetary_stage(draft: _Draft, before: Stage | None, case: Table) -> Stage:
    table, blanks = draft.tables[0], draft.blanks
    speed = _ONE if before is None else before.output_speed_ratio
    motion = Motion(blanks["sun"].teeth, -blanks["ring"].teeth, *input_and_output(table), speed)
    speeds, torques, planets = motion.speeds, motion.torques, table.number("planets")
    rolling, step = speeds["sun"] - speeds["carrier"], blanks["sun"].teeth / blanks["planet"].teeth
    hand, spin = _hand(table), speeds["carrier"] - rolling * step
    sun = _member(blanks["sun"], speeds["sun"], torques["sun"], hand, case)
    planet = _member(blanks["planet"], spin, np.zeros(1), -hand, case, planets)
    ring = _member(blanks["ring"], speeds["ring"], torques["ring"], -hand, case)
    helices = 2 if table.stated("double_helical") else 1
    inner = Mesh(
        table.path,
        "sun-planet",
        (sun, planet),
        Pair(sun.shape, planet.shape, draft.distance, helices),
        np.abs(rolling),
        torques["sun"] / planets,
        (0, 0),
        (planets, _ONE),
        motion.sun_drives,
        draft.tables,
    )
    outer = Mesh(
        table.path,
        "planet-ring",
        (planet, ring),
        Pair(planet.shape, ring.shape, -draft.distance, helices),
        inner.speed_ratio * step,
        inner.torque_ratio / step,
        (1, 0),
        (_ONE, planets),
        motion.sun_drives,
        draft.tables,
    )
    return Stage(
        table,
        {"sun": sun, "planet": planet, "ring": ring},
        (inner, outer),
        speed,
        speeds[motion.output],
        Carrier(speeds["carrier"], torques["carrier"]),
        motion.input,
        motion.output,
        motion.held,
    )
