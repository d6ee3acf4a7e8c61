"""What was read from a load history."""

from pitchline.results.record import Keyed, Record


class DutyColumn(Record):
    """A column of the file."""

    name: str
    unit: str


class DutyFile(Record):
    """What was read from one load history. Speeds and torques are those at the input. Means are
    taken over time, with their signs."""

    entry: int
    """The file's position in the case's duty, counted from 1."""
    name: str
    columns: Keyed[DutyColumn]
    """The columns that were read, by quantity."""
    rows: int
    rows_missing: int
    """The rows left out for a missing value. They are not counted in `rows`."""
    speed_side: str
    """Where the file's speed was taken: `input` or `output`."""
    torque_side: str
    duration_h: float | None
    """The duration of the file itself; `null` if it gives no time."""
    bins: int
    """The number of duty points that stand for the file."""
    share: float
    """The file's share of the service life."""
    mean_speed_rpm: float
    mean_torque_nm: float
    peak_torque_nm: float
    mean_power_kw: float
    energy_kwh: float | None
    """The energy over the file's own duration."""
