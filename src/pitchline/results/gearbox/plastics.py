"""The rating of a mesh with a plastic gear."""

from pitchline.results.record import Record


class PlasticRatingResult(Record):
    """After VDI 2736-2. A value is that of the worst duty point, unless it sums the duty.

    A list has the mesh's two gears, with `null` for a metal gear or where data are missing.
    """

    root_temperature_c: list[float | None]
    flank_temperature_c: list[float | None]
    temperature_limit_c: list[float | None]
    """The material's `max_temperature`."""
    youngs_modulus_mpa: list[float | None]
    """At the highest flank temperature."""
    sigma_F: list[float]
    """Root stress in MPa, also of a metal gear."""
    sigma_FG: list[float | None]
    """The root stress that the gear would just bear: `S_F` times `sigma_F`."""
    S_F: list[float | None]
    """Safety against root breakage over the duty; at most `S_peak`. The guideline asks for 2, or
    1.6 in intermittent duty."""
    S_peak: list[float | None]
    """Safety of the root against yield. The guideline asks for 1.5."""
    sigma_H: list[float]
    """Contact stress in MPa, the same for both."""
    sigma_HG: list[float | None]
    """The contact stress that the gear would just bear: `S_H` times `sigma_H`."""
    S_H: list[float | None]
    """Safety against pitting over the duty. The guideline asks for 1.4."""
    wear_um: list[float | None]
    """Mean over the flank, after the service life. With a lubricant, only if the case gives the
    wear coefficient."""
    deflection_mm: float
    """At the tip, of both teeth together."""
    deflection_limit_mm: float
    """0.07 modules."""
    friction_coefficient: float
    """The μ from which the temperatures are calculated, at the highest torque."""
    loss_factor: float
    """The H_V from which the temperatures and the wear are calculated."""
    Y_Fa: list[float]
    """Form factor, for a load at the tip."""
    Y_Sa: list[float]
    """Stress correction factor, for a load at the tip."""
