"""Losses and wear against closed forms, GEARpie, KISSsoft, a paper and Pitchline's finer runs."""

import numpy as np
from analysis import test_gear_wear as evolving
from analysis.test_worn_in_life import KINDS, random_case
from formulas import test_contact_lines, test_undercut
from reference import test_gearpie as gearpie
from reference import test_gears as gears
from reference import test_losses as models
from reference import test_niemann as niemann
from support import reference_figures

import pitchline
from validation_pages.comparisons import Comparison, compared, percents
from validation_pages.pictures import difference_plot, panels
from validation_pages.text import as_printed, digits, largest, side_by_side, signed, span, table

WORN_IN_CASES = 60


def joined(comparisons: list[Comparison]) -> Comparison:
    found, expected = zip(*((x.found, x.expected) for x in comparisons), strict=True)
    return Comparison(np.hstack(found), np.hstack(expected))


def gear_pairs() -> dict[str, Comparison]:
    distance, _, ratio, factor, _, pressure = compared(
        gears.test_c14_geometry_pressure_and_loss_factor
    )
    (loss,) = compared(gears.test_c14_with_single_and_double_pair_friction)
    archard, _, power_law = compared(gears.test_c14_wear_lives)
    _, transverse, overlap, length = compared(gears.test_vl10_unshifted_geometry)
    return {
        "C14 centre distance, mm": distance,
        "C14 contact ratio": ratio,
        "C14 highest pressure, MPa": pressure,
        "C14 loss factor": factor,
        "C14 loss over power, with friction 0.04 in single and 0.06 in double contact": loss,
        "C14 lives of pinion and wheel by Archard's law, h": archard,
        "C14 lives by the power law (m 1.5, n 0.2), h": power_law,
        "VL-10 transverse and overlap ratios": joined([transverse, overlap]),
        "VL-10 shortest contact length, mm": length,
        "VL-10 life at 200, 400 and 800 rpm, h": joined(compared(gears.test_vl10_unshifted_life)),
    }


def single_models() -> dict[str, Comparison]:
    def first(test, **given) -> Comparison:
        return compared(test, **given)[0]

    friction, churning = models.test_friction_laws, gears.test_stavitskiy_churning
    return {
        "Hertz pressure, MPa": first(models.test_hertz_contact),
        "Film by Dowson, µm, and its inlet heating factor": joined(compared(models.test_film)[:2]),
        "Flash temperature by Blok, K": first(models.test_flash_temperature),
        "Friction by Schlenk": first(friction, law="schlenk"),
        "Friction by Benedict and Kelley": first(friction, law="benedict-kelley"),
        "Friction by Misharin, before its bounds †": first(models.test_misharin_before_its_bounds),
        "Friction by O'Donoghue and Cameron †": first(friction, law="odonoghue-cameron"),
        "Friction by Drozdov and Gavrikov †": first(friction, law="drozdov-gavrikov"),
        "Friction by Xu": first(models.test_xu, rq=0.5),
        "Friction in a mixed film †": compared(models.test_mixed_film)[-1],
        "Oil viscosity at 80 °C, cSt †": first(models.test_oil_at_temperature),
        "Churning by Changenet and Velex at 1500 and 6000 rpm, W †": joined(
            compared(models.test_changenet)
        ),
        "Churning of faces and teeth by ISO/TR 14179-1 at 1500 rpm, W": first(
            models.test_iso_14179_1
        ),
        "Churning by ISO/TR 14179-2 at 1500 rpm, W †": first(models.test_iso_14179_2),
        "Churning by Stavitskiy and Nosko at 1000 and 7000 rpm, N·m ‡": joined(
            [first(churning, speed=1000), first(churning, speed=7000)]
        ),
        "Windage at 10000 rpm by Anderson and by Diab †, W": joined(compared(models.test_windage)),
    }


def against_gearpie() -> dict[str, dict[str, Comparison]]:
    pairs = {}
    labels = ["C14, spur", "25/47, spur", "H501, helical", "H701, helical"]
    for label, name in zip(labels, gearpie.SPUR + gearpie.HELICAL, strict=True):
        _, printed, mesh, running = gearpie.analysed(name)
        pairs[label] = {
            "Loss factor": Comparison(mesh.loss_factor, printed["loss_factor"]),
            "Ohlendorf's factor": Comparison(
                mesh.loss_factor_ohlendorf, printed["loss_factor_ohlendorf"]
            ),
            "Highest pressure, MPa": Comparison(
                running.max_pressure_mpa, printed["max_pressure_mpa"]
            ),
            "Friction by Schlenk": Comparison(
                running.friction_coefficient, printed["schlenk_friction"]
            ),
        }
    return pairs


def gearpie_figures():
    pairs = against_gearpie()
    quantities = list(pairs["C14, spur"])
    rows = (
        [label, *(f"{digits(x.expected, 5)} / {digits(x.found, 5)}" for x in pair.values())]
        for label, pair in pairs.items()
    )
    figures = {
        "gearpie": table(["Pair", *quantities], rows),
        "gearpie-geometry": largest(compared(gearpie.test_geometry)),
        "gearpie-converted": largest(compared(gearpie.test_schlenk_friction)),
        "gearpie-contact": largest(pair[k] for pair in pairs.values() for k in quantities[:3]),
        "gearpie-friction": largest(pair[quantities[3]] for pair in pairs.values()),
    }
    series = {
        label: {name.removesuffix(", MPa"): x.percent for name, x in pair.items()}
        for label, pair in pairs.items()
    }
    return figures, difference_plot(series, "Pitchline's difference from GEARpie, %")


def vl10_figures():
    def life(shift: float, widened: bool) -> float:
        return pitchline.analyze(gears.vl10(shift, widened)).wear_life_h

    unshifted = life(0, False)
    gains = compared(gears.test_vl10_gain_in_chernets_and_yaremas_paper)
    _, beyond_contact = compared(
        gears.test_the_papers_loss_of_life_follows_from_points_beyond_the_contact
    )
    paper = {(True, x.arguments["shift"]): x.expected for x in gains}
    paper[False, 0.365] = beyond_contact.expected
    designs = {True: "a = 615.222 mm, x1 + x2 = 0.66", False: "x2 = −x1"}
    rows = [["unshifted", 0, digits(unshifted), "1.00", "1.00"]]
    for each in compared(gears.test_vl10_life_against_shift):
        widened, shift = each.arguments["widened"], each.arguments["shift"]
        theirs = f"{paper[widened, shift]:.2f}" if (widened, shift) in paper else "–"
        ratio = f"{each.found / unshifted:.2f}"
        rows.append([designs[widened], shift, digits(each.found), ratio, theirs])
    headings = ["Design", "x1", "Life, h", "Over the unshifted life", "In the paper"]

    picture, (axes,) = panels()
    shifts = np.linspace(0, 0.6, 49).tolist()
    for widened, colour in ((True, "C0"), (False, "C1")):
        ratios = [life(shift, widened) / unshifted for shift in shifts]
        axes.plot(shifts, ratios, color=colour, label=f"Pitchline, {designs[widened]}")
        points = [(shift, gain) for (kind, shift), gain in paper.items() if kind == widened]
        axes.plot(*np.transpose(points), "o", color=colour, label="The paper, same design")
    axes.set(xlabel="Profile shift of the pinion, x1", ylabel="Life over the unshifted life")
    axes.grid(color="0.92")
    picture.legend(loc="outside upper center", ncols=2, frameon=False)
    return {"vl10": table(headings, rows), "vl10-gains": largest(gains)}, picture


def wind_gearbox_figures() -> dict[str, str]:
    stages = [
        ("nrel-5mw-stage1", niemann.report_case(niemann.PLANETARY, 12.1, 5000, 36.18), 3),
        ("nrel-5mw-stage3", niemann.report_case(niemann.HELICAL, 1165.9, 5000, 30.09), 1),
    ]
    names = iter(["Sun–planet, all three", "Planet–ring, all three", "Stage 3"])
    rows, losses = [], {"niemann": [], "schlenk": []}
    for source, case, count in stages:
        results = {law: pitchline.analyze(case | {"friction": {"model": law}}) for law in losses}
        for index, printed in enumerate(reference_figures(source)["expected"].values()):
            name, loss = next(names), count * printed["mesh_power_loss_kw"]
            mesh = results["niemann"].stages[0].meshes[index]
            running = [result.points[0].meshes[index] for result in results.values()]
            for law, each in zip(losses, running, strict=True):
                losses[law].append(Comparison(each.loss_w / 1000, loss))
            friction = [digits(each.friction_coefficient, 3) for each in running]
            rows += [
                [name, "loss, kW", digits(loss, 3), *(digits(x.loss_w / 1000, 3) for x in running)],
                ["", "friction coefficient", f"{printed['friction_coefficient']:.3f}", *friction],
                ["", "loss factor", as_printed(printed["loss_factor"])]
                + 2 * [digits(mesh.loss_factor, 3)],
            ]
    headings = ["Mesh", "Quantity", "KISSsoft", "By Niemann's law", "By Schlenk's law"]
    return {
        "wind": table(headings, rows),
        "niemann-friction": largest(compared(niemann.test_friction_of_the_reports)),
        "niemann-loss": span(percents(losses["niemann"]), "+.0f") + " %",
        "schlenk-loss": span(percents(losses["schlenk"]), "+.0f") + " %",
    }


def root_depths() -> list[Comparison]:
    """The deepest first wear of each spur gear at 200 N·m, against the rigid analysis."""
    analysis, worn = evolving.early(evolving.c14(stage=evolving.EVEN))
    share = worn.hours / analysis.service_life_h
    return [
        Comparison(body.max_wear_um, share * max(gear.flanks[0].wear_um))
        for gear, body in zip(analysis.stages[0].gears, worn.bodies, strict=True)
    ]


def evolving_figures() -> dict[str, str]:
    """The test's spur, helical and internal pairs, at its light load and then at 200 N·m."""
    columns, volumes, lives = [], [], []
    for early in compared(evolving.test_early_volume_is_k_2_pi_torque_loss_factor_each_turn):
        case = early.arguments["case"] | {"duty": evolving.c14()["duty"]}
        usual = pitchline.simulate_wear(case)
        balance = evolving.test_volume_is_k_times_the_friction_work_over_mu_out_to_the_limit
        at_limit = compared(balance, to_the_limit=usual)[0]
        half_step = pitchline.simulate_wear(case, step=usual.step_mm / 2)
        finer = pitchline.simulate_wear(case | {"wear": case["wear"] | {"resolution": 2}})
        refined = [Comparison(run.life_h, usual.life_h) for run in (half_step, finer)]
        volumes += [early[0], at_limit]
        lives += refined
        changes = [f"{signed(x.percent)} %" for x in (early[0], at_limit, *refined)]
        columns.append([*changes, f"{usual.life_h / usual.frozen_life_h:.1f}"])
    checks = [
        "First worn volume at 2 N·m, against k·2π·T·H for each turn (H is the elastic loss factor)",
        "Volume at the wear limit at 200 N·m, against k times load times distance slid",
        "Change in life with half the step",
        "Change in life with `wear.resolution = 2`",
        "Life, over the life at the first wear rate",
    ]
    return {
        "evolving": table(
            ["Check", "Spur", "Helical", "Internal"], zip(checks, *columns, strict=True)
        ),
        "first-depths": largest(
            compared(evolving.test_early_depth_follows_the_analysis_along_the_flank)
        ),
        "root-depth": largest(root_depths()),
        "evolving-volume": largest(volumes),
        "evolving-life": largest(lives),
    }


def worn_in_figures() -> dict[str, str]:
    lives = [
        Comparison(pitchline.analyze(case).worn_in_life_h, pitchline.simulate_wear(case).life_h)
        for case in map(random_case, range(WORN_IN_CASES))
    ]
    by_kind = percents(lives).reshape(-1, len(KINDS))
    rows = (
        [name, *map(signed, statistic(by_kind, axis=0))]
        for name, statistic in {"Lowest": np.min, "Median": np.median, "Highest": np.max}.items()
    )
    headings = ["Difference from the full run, %", *map(str.capitalize, KINDS)]
    return {"worn-in": table(headings, rows), "worn-in-life": largest(lives)}


def compute():
    pairs, singles = gear_pairs(), single_models()
    of_gearpie, gearpie_picture = gearpie_figures()
    of_vl10, vl10_picture = vl10_figures()
    (coriolis,) = compared(gears.test_coriolis_part_of_the_reconstruction)
    figures = {
        "pairs": side_by_side(["Quantity", "Closed form"], pairs, 5),
        "models": side_by_side(["Model", "Closed form"], singles),
        "pairs-largest": largest(pairs.values()),
        "models-largest": largest(singles.values()),
        "coriolis": f"{100 * coriolis.found:.0f} %",
        "sliced": largest(compared(test_contact_lines.test_against_sliced_contact_lines)),
        "rolled-rack": largest(compared(test_undercut.test_form_diameter)[::2]),
    }
    figures |= of_gearpie | of_vl10 | wind_gearbox_figures()
    figures |= evolving_figures() | worn_in_figures()
    return figures, {"validation-gearpie": gearpie_picture, "validation-vl10": vl10_picture}
