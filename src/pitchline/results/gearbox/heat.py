"""The housing's heat balance, and the advice on lubrication."""

from pitchline.results.record import Record


class HousingResult(Record):
    """What the thermal rating rests on."""

    area_m2: float
    ambient_temperature_c: float
    oil_limit_c: float
    heat_transfer_coefficient_w_m2_k: float
    """With the oil at its temperature limit."""
    rated_speed_rpm: float
    """The input speed at which the thermal rating holds."""
    temperature_solved: bool
    """False if the case states the oil's temperature, or has no oil."""


class GradeFilm(Record):
    """The least film of any mesh with an oil of this grade."""

    grade: str
    min_film_um: float


class LubricationAdvice(Record):
    """How the oil should reach the teeth, how much of it, and of which grade."""

    method: str
    """`splash`, `combined` or `circulation`."""
    reason: str
    pitch_line_speed_m_s: float
    """The highest pitch line speed."""
    oil_flow_l_min: float
    """The flow that carries the heat away while the oil warms by 10 K."""
    cooler_kw: float | None
    """The cooling needed to hold the oil's temperature limit; `null` without a housing."""
    grade: str | None
    """The thinnest viscosity grade that reaches `oil.least_film`."""
    film_by_grade: list[GradeFilm]
    """The least film with each oil grade, at the duty point that passes the most energy, and at
    that point's temperature."""
