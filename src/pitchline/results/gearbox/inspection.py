"""What the drawing of a gear states, and the shop measures."""

from pitchline.results.record import Record, omitted


class FlankTolerances(Record):
    """The flank tolerances of ISO 1328-1, in µm."""

    f_pt: float
    """Single pitch, plus or minus."""
    F_p: float
    """Total cumulative pitch."""
    F_alpha: float
    """Total profile."""
    f_falpha: float
    """Profile form."""
    f_Halpha: float
    """Profile slope, plus or minus."""
    F_beta: float
    """Total helix."""
    f_fbeta: float
    """Helix form."""
    f_Hbeta: float
    """Helix slope, plus or minus."""
    F_r: float | None
    """Runout; `null` for a rack."""


class GearInspection(Record):
    """The inspection data of a gear. A list of three gives the value without backlash, at the upper
    allowance and at the lower allowance. A measurement that cannot be taken is `null`, and
    `remarks` says why."""

    thickness_tolerance: str | None
    """The code of DIN 3967, if the case gives one."""
    allowances_mm: list[float]
    """Upper and lower, on the normal tooth thickness."""
    rated_allowance_mm: float
    """The thickness allowance of the tooth that is rated, drawn and worn. `backlash_mm` follows
    from it."""
    teeth_spanned: int | None
    """The number of teeth in the span measurement; on a ring, tooth spaces."""
    span_mm: list[float] | None
    span_contact_diameter_mm: float | None
    """Where the anvils touch the flanks, midway between the allowances."""
    ball_diameter_mm: float | None
    """The diameter of the measuring balls or pins."""
    over_balls_mm: list[float] | None
    """The dimension over two balls in one transverse plane; in a ring, between them."""
    over_pins_mm: list[float] | None
    """The dimension over pins. On a helical gear the pins lie opposite each other, which takes
    three pins if the number of teeth is odd."""
    over_one_ball_mm: list[float] | None
    """The distance from the axis over one ball."""
    pin_over_datum_mm: list[float] | None = omitted(default=None)
    """Of a rack: from its datum line to the top of one pin or ball."""
    ball_contact_diameter_mm: float | None
    """Where the balls touch the flanks, midway between the allowances."""
    chordal_thickness_mm: list[float] | None
    """The normal chordal thickness on the reference circle."""
    chordal_height_mm: float | None
    """The height from the tip circle to the chord of `chordal_thickness_mm`."""
    lead_mm: float | None
    """`null` for a spur gear or a rack."""
    accuracy_grade: int
    accuracy_edition: int
    """The year of ISO 1328-1."""
    tolerances_um: FlankTolerances
    remarks: list[str]
