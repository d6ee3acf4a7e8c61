"""The verdict in a word and a few sentences."""

from collections.abc import Iterator, Sequence

from pitchline.report import units
from pitchline.report.key_words import requirement_words
from pitchline.report.verdict import Line, Tone, requirement_lines
from pitchline.report.wording import listed
from pitchline.results.common import JobResult
from pitchline.results.verdict import Verdict, VerdictReason

VERDICT = "Verdict"
_OUTCOMES: dict[str, tuple[str, Tone]] = {
    "holds": ("holds", "good"),
    "fails": ("FAILS", "bad"),
    "open": ("not proven", "open"),
}
_MOST_NAMED = 4  # in a sentence
# What holds, as one names it in a list.
_SUBJECTS = {
    "pitting": "pitting",
    "root": "tooth roots",
    "scuffing": "scuffing",
    "micropitting": "micropitting",
    "wear": "wear",
    "temperature": "tooth temperature",
    "deflection": "tooth deflection",
    "bearing": "bearings",
    "fatigue": "shafts",
    "yield": "shafts",
    "crushing": "keys and splines",
    "oil temperature": "oil temperature",
    "self-locking": "self-locking",
}


def verdict_line(result: JobResult) -> Iterator[Line]:
    if (verdict := result.verdict) is None:
        return
    failed, doubted, left_out = (
        [one for one in verdict.reasons if one.status == status]
        for status in ("fails", "open", "left-out")
    )
    sentences = {
        "": "; ".join(_phrases(failed, "misses the required {}" + _by_how_much(result))),
        "Could not judge ": "; ".join(_phrases(doubted, "the required {}")),
        "Passes: " if doubted else "Checked: ": "" if failed else _holding(verdict, result),
        "Not covered: ": listed([one.message for one in left_out]),
    }
    note = " ".join(_sentence(start + words) for start, words in sentences.items() if words)
    value, tone = _OUTCOMES[verdict.outcome]
    yield Line(VERDICT, value, units.in_message(note), tone)


def _by_how_much(result: JobResult) -> str:
    """Of a single missed requirement."""
    missed = [check for check in result.checks if check.passed is False]
    reasons = result.verdict.reasons if result.verdict else []
    named = {one.where for one in reasons if (one.status, one.mode) == ("fails", "requirement")}
    return f" ({next(requirement_lines(missed)).note})" if len(missed) == len(named) == 1 else ""


def _sentence(words: str) -> str:
    return f"{words[0].upper()}{words[1:]}."


def _holding(verdict: Verdict, result: JobResult) -> str:
    subjects = [words for mode, words in _SUBJECTS.items() if mode in verdict.judged]
    if met := sum(bool(check.passed) for check in result.checks):
        only = next(check.name for check in result.checks if check.passed)
        subjects.append(
            f"{met} requirements" if met > 1 else f"the required {requirement_words(only)}"
        )
    return listed(subjects)


def _phrases(reasons: Sequence[VerdictReason], of_requirements: str) -> list[str]:
    """The first of each mode speaks for the others."""
    by_mode: dict[str, list[VerdictReason]] = {}
    for one in reasons:
        by_mode.setdefault(one.mode, []).append(one)
    required, warned = by_mode.pop("requirement", []), by_mode.pop("warning", [])
    phrases = []
    for first, *others in by_mode.values():
        places = len({one.where for one in others} - {first.where})
        likewise = f", likewise at {places} other place{'s' * (places > 1)}"
        phrases.append(first.message + likewise * bool(places))
    if len(phrases) > _MOST_NAMED:
        rest = [_SUBJECTS.get(mode, mode) for mode in list(by_mode)[_MOST_NAMED - 1 :]]
        phrases[_MOST_NAMED - 1 :] = [f"also {listed(rest)}"]
    if warned:
        problems = list(dict.fromkeys(one.message for one in warned))
        phrases.append(f"problem{'s' * (len(problems) > 1)}: {listed(problems, _MOST_NAMED)}")
    if required:
        names = [requirement_words(one.where.removeprefix("require.")) for one in required]
        phrases.append(of_requirements.format(listed(names, _MOST_NAMED)))
    return phrases
