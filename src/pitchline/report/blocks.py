"""What a report is made of. Blocks are plain data; the template and `plots` draw them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from pitchline.formulas.arrays import Floats
from pitchline.report.verdict import Tone

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555")
INK = "#1c2530"
BASIS = "Data and sources"  # the last group of sections


@dataclass(frozen=True, kw_only=True)
class Named:
    """Python offers a block by its name. Blocks of one name are the panels of one figure."""

    name: str = ""  # by default the words of the title, after any colon


@dataclass(frozen=True)
class Series:
    label: str
    x: Floats
    y: Floats
    colour: str = COLOURS[0]
    style: Literal["line", "dashed", "dots", "mark", "ring"] = "line"
    hours: float | None = None  # the age of a worn shape, which the label rounds


@dataclass(frozen=True)
class Field:
    """Values over a grid, by row of `y` and column of `x`."""

    label: str
    x: Floats
    y: Floats
    values: Floats


@dataclass(frozen=True)
class Chart(Named):
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series] = ()
    caption: str = ""
    field: Field | None = None
    x_marks: Sequence[tuple[float, str]] = ()  # labelled vertical lines
    y_marks: Sequence[tuple[float, str]] = ()
    y_range: tuple[float | None, float | None] = (None, None)
    log_y: bool = False
    quantity: str = ""  # shown before a `y_label` that is only a unit; by default the title's words
    x_name: str = ""  # what Python names the axis's column after; by default its label
    y_name: str = ""
    columns: int = 3  # of the page's six


@dataclass(frozen=True)
class ColourMap(Named):
    """On a scale from zero, which itself stays blank. The axes run as the field lists them."""

    title: str
    x_label: str
    y_label: str
    field: Field
    caption: str = ""
    y_marks: Sequence[tuple[float, str]] = ()
    top: float | None = None  # that the scale reaches at least, so that maps can share it
    columns: int = 3


@dataclass(frozen=True)
class Bar:
    label: str
    value: float
    text: str
    tone: Tone = "plain"
    amount: float | None = None  # what it stands for, where `value` is only its length


@dataclass(frozen=True)
class Bars(Named):
    title: str
    bars: Sequence[Bar]
    caption: str = ""
    columns: int = 3
    mark: float | None = None  # a line across all bars
    quantity: str = "value"  # of the bars, as a result key would name it


@dataclass(frozen=True)
class Flow(Named):
    """A band from left to right, from which losses branch off."""

    title: str
    ends: tuple[str, str]
    branches: Sequence[tuple[str, Sequence[Bar]]]  # by the place where they leave
    caption: str = ""
    columns: int = 6


@dataclass(frozen=True)
class Shape:
    points: Floats  # rows of x and y, in mm
    style: str  # a class of report.css
    closed: bool = False
    hole: Floats | None = None


@dataclass(frozen=True)
class Drawing(Named):
    """To scale, with y upward."""

    title: str
    shapes: Sequence[Shape]
    labels: Sequence[tuple[float, float, str]] = ()
    caption: str = ""
    window: tuple[float, float, float, float] | None = None  # left, bottom, right, top
    columns: int = 3


@dataclass(frozen=True)
class Grid(Named):
    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    caption: str = ""
    numeric: bool = True  # aligns all columns but the first to the right
    columns: int = 6
    records: Sequence[Mapping[str, object]] = ()  # its numbers, if the result lacks them


@dataclass(frozen=True)
class Note:
    text: str
    columns: int = 6


@dataclass(frozen=True)
class Slider:
    """Shows one frame at a time, and the last in print."""

    title: str
    frames: Sequence[tuple[str, Sequence["Block"]]]  # label, blocks
    caption: str = ""
    columns: int = 6
    hours: Sequence[float] = ()  # of each frame


Block: TypeAlias = Chart | ColourMap | Bars | Flow | Drawing | Grid | Note | Slider


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]
    summary: str = ""  # one line beside the title, by default the titles of the blocks
    folded: bool = False  # when the page opens; print unfolds it
    group: str = ""  # a heading over the sections that share it
