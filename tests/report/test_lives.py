"""What the report says of a limit that has no life."""

import pytest
from support import pair_case

import pitchline
from pitchline.analysis.gearbox.limits import limit
from pitchline.report.gearbox import lives, rating
from pitchline.results.record import changed


@pytest.mark.parametrize("mode", ["micropitting", "yield", "crushing", "fatigue"])
def test_a_safety_below_one_never_reads_no_limit(mode):
    limits = [limit(mode, "stage.1.driven", None, 0.71), limit(mode, "stage.1.driver", None, 1.4)]
    lists = {"limits": [], "micropitting_limits": []}
    lists["micropitting_limits" if mode == "micropitting" else "limits"] = limits
    result = changed(pitchline.analyze(pair_case(contact={"model": "rigid"})), **lists)

    unsafe, safe = next(lives.chart(result)).bars
    table = next(block for block in rating.overview(result) if block.title.startswith("Limits"))

    assert unsafe.label == f"stage 1 driven gear, {mode} (safety 0.71)"
    assert (unsafe.value, unsafe.tone, safe.tone) == (0, "bad", "plain")
    assert [unsafe.text, safe.text] == ["at risk, life unknown", "no limit"]
    assert [row[1] for row in table.rows] == [unsafe.text, safe.text]
