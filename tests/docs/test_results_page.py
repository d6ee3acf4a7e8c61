"""The reference has every warning code and every result key."""

import ast
import re
import runpy

from docs_support import code_spans, prose
from support import ROOT

from pitchline.case.materials import TYPICAL_OF_TREATMENT
from pitchline.report.key_units import unit_by_ending
from pitchline.results.warning_codes import KINDS_OF_WARNING

PAGE = ROOT / "docs/reference/results.md"
REFERENCE = runpy.run_path(str(ROOT / "scripts" / "result_reference.py"))
SOURCE = ROOT / "src" / "pitchline"
MAKERS = re.compile(r"Finding|always|_?(warning|doubt|fault|note)")
# These look like codes, but name a kind, a treatment, a DXF layer or the end of a wear run.
NOT_CODES = {"three-shaft", *TYPICAL_OF_TREATMENT, "inner-member", "outer-member", "no-wear"}
FAULTS = set(re.findall(r"`([a-z0-9-]+)`", PAGE.read_text(encoding="utf-8").split("## Faults")[1]))


def spans(page):
    return set(code_spans(prose(page)))


def codes_in(source):
    """A code comes first in a call that makes a finding, or in a tuple of a code and its text."""
    for node in ast.walk(ast.parse(source)):
        first, pattern = None, r"[a-z][a-z0-9-]+"
        if isinstance(node, ast.Call) and node.args:
            first = node.args[0]
            if not MAKERS.fullmatch(ast.unparse(node.func).rpartition(".")[2]):
                pattern = r"[a-z]+(-[a-z]+)+"
        elif isinstance(node, ast.Tuple) and len(node.elts) in (2, 3):
            first, pattern = node.elts[0], r"[a-z]+(-[a-z]+)+"
        elif isinstance(node, ast.Dict):
            pairs = zip(node.keys, node.values, strict=True)
            first = next((v for key, v in pairs if getattr(key, "value", None) == "code"), None)
        if isinstance(first, ast.Constant) and re.fullmatch(pattern, str(first.value)):
            yield first.value


def test_codes_are_found_in_each_form():
    source = 'Finding("ab", x); say("b-c"); y = "d-e", text; z = {"code": "fg"}; print("gh")'
    assert set(codes_in(source)) == {"ab", "b-c", "d-e", "fg"}


def test_every_code_has_a_severity_or_is_a_listed_fault():
    layers = "analysis", "files", "search"
    files = (path for layer in layers for path in (SOURCE / layer).rglob("*.py"))
    codes = {code for path in files for code in codes_in(path.read_text(encoding="utf-8"))}
    assert {"undercut", "out-of-range", "import-lost", "history-gaps"} <= codes
    assert sorted(codes - set(KINDS_OF_WARNING) - FAULTS - NOT_CODES) == []


def test_units_come_from_the_longest_ending_and_symbols_have_none():
    units = {"stiffness_n_um": "N/µm", "force_n": "N", "heat_w_m2_k": "W/(m²·K)", "rho_n": ""}
    assert {key: unit_by_ending(key) for key in units} == units


def test_every_promised_key_is_in_the_reference():
    """But for a sweep's columns, and the keys of tables whose keys come from the case."""
    words = set(re.findall(r"\w+", " ".join(spans(REFERENCE["PAGE"]))))
    promised = (ROOT / "tests" / "promises" / "names.txt").read_text(encoding="utf-8").splitlines()
    lines = [line for line in promised if re.match(r"result \w+:", line)]
    assert len(lines) > 500
    by_name = re.findall(r"^\| `(\w+)` .* by name", REFERENCE["page"](), re.MULTILINE)
    paths = [re.findall(r"\w+", line) for line in lines]
    assert [path for path in paths if path[-1] not in words and path[-2] not in by_name] == []
