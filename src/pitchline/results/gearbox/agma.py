"""The rating of a mesh, in the symbols of AGMA 2101. The report prints each meaning."""

from pitchline.results.record import Record, omitted


class AgmaLoadSteps(Record):
    """Load factors."""

    governing_point: int
    """The duty point at which these factors hold, counted from 1."""
    F_t: float | None
    """Tangential force on the working circle, N."""
    v: float | None
    """Speed on the working circle, m/s."""
    K_o: float | None
    """Overload factor."""
    K_gamma: float | None
    """Mesh load factor, for uneven sharing among planets."""
    A_v: float | None
    """Accuracy grade, 17 less the quality number Q."""
    K_v: float | None
    """Dynamic factor."""
    K_Hmc: float | None = omitted(default=None)
    """Lead correction factor."""
    K_Hpf: float | None = omitted(default=None)
    """Pinion proportion factor."""
    K_Hpm: float | None = omitted(default=None)
    """Pinion proportion modifier, for a pinion off the middle of its span."""
    K_Hma: float | None = omitted(default=None)
    """Mesh alignment factor."""
    K_He: float | None = omitted(default=None)
    """Alignment correction factor."""
    K_H: float | None
    """Load distribution factor."""
    K_s: list[float | None]
    """Size factor."""
    Y_theta: float | None
    """Temperature factor."""
    Y_Z: float | None
    """Reliability factor."""


class AgmaPittingSteps(Record):
    """Pitting."""

    Z_E: float | None
    """Elastic coefficient, √MPa."""
    I: float | None  # noqa: E741
    """Geometry factor for pitting."""
    Z_R: list[float | None]
    """Surface condition factor."""
    sigma_H: list[float | None]
    """Contact stress, MPa."""
    sigma_HP: list[float | None]
    """Allowable contact stress number, MPa."""
    Z_N: list[float | None]
    """Stress cycle factor for pitting."""
    Z_W: list[float | None]
    """Hardness ratio factor."""
    sigma_HG: list[float | None]
    """Pitting strength of the flank, MPa."""
    pitting_power_kw: list[float | None]
    """Input power at a safety of 1, kW."""
    S_H: list[float | None]
    """Safety against pitting."""


class AgmaBendingSteps(Record):
    """Tooth root."""

    J: list[float | None]
    """Geometry factor for bending."""
    K_B: list[float | None]
    """Rim thickness factor."""
    sigma_F: list[float | None]
    """Bending stress, MPa."""
    sigma_FP: list[float | None]
    """Allowable bending stress number, MPa."""
    Y_N: list[float | None]
    """Stress cycle factor for bending."""
    Y_M: list[float | None]
    """Factor for reversed bending."""
    sigma_FG: list[float | None]
    """Bending strength of the root, MPa."""
    root_power_kw: list[float | None]
    """Input power at a safety of 1, kW."""
    S_F: list[float | None]
    """Safety against root breakage."""


class AgmaRatingResult(AgmaLoadSteps, AgmaPittingSteps, AgmaBendingSteps):
    """The AGMA 2101 rating of a mesh. A list has a value for each gear. A ring's root values are
    `null` unless its J is given. Safeties and lives cover the whole duty; the other values are
    those at the ISO rating's governing point."""

    pitting_life_h: list[float | None]
    root_life_h: list[float | None]
    given: list[str]
    """The factors that the case gave."""
