"""The figures on the validation pages are those that Pitchline computes."""

import runpy

import pytest
from support import ROOT

SCRIPT = runpy.run_path(str(ROOT / "scripts" / "validation.py"))


def is_current(stored, computed):
    from validation_pages.text import same_but_for_last_digits  # the script puts it on the path

    return same_but_for_last_digits(stored, computed)


@pytest.mark.slow
@pytest.mark.parametrize("page", SCRIPT["PAGES"])
def test_the_page_is_current(page):
    figures, pictures = SCRIPT["compute"](page)
    stored = SCRIPT["stored_figures"](page)

    assert dict(stored).keys() == figures.keys()
    outdated = {name: figures[name] for name, text in stored if not is_current(text, figures[name])}
    assert outdated == {}, f"run python scripts/validation.py {page}"
    assert all((SCRIPT["PICTURES"] / f"{name}.png").exists() for name in pictures)


@pytest.mark.parametrize(
    ("computed", "current"),
    [
        ("| life | 12.35, 980 | 0.0 |", True),
        ("| life | 12.34, 981 | −0.1 |", True),
        ("| life | 12.37, 980 | 0.0 |", False),
        ("| life | −12.35, 980 | 0.0 |", False),
        ("| loss | 12.35, 980 | 0.0 |", False),
        ("| life | 12.35 | 0.0 |", False),
    ],
)
def test_only_a_last_digit_may_differ(computed, current):
    assert is_current("| life | 12.35, 980 | 0.0 |", computed) == current
