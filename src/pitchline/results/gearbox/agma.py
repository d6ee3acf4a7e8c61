"""The rating of a mesh, in the symbols of AGMA 2101. The report prints each meaning."""

from pitchline.results.record import Record, omitted


class AgmaLoadSteps(Record):
    """Load factors."""

    governing_point: int
    """Duty point of these factors, from 1."""
    F_t: float | None
    """Tangential force on the working circle, N."""
    v: float | None
    """Speed on the working circle, m/s."""
    K_o: float | None
    """Overload."""
    K_gamma: float | None
    """Sharing among planets."""
    A_v: float | None
    """Accuracy grade, 17 less the quality number Q."""
    K_v: float | None
    """Dynamic."""
    K_Hmc: float | None = omitted(default=None)
    """Lead correction."""
    K_Hpf: float | None = omitted(default=None)
    """Pinion proportion."""
    K_Hpm: float | None = omitted(default=None)
    """Pinion off centre."""
    K_Hma: float | None = omitted(default=None)
    """Mesh alignment."""
    K_He: float | None = omitted(default=None)
    """Alignment correction."""
    K_H: float | None
    """Load distribution."""
    K_s: list[float | None]
    """Size."""
    Y_theta: float | None
    """Temperature."""
    Y_Z: float | None
    """Reliability."""


class AgmaPittingSteps(Record):
    """Pitting."""

    Z_E: float | None
    """Elastic coefficient, √MPa."""
    I: float | None  # noqa: E741
    """Geometry."""
    Z_R: list[float | None]
    """Surface condition."""
    sigma_H: list[float | None]
    """Contact stress, MPa."""
    sigma_HP: list[float | None]
    """Allowable stress number, MPa."""
    Z_N: list[float | None]
    """Stress cycles."""
    Z_W: list[float | None]
    """Hardness ratio."""
    sigma_HG: list[float | None]
    """Strength, MPa."""
    pitting_power_kw: list[float | None]
    """Input power at a safety of 1, kW."""
    S_H: list[float | None]
    """Safety."""


class AgmaBendingSteps(Record):
    """Tooth root."""

    J: list[float | None]
    """Geometry."""
    K_B: list[float | None]
    """Rim."""
    sigma_F: list[float | None]
    """Bending stress, MPa."""
    sigma_FP: list[float | None]
    """Allowable stress number, MPa."""
    Y_N: list[float | None]
    """Stress cycles."""
    Y_M: list[float | None]
    """Reversed bending."""
    sigma_FG: list[float | None]
    """Strength, MPa."""
    root_power_kw: list[float | None]
    """Input power at a safety of 1, kW."""
    S_F: list[float | None]
    """Safety."""


class AgmaRatingResult(AgmaLoadSteps, AgmaPittingSteps, AgmaBendingSteps):
    """A list has a value for each gear. The root of a ring is `null` unless its J is given.

    Safeties and lives cover the whole duty; the rest is at the ISO rating's governing point.
    """

    pitting_life_h: list[float | None]
    root_life_h: list[float | None]
    given: list[str]
    """The factors that the case gave."""
