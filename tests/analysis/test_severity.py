"""A warning's severity follows what it could do to the verdict, and a cause counts once."""

import pytest
from support import EXAMPLES, example, pair_case

import pitchline
from pitchline.analysis.causes import ranked
from pitchline.analysis.jobs import analyze, import_warnings
from pitchline.report.page import render_warnings
from pitchline.report.terminal import summary_text
from pitchline.report.warning_list import warning_list
from pitchline.results.record import changed
from pitchline.results.warning_codes import caveat

# Their files say what is wrong with them.
UNSOUND = {("vl10", "analyze"), ("vl10", "wear"), ("vl10", "optimize")}
UNSOUND |= {("exponential-clutch", "analyze")}
BRIEFS = ("truck-gearbox", "wind-750kw")
NAMES = sorted(path.stem for path in EXAMPLES.glob("*.toml"))


def severities(case, words):
    """Of the warnings with this code, or with these words in their message."""
    found = pitchline.analyze(case).warnings
    return [one.severity for one in found if words == one.code or words in one.message]


def assert_sound(result):
    listed = warning_list(result.warnings)
    grave = [one for one in result.warnings if one.severity != "note"]
    assert {one.severity for one in grave} <= {"caution"}, grave
    assert len(grave) <= 3, grave
    assert (len(listed.problems), len(listed.cautions)) == (0, len(grave))


def own_jobs(name):
    text = example(name).read_text(encoding="utf-8")
    if "[optimize" in text or name in BRIEFS:
        yield "optimize"
    if "[wear]" in text or "pitchline wear" in text:
        yield "wear"
    if "pitchline fit" in text:
        yield "fit"


@pytest.mark.parametrize(
    "name", [n for n in NAMES if n not in BRIEFS and (n, "analyze") not in UNSOUND]
)
def test_a_sound_example_has_no_problem_and_at_most_three_cautions(name):
    assert_sound(pitchline.analyze(example(name)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "job"), [(n, job) for n in NAMES for job in own_jobs(n) if (n, job) not in UNSOUND]
)
def test_so_it_has_in_its_own_job(name, job):
    if job == "fit":
        assert_sound(pitchline.fit(example(name), EXAMPLES / f"{name}-wear.csv", None))
    else:
        run = pitchline.optimize if job == "optimize" else pitchline.simulate_wear
        assert_sound(run(example(name)))


LIGHT, HEAVY = {"speed": 1450, "power": 5}, {"speed": 1450, "power": 60}


@pytest.mark.parametrize(("light_hours", "expected"), [(100, "note"), (100_000, "caution")])
def test_a_loss_model_counts_by_the_loss_outside_its_range(light_hours, expected):
    duty = [LIGHT | {"hours": light_hours}, HEAVY | {"hours": 1000}]
    assert severities(pair_case(duty=duty), "Schlenk") == [expected]


@pytest.mark.parametrize(("allowance", "expected"), [(1.001, "caution"), (1.5, "note")])
def test_a_small_share_of_the_loss_counts_if_it_could_miss_a_requirement(allowance, expected):
    case = pair_case(duty=[LIGHT | {"hours": 300}, HEAVY | {"hours": 1000}])
    loss = pitchline.analyze(case).mean_losses_w.total
    assert severities(case | {"require": {"max_loss": allowance * loss}}, "Schlenk") == [expected]


@pytest.mark.parametrize(
    ("margin", "expected"), [(2.1, "note"), (1.9, "caution"), (0.3, "caution")]
)
def test_a_rating_method_counts_by_the_margin_of_its_safety(margin, expected):
    limit = pitchline.analyze(pair_case()).min_S_lambda / margin
    assert severities(pair_case(require={"S_lambda": limit}), "micropitting method") == [expected]


@pytest.mark.parametrize(("margin", "expected"), [(1.45, "note"), (1.35, "caution")])
def test_the_margin_against_pitting_is_taken_in_load(margin, expected):
    case = pair_case({"helix_angle": 35}, duty=[LIGHT])
    limit = pitchline.analyze(case).min_S_H / margin
    assert severities(case | {"require": {"S_H": limit}}, "ISO 6336 rating") == [expected]


def test_a_default_wear_coefficient_counts_where_wear_decides():
    assert severities(pair_case(), "wear-uncalibrated") == ["note"]
    assert severities(pair_case(require={"wear_life": 1000}), "wear-uncalibrated") == ["caution"]


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (pair_case(duty=[{"speed": 1450, "power": 30_000}]), "Hertz"),
        (pair_case(duty=[{"speed": -1450, "torque": 200_000}]), "Hertz"),
        (pair_case(duty=[{"speed": 60_000, "power": 30}]), "none of the models"),
        (pair_case(housing={"area": 0.15}), "overheats"),
    ],
    ids=["overloaded", "overloaded in reverse", "fast", "hot"],
)
def test_a_bad_design_leads_with_a_problem(case, words):
    assert severities(case, words) == ["problem"]
    assert pitchline.analyze(case).warnings[0].severity == "problem"


def test_all_that_follows_from_slow_flanks_is_one_caution():
    warnings = pitchline.analyze(pair_case(duty=[{"speed": 20, "torque": 400}])).warnings
    [entry] = warning_list(warnings).cautions
    assert entry.lead.code == "slow-speed-wear"
    assert len(entry.folded) >= 4
    assert [one.severity for one in warnings].count("caution") == 1


def test_a_wrong_centre_distance_is_one_entry_that_hides_no_problem():
    unshifted = {"profile_shift": 0}
    result = pitchline.analyze(pair_case({"center_distance": 106}, unshifted, unshifted))
    [entry] = warning_list(result.warnings).problems
    assert entry.lead.code == "negative-backlash"
    assert {one.code for one in entry.further_problems} == {"interference"}
    assert "[interference]" in summary_text(result)


def test_faults_of_different_stages_stay_apart():
    found = [
        caveat("interference", "stage.10.driver", "a"),
        caveat("negative-backlash", "stage.1", "b"),
    ]
    assert len(warning_list(ranked(found)).problems) == 2


def test_ranking_again_changes_nothing():
    warnings = pitchline.analyze(example("reducer")).warnings
    assert ranked(warnings) == warnings


def test_the_terminal_cuts_off_no_problem_and_folds_the_notes():
    problems = [caveat("interference", f"stage.{n}.driver", "bad") for n in range(1, 13)]
    notes = [caveat("thinned", "vary", "harmless")] * 2
    text = summary_text(changed(analyze(pitchline.load(pair_case())), warnings=[*notes, *problems]))
    assert "stage 12 driver: bad. [interference]" in text
    assert "2 notes" in text
    assert "harmless" not in text


def test_the_page_names_parts_in_words_and_keeps_keys_and_text():
    html = render_warnings([caveat("undercut", "<i>", "stage.1.driven, stage.2.factors.K_A <b>")])
    assert "stage 1 driven gear, stage.2.factors.K_A &lt;b&gt;" in html
    assert "<i>" not in html


def test_a_stored_import_record_gains_severities():
    codes = ("import-assumed", "import-assumed", "import-no-duty", "of-another-release")
    notes = [{"code": code, "where": "duty", "message": str(n)} for n, code in enumerate(codes)]
    expected = ["caution", "note", "problem", "caution"]
    assert [one.severity for one in import_warnings(notes)] == expected
