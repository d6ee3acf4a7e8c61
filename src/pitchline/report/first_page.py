"""What leads a report, and is its first page in print: the whole verdict."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pitchline.report import views
from pitchline.report.blocks import Drawing, Section
from pitchline.report.verdict import Line, requirement_lines
from pitchline.report.warning_list import WarningList, warning_list
from pitchline.results.common import JobResult

_MOST_PICTURES = 2
_URGENCY = {"bad": 0, "open": 1}

# Print cannot measure text without a script, so its height is estimated, in CSS pixels of page.css.
_PAPER_WIDTH, _PAPER_HEIGHT = 688, 940  # within the margins: A4's width, US Letter's height
_SCALES = (0.8, 0.72, 0.66, 0.6, 0.55)  # at the last, notes are 5 points high
_LETTER_WIDTH, _LINE_HEIGHT = 6.9, 19
_TITLE_HEIGHT = 190  # with the headings and gaps below it
_CARD_WIDTH, _REQUIREMENT_WIDTH = 200, 420
_PICTURE_HEIGHT = 220


@dataclass(frozen=True)
class FirstPage:
    verdict: Line | None
    figures: Sequence[Line]
    requirements: Sequence[Line]  # those that are not met come first
    pictures: Sequence[Drawing]
    pictures_on_screen: bool  # only if their own section is folded
    print_scale: float


def first_page(result: JobResult, sections: Sequence[Section]) -> FirstPage:
    requirements = list(requirement_lines(result.checks))
    requirements.sort(key=lambda line: _URGENCY.get(line.tone, len(_URGENCY)))
    figures = [line for line in views.answers(result) if line not in requirements]
    verdict = figures.pop(0) if figures and figures[0].label == "Verdict" else None
    paragraphs = list(_unfolded(warning_list(result.warnings)))
    paragraphs += [f"{verdict.value} {verdict.note}"] * 2 if verdict else []  # in larger letters
    paragraphs += filter(None, [result.description])
    paragraphs += [f"{line.label} {line.value} {line.note}" for line in figures if line.aside]
    scale = _print_scale([line for line in figures if not line.aside], requirements, paragraphs)
    for section in sections:
        if drawings := [block for block in section.blocks if isinstance(block, Drawing)]:
            pictures = drawings[:_MOST_PICTURES]
            return FirstPage(verdict, figures, requirements, pictures, section.folded, scale)
    return FirstPage(verdict, figures, requirements, [], False, scale)


def _unfolded(warnings: WarningList) -> Iterator[str]:
    for entry in (*warnings.problems, *warnings.cautions):
        for shown in (entry.lead, *entry.further_problems):
            yield f"{shown.place}: {shown.message} {shown.code}"
        if entry.also:
            yield entry.also


def _print_scale(
    figures: Sequence[Line], requirements: Sequence[Line], paragraphs: Sequence[str]
) -> float:
    """The largest at which the text fits one page. Only the largest must leave a picture room."""
    for scale in _SCALES:
        width = _PAPER_WIDTH / scale
        height: float = _TITLE_HEIGHT + _PICTURE_HEIGHT * (scale == _SCALES[0])
        height += _cards_height(figures, width)
        abreast = int(width // _REQUIREMENT_WIDTH)
        height += (
            sum(
                _text_height(f"{line.label} {line.value} {line.note}", width / abreast - 80) + 5
                for line in requirements
            )
            / abreast
        )
        height += sum(_text_height(text, width - 110) + 14 for text in paragraphs)
        if height * scale <= _PAPER_HEIGHT:
            break
    return scale


def _cards_height(figures: Sequence[Line], width: float) -> float:
    abreast = int(width // _CARD_WIDTH)
    inside = width / abreast - 38
    heights = [
        _text_height(line.label, inside)
        + 1.3 * _text_height(line.value, inside / 1.6)
        + _text_height(line.note, inside)
        + 24
        for line in figures
    ]
    return sum(max(heights[first : first + abreast]) for first in range(0, len(heights), abreast))


def _text_height(text: str, width: float) -> float:
    return _LINE_HEIGHT * math.ceil(len(text) * _LETTER_WIDTH / width)
