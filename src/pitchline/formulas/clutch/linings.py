"""Friction linings against smooth steel or cast iron: rough figures, for a first design."""

from dataclasses import dataclass

_TEXTBOOK = 'Textbook tables "Representative Properties of Friction Materials", dry and in oil'
_ROYMECH = 'RoyMech, "Clutch/Brake Material Properties"'


@dataclass(frozen=True)
class Lining:
    dry: tuple[float, float]  # least and highest friction coefficient
    wet: tuple[float, float]
    pressure: float  # MPa; the low end of what the source allows
    temperature: float  # °C, of the bulk; likewise
    source: str


LININGS = {
    "moulded": Lining((0.25, 0.45), (0.06, 0.09), 1.03, 204, _TEXTBOOK),
    "woven": Lining((0.25, 0.45), (0.08, 0.10), 0.345, 204, _TEXTBOOK),
    "sintered-metal": Lining((0.15, 0.45), (0.05, 0.08), 1.03, 232, _TEXTBOOK),
    "cork": Lining((0.30, 0.50), (0.15, 0.25), 0.055, 82, _TEXTBOOK),
    "wood": Lining((0.20, 0.30), (0.12, 0.16), 0.345, 93, _TEXTBOOK),
    "cast-iron": Lining((0.15, 0.25), (0.03, 0.06), 0.69, 260, _TEXTBOOK),
    "leather": Lining((0.30, 0.50), (0.12, 0.15), 0.25, 100, _ROYMECH),
}
