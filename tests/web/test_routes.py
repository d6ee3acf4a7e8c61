"""The server as a script meets it."""

import http.client
import json
import socket
import tomllib
from urllib.parse import urlsplit

import pytest
from cli_support import run_cli
from support import example, pair_case
from web_support import workbench

import pitchline
from pitchline.analysis.gearbox.describe import stages
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.results.deferred import Deferred
from pitchline.web import view_model

LOADS = b"speed,torque,hours\n1000,50,1\n500,80,3\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "loads.csv").write_bytes(LOADS)
    return folder


@pytest.fixture(scope="module")
def ask(folder):
    def request(route, body=None, **headers):
        connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=30)
        data = body if body is None or isinstance(body, bytes) else json.dumps(body)
        connection.request("GET" if body is None else "POST", route, data, headers)
        with connection.getresponse() as response:
            text = response.read().decode()
            is_json = response.getheader("content-type") == "application/json"
            return response.status, json.loads(text) if is_json else text

    with workbench(cwd=folder) as address:
        yield request


def test_a_posted_case_gives_the_result_of_the_python_function(ask):
    assert ask("/api/analyze", pair_case()) == (200, pitchline.analyze(pair_case()).to_dict())


@pytest.mark.parametrize(
    ("body", "key"),
    [
        (pair_case(driver={"teeth": "many"}), "stage.1.driver.teeth"),
        (pair_case(driver={"profile_shift": 3}), "stage.1.driver.profile_shift"),
        (
            pair_case(duty=[{"speed": 1, "torque": 1}] * 5000)
            | {"stage": pair_case()["stage"] * 3},
            "duty",
        ),
        (b'{"\\ud800": 1}', None),
        (b"[" * 100_000, None),
        (b'"loads.csv"', None),
        (b"", None),
    ],
    ids=range(7),
)
def test_bad_input_is_422_with_the_key(ask, body, key):
    status, answer = ask("/api/analyze", body)
    assert status == 422
    assert answer["message"]
    assert key in (None, answer["key"])


def test_a_file_on_the_server_is_never_read(ask, folder):
    for name in ("loads.csv", str(folder / "loads.csv")):
        status, answer = ask("/api/analyze", pair_case(duty=[{"file": name}]))
        assert (status, answer["key"]) == (422, "duty.1.file")
        assert "upload" in answer["message"]


def test_a_side_file_is_uploaded(ask):
    case, uploaded = pair_case(duty=[{"file": "a.csv"}]), ask("/api/files", LOADS)[1]["id"]
    status, result = ask("/api/analyze", {"case": case, "files": {"a.csv": uploaded}})
    assert (status, [point["torque_nm"] for point in result["points"]]) == (200, [50, 80])
    assert ask("/api/analyze", {"case": case, "files": {"a.csv": "unknown"}})[0] == 409


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.test"},
        {"Host": "127.0.0.1.example.test"},
        {"Origin": "http://example.test"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(ask, headers):
    assert ask("/api/analyze", pair_case(), **headers)[0] == 403
    assert ask("/", **headers)[0] == 403


def test_an_oversized_request_is_refused(ask):
    assert ask("/api/analyze", b" " * 5_000_000)[0] == 413


def test_the_page_needs_no_other_site(ask):
    status, page = ask("/")
    assert status == 200
    assert "//" not in page


def test_a_saved_case_keeps_its_comments(ask):
    source = "# mine\n[[stage]]\nmodule = 3 # fine\nface_width = 30\ndriver.teeth = 25\n"
    source += "driven.teeth = 47\n[[duty]]\nspeed = 1450\npower = 30\n"
    _, text = ask("/ui/save?suffix=.toml", {"case": pair_case({"module": "2,5"}), "source": source})
    assert text == source.replace("module = 3", "module = 2.5")


def depths(slider):
    return {entry["path"]: entry["factor"] * slider["value"] for entry in slider["sets"]}


def test_a_depth_slider_keeps_the_proportions_that_the_case_states(ask):
    case = pair_case(None, {"tip_relief": 0.01}, {"tip_relief": "25 µm", "crowning": "6 µm"})
    relief, crowning, *_ = ask("/ui/contact", case)[1]["sliders"]
    stated = {"stage.1.driver.tip_relief": 10, "stage.1.driven.tip_relief": 25}
    assert depths(relief) == pytest.approx(stated)
    assert depths(crowning) == pytest.approx({"stage.1.driven.crowning": 6})


@pytest.mark.parametrize("name", ["minimal", "plastic-gear", "reducer", "nrel-5mw"])
def test_the_ends_of_the_contact_sliders_are_valid(ask, name):
    case = tomllib.loads(example(name).read_text())
    for slider in ask("/ui/contact", case)[1]["sliders"]:
        for entry in slider["sets"]:
            *gear, key = entry["path"].split(".")[2:]
            table = case["stage"][0][gear[0]] if gear else case["stage"][0]
            table[key] = f"{entry['factor'] * slider['max']} µm"
    status, view = ask("/ui/contact?load=1.5", case)
    assert (status, view["answers"][0]["label"]) == (200, "Peak pressure")


@pytest.mark.parametrize(
    ("case", "reason"),
    [
        (pair_case() | {"contact": {"model": "rigid"}}, "rigid teeth"),
        (pair_case(duty=[{"speed": 100, "torque": 0}]), "no load"),
    ],
)
def test_the_contact_view_says_why_it_is_empty(ask, case, reason):
    assert reason in ask("/ui/contact", case)[1]["html"]


@pytest.mark.parametrize(
    "given",
    [
        pair_case(),
        pair_case(contact={"model": "rigid"}),
        pair_case(material={"steel": {"wear_coefficient": 1e-9}}, require={"worn_in_life": 100}),
        example("reducer"),
        example("plastic-gear"),
    ],
    ids=["pair", "rigid", "required life", "bearings", "plastic"],
)
def test_the_quick_view_computes_nothing_deferred_and_keeps_each_answers_place(monkeypatch, given):
    monkeypatch.setattr(stages, "contact_by_torque", lambda *_: pytest.fail("computed"))
    case = pitchline.load(given)
    later = view_model.all_answers(case)["answers"]
    monkeypatch.setattr(Deferred, "value", property(lambda _: pytest.fail("computed")))
    monkeypatch.setattr(Evaluation, "worn_in", property(lambda _: pytest.fail("worn")))
    at_once = view_model.analysis(case, 1)["answers"]
    for early, late in zip(at_once, later, strict=True):
        assert early["label"] == late["label"] if "pending" in early else early == late


def test_a_port_in_use_gets_a_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = run_cli("serve", "--port", taken.getsockname()[1])
    assert outcome.status == 2
    assert "choose another" in outcome.err
