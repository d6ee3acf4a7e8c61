"""The duty at the input shaft, with the axes (duty point, design)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pitchline.analysis.tables import Table
from pitchline.case.base import CaseModel
from pitchline.case.duty import History
from pitchline.case.errors import CaseError, quoted
from pitchline.case.side_file import SideFile
from pitchline.formulas.arrays import RPM, TINY, Floats, Mask, stack
from pitchline.formulas.spectrum_weights import weibull_scale, wind_shares

MOST_POINTS = 20_000
_ONE = np.ones(1)


@dataclass(frozen=True)
class Duty:
    speed: Floats
    torque: Floats
    hours: Floats  # together, the service life
    pools: tuple[slice, ...] = ()  # points that alternate too fast for the oil to follow

    @cached_property
    def service_life(self) -> Floats:
        life: Floats = self.hours.sum(axis=0)
        return life

    @cached_property
    def share(self) -> Floats:
        return self.hours / self.service_life

    @cached_property
    def power(self) -> Floats:
        """W into the input shaft; negative where it flows back out."""
        return self.torque * self.speed * RPM

    @cached_property
    def working(self) -> Mask:
        """Where the gears both turn and carry load."""
        return np.abs(self.power) > 0

    def mean(self, values: Floats) -> Floats:
        """Over time. The duty axis is the one before the last."""
        mean: Floats = (values * self.share).sum(axis=-2)
        return mean

    def pooled(self, values: Floats) -> Floats:
        """By duty point, with each pool's mean over time in place of its own values."""
        pooled = values + np.zeros_like(self.hours)
        for pool in self.pools:
            hours = self.hours[pool]
            pooled[pool] = (pooled[pool] * hours).sum(axis=0) / (hours.sum(axis=0) + TINY)
        return pooled

    @cached_property
    def main_point(self) -> NDArray[np.intp]:
        """For each design, the point that passes the most energy, or else turns the most."""
        weight = (np.abs(self.power) + 1e-12 * np.abs(self.speed)) * self.hours
        return np.asarray(weight.argmax(axis=0))

    def at_main_point(self, values: Floats) -> Floats:
        return self._at(self.main_point, values)

    def at_peak_torque(self, values: Floats) -> Floats:
        return self._at(np.abs(self.torque).argmax(axis=0), values)

    def _at(self, point: NDArray[np.intp], values: Floats) -> Floats:
        by_point = values + np.zeros((len(self.hours), len(point)))
        if len(point) == 1:  # the same point for all designs, which is quicker
            return np.asarray(by_point[point[0]])
        return np.asarray(np.take_along_axis(by_point, point[np.newaxis], axis=0)[0])


def at_any_point(mask: Mask) -> Mask:
    return np.asarray(mask.any(axis=0))


def read_duty(case: Table, ratio: Floats, travel: Floats | None = None) -> Duty:
    """`ratio` is input speed over output speed. It refers loads at the output, without losses.

    So does `travel`, a rack's mm for each turn of the input.
    """
    entries, shares = case.tables("duty"), entry_shares(case)
    speeds, torques, hours, pools, count = [], [], [], [], 0
    for entry, share in zip(entries, shares, strict=False):
        by_speed, by_torque = factors_to_input(entry.model, ratio if travel is None else _ONE)
        if history := history_of(entry.model):
            if travel is not None and "output" in history.sides:
                problem = "its generator's channels would be those of the rack, which has no rpm"
                raise CaseError(
                    f'{problem}; if they drive it, give side = "input"', entry.key("file")
                )
            speeds.append(history.points.speed[:, np.newaxis] * by_speed)
            torques.append(history.points.torque[:, np.newaxis] * by_torque)
            hours.append(history.points.time[:, np.newaxis] * share)
            pools += [slice(count + pool.start, count + pool.stop) for pool in history.pools]
        else:
            speed, torque = _speed_and_torque(entry, travel)
            speeds.append((speed * by_speed)[np.newaxis])
            torques.append((torque * by_torque)[np.newaxis])
            hours.append(share[np.newaxis])
            if entry.stated("alternates"):
                joins = pools and pools[-1].stop == count
                pools.append(slice(pools.pop().start if joins else count - 1, count + 1))
        count += len(hours[-1])
    if count > MOST_POINTS:
        problem = f"has {count:,} points after binning, more than the limit of {MOST_POINTS:,}"
        raise CaseError(f"{problem}; join files that belong together", "duty")
    if len(shares) > len(entries):
        speeds.append(np.zeros((1, 1)))
        torques.append(np.zeros((1, 1)))
        hours.append(shares[-1:])
    life = case.number("service_life")
    return Duty(_joined(speeds), _joined(torques), _joined(hours) * life, tuple(pools))


def sides_of(entry: CaseModel) -> tuple[str, str]:
    """The shafts at which an entry gives its speed and its torque."""
    history, side = history_of(entry), getattr(entry, "side", None) or "input"
    return history.sides if history else (side, side)


def factors_to_input(entry: CaseModel, ratio: Floats) -> tuple[Floats, Floats]:
    """For the entry's speed and its torque."""
    of_speed, of_torque = (ratio if side == "output" else np.ones(1) for side in sides_of(entry))
    return of_speed, 1 / of_torque


def history_of(entry: CaseModel) -> History | None:
    file = getattr(entry, "file", None)
    if file is not None and not isinstance(file, SideFile):
        raise CaseError(f"the file {quoted(file)} has not been read; load the case anew", "duty")
    return None if file is None else file.content


def entry_shares(case: Table) -> Floats:
    """Of the service life. One more follows if the time outside the winds is standstill."""
    entries = case.tables("duty")
    if entries[0].has("wind_speed"):
        weights = shares_by_wind(case) + TINY
        if case.table("wind").value("outside") == "standstill":
            weights = np.vstack([weights, np.maximum(1 - weights.sum(axis=0), 0)])
    elif entries[0].has("hours"):
        weights = stack(entry.number("hours") for entry in entries)
    else:
        histories = (history_of(entry.model) for entry in entries)
        durations = [history.duration if history else None for history in histories]
        weights = np.ones((len(entries), 1))
        if len(entries) > 1 and all(durations):
            weights = stack(e.number("hours", d) for e, d in zip(entries, durations, strict=False))
    shares: Floats = weights / weights.sum(axis=0)
    return shares


def shares_by_wind(case: Table) -> Floats:
    """Of all time, for each entry."""
    wind = case.table("wind")
    shape, scale = wind.number("shape"), wind.optional("scale")
    if scale is None:
        scale = weibull_scale(wind.number("mean_speed"), shape)
    speeds = stack(entry.number("wind_speed") for entry in case.tables("duty"))
    return wind_shares(speeds, scale, shape)


def _joined(parts: list[Floats]) -> Floats:
    """Along the duty axis, with the design axis only as wide as it needs to be."""
    if len(parts) == 1:
        return parts[0]
    width = max(part.shape[1] for part in parts)
    return np.concatenate([np.broadcast_to(part, (len(part), width)) for part in parts])


def rack_lever(travel: Floats) -> Floats:
    """m for each radian of the input: its torque over the rack's force, without losses."""
    return travel / (2000 * np.pi)


def _speed_and_torque(point: Table, travel: Floats | None) -> tuple[Floats, Floats]:
    def lever(key: str) -> Floats:
        if travel is None:
            raise CaseError("is for a train that ends in a rack", point.key(key))
        return rack_lever(travel)

    speed = point.optional("speed")
    if speed is None:
        speed = point.number("rack_speed") / (lever("rack_speed") * RPM)
    if point.has("torque"):
        return speed, point.number("torque")
    if point.has("force"):
        return speed, point.number("force") * lever("force")
    power = point.number("power")
    return speed, np.where(power == 0, 0.0, 1000 * power / (speed * RPM))
