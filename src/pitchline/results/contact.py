"""The loaded contact of one mesh. Deflections are normal to the flanks."""

from pitchline.results.record import Record


class ContactCycle(Record):
    """Curves over one mesh cycle, which is one base pitch."""

    position: list[float]
    """In base pitches from the moment at which a tooth pair reaches the start of the path."""
    approach_um: list[float]
    """How far the driven gear lags behind where rigid, unmodified teeth would put it."""
    stiffness_n_um: list[float]
    """Of the whole mesh, for a small change of the load."""


class ContactPattern(Record):
    """The contact pattern on the first gear's flank."""

    face_mm: list[float]
    """Places across the face in mesh, measured from the input's end."""
    diameter_mm: list[float]
    """Places along the flank, from the start of the path of contact to its end."""
    pressure_mpa: list[list[float]]
    """The peak Hertz pressure as the contact passes, with a row for each place across the face."""


class ContactByTorque(Record):
    """The loaded contact from 5 % to 150 % of the highest torque."""

    torque_nm: list[float]
    """At the input."""
    transmission_error_um: list[float]
    max_pressure_mpa: list[float]
    face_load_factor: list[float]


class MeshContact(Record):
    """The loaded contact at the highest torque of the duty, without losses, load factors or
    tolerances."""

    torque_nm: float
    """At the input."""
    transmission_error_um: float
    """From peak to peak."""
    harmonics_um: list[float]
    """Amplitudes at one, two and three times the mesh frequency."""
    stiffness_n_um: float
    """Mean over the cycle."""
    max_pressure_mpa: float
    """On the path of contact; a tip's edge has no Hertz pressure."""
    face_load_factor: float
    """The highest load across the face divided by the mean load, each taken over a mesh cycle."""
    loss_factor: float
    """The sliding loss divided by the power and the friction coefficient."""
    edge_contact: bool
    """Whether a tip's edge carries over 2 % of F_bt/b beyond the path of contact."""
    cycle: ContactCycle
    pattern: ContactPattern
    by_torque: ContactByTorque
