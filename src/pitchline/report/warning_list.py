"""The warnings as the terminal, the report and the workbench list them: one entry for a cause."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from pitchline.analysis.causes import gravity
from pitchline.report import units, wording
from pitchline.results.common import Caveat, Severity

# The path of a part, but not of one of its keys, which the reader may have to type.
_PART = re.compile(
    r"(?<![\w./\\'\"])(stage|shaft)\.\d+(\.(driver|driven|sun|planet|ring))?(\.bearing\.\d+)?"
    r"(?!\.?\w)"
)
_BETWEEN_WORDS = re.compile(r"(?<=[a-z]{2})_(?=[a-z0-9])")  # not that in a symbol such as K_A


@dataclass(frozen=True)
class WordedWarning:
    severity: Severity
    place: str
    message: str
    code: str


@dataclass(frozen=True)
class WarningEntry:
    """The gravest warning of a cause, and the others of that cause."""

    lead: WordedWarning
    others: list[WordedWarning]

    @property
    def further_problems(self) -> list[WordedWarning]:
        """Each needs its own cure, so none is folded away."""
        return [other for other in self.others if other.severity == "problem"]

    @property
    def folded(self) -> list[WordedWarning]:
        return [other for other in self.others if other.severity != "problem"]

    @property
    def also(self) -> str:
        """A line that stands for the folded warnings."""
        lead = self.lead
        repeats = [one for one in self.folded if one.code == lead.code and one.place != lead.place]
        sentences = []
        if repeats:
            sentences.append(f"Also at {', '.join(dict.fromkeys(one.place for one in repeats))}.")
        if rest := len(self.folded) - len(repeats):
            sentences.append(f"The same cause gives {_counted(rest, 'more warning')}.")
        return " ".join(sentences)


@dataclass(frozen=True)
class WarningList:
    problems: list[WarningEntry]
    cautions: list[WarningEntry]
    notes: list[WarningEntry]

    @property
    def notes_line(self) -> str:
        return f"{_counted(len(self.notes), 'note')} without effect on the verdict"


def warning_list(warnings: Iterable[Caveat]) -> WarningList:
    """With their numbers in the units in force."""
    by_cause: dict[str | int, list[WordedWarning]] = {}
    for index, warning in enumerate(sorted(warnings, key=gravity)):
        by_cause.setdefault(warning.cause or index, []).append(worded(warning))
    entries = [WarningEntry(lead, others) for lead, *others in by_cause.values()]

    def of(severity: Severity) -> list[WarningEntry]:
        return [entry for entry in entries if entry.lead.severity == severity]

    return WarningList(of("problem"), of("caution"), of("note"))


def worded(warning: Caveat) -> WordedWarning:
    message = _PART.sub(lambda part: wording.place(part[0]), units.in_message(warning.message))
    message = re.sub(r"^The ", "the ", message)  # it follows its place and a colon
    place = _BETWEEN_WORDS.sub(" ", wording.place(warning.where))
    return WordedWarning(warning.severity, place, f"{message.rstrip('.')}.", warning.code)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
