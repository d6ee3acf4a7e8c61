"""Every key that can become a label has plain words."""

import re
from typing import get_args

import numpy as np
import pytest
from support import example

import pitchline
from pitchline.analysis.designs import designs_of
from pitchline.case.clutch import ClutchRequire
from pitchline.case.keys import Key
from pitchline.case.profile_pair import PairRequire
from pitchline.case.require import Require
from pitchline.report import key_words
from pitchline.report.symbol_words import SYMBOLS

OF_JOBS = (
    "case_carburized", "max_pressure", "ratio_tolerance", "planet_bearing_fit", "static_S_H",
    "static_S_F", "overload_shaft_safety", "overload_joint_safety", "overload_bearing_safety",
)  # fmt: skip
SHOWN_SYMBOLS = {*SYMBOLS, *map(key_words.symbol_shown, SYMBOLS)}
LEFT_OVER = re.compile(r"[_.]|\b(min|max|mm|um|kg|mpa|nm|kw|kwh|deg|rpm|[a-z])\b")


def is_plain(words):
    """A symbol may follow words, but never stands alone."""
    first, *others = words.split()
    rest = " ".join(word for word in others if word not in SHOWN_SYMBOLS and word != "a")
    return first not in SHOWN_SYMBOLS and not LEFT_OVER.search(f"{first} {rest}".replace("'s", ""))


@pytest.mark.parametrize(
    "name", ["reducer", "agma-reducer", "plastic-gear", "rack", "grc-750kw", "disc-clutch"]
)
def test_every_measure_of_a_search_or_sweep_has_words_of_its_own(name):
    with np.errstate(all="ignore"):
        measures = list(designs_of(pitchline.load(example(name)), {}).measures)

    words = [key_words.result_words(path) for path in measures]

    assert [text for text in words if not is_plain(text)] == []
    assert len(set(words)) == len(measures) > 3


def test_every_requirement_has_words():
    names = [*Require.model_fields, *PairRequire.model_fields, *ClutchRequire.model_fields]

    words = map(key_words.requirement_words, [*names, *OF_JOBS])

    assert [text for text in words if not is_plain(text)] == []


def test_every_key_of_a_case_has_words():
    words = map(key_words.case_words, get_args(Key))

    assert [text for text in words if not is_plain(text)] == []
