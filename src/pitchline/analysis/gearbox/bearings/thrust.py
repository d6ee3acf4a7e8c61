"""Which bearings of a shaft or planet take its thrust."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.findings import Finding, always
from pitchline.analysis.gearbox.bearings.catalogue import Bearing
from pitchline.analysis.gearbox.shafts.mounting import Mounting
from pitchline.analysis.tables import nearest
from pitchline.case.bearings import ANGULAR, CYLINDRICAL, DEEP_GROOVE, SPHERICAL, TAPERED
from pitchline.formulas.arrays import Floats, total
from pitchline.formulas.components.bearing_life import induced_thrust

_BEST_FOR_THRUST = (TAPERED, ANGULAR, DEEP_GROOVE, SPHERICAL, CYLINDRICAL)
_TOWARD = {1: "rising", -1: "falling"}
_ROUNDING = 1e-9  # of the loads; thrusts that cancel leave less than this


@dataclass(frozen=True, eq=False)
class ThrustSplit:
    mounting: Mounting

    @cached_property
    def radial(self) -> dict[Bearing, Floats]:
        return dict(zip(map(Bearing, self.mounting.bearings), self.mounting.radial, strict=True))

    @cached_property
    def opposed(self) -> list[Bearing]:
        """The first single inclined row and the last that may face it, or none."""
        singles = [bearing for bearing in self.radial if bearing.one_way]
        facing = [other for other in singles[1:] if other.direction * singles[0].direction <= 0]
        return [singles[0], facing[-1]] if facing else []

    @cached_property
    def locating(self) -> list[Bearing]:
        """Besides an opposed pair, which takes the thrust that these do not."""
        others = [bearing for bearing in self.radial if bearing not in self.opposed]
        marked = [
            bearing
            for bearing in others
            if bearing.thrust_only
            or bearing.table.stated("locating")
            or bearing.table.has("thrust_direction")
        ]
        free = [bearing for bearing in others if not bearing.table.has("locating")]
        if marked or self.opposed or not free:
            return marked
        best = min(free, key=lambda bearing: _BEST_FOR_THRUST.index(bearing.type))
        best.table.value("locating", True)
        return [best]

    def role(self, bearing: Bearing) -> str:
        if bearing in self.opposed:
            return "opposed"
        return "locating" if bearing in self.locating else "free"

    def direction_held(self, bearing: Bearing) -> str | None:
        """None for a free bearing. That of an opposed pair is the first design's."""
        if bearing in self.opposed:
            holds_positive = (self._second_holds.flat[0] > 0) == (bearing is self.opposed[1])
            return "positive" if holds_positive else "negative"
        if bearing.thrust_only:
            return str(bearing.table.value("thrust_direction", "both"))
        if bearing in self.locating:
            return str(bearing.table.stated("thrust_direction") or "both")
        return None

    def _able(self, sign: int) -> list[Bearing]:
        return [bearing for bearing in self.locating if bearing.direction in (0, sign)]

    def _holders(self, sign: int) -> list[Bearing]:
        """A thrust bearing is far stiffer along the shaft, and relieves the radial ones."""
        able = self._able(sign)
        return [bearing for bearing in able if bearing.thrust_only] or able

    def _pair_holds(self, sign: int) -> bool:
        """A further row in tandem with one of the pair does not relieve it."""
        return bool(self.opposed) and all(b in self._directed_rows for b in self._holders(sign))

    @cached_property
    def _induced(self) -> dict[Bearing, Floats]:
        return {
            bearing: induced_thrust(radial, bearing.inclined_factors.y)
            for bearing, radial in self.radial.items()
            if bearing.one_way
        }

    @cached_property
    def _directed_rows(self) -> list[Bearing]:
        """Single inclined rows outside the pair, of which it is known which way they push."""
        return [bearing for bearing in self.locating if bearing.one_way and bearing.direction]

    @cached_property
    def _thrusts(self) -> dict[int, Floats]:
        """By sign: the size of the thrust that way, with what the directed rows induce."""
        net = self.mounting.thrust
        for row in self._directed_rows:
            net = net - row.direction * self._induced[row]
        return {sign: np.maximum(sign * net, 0) for sign in _TOWARD}

    @cached_property
    def axial(self) -> dict[Bearing, Floats]:
        loads = {}
        for bearing in self.radial:
            load = total(t * (bearing in self._holders(s)) for s, t in self._thrusts.items())
            if bearing in self._directed_rows:
                load = load + self._induced[bearing]
            elif bearing.one_way:
                load = np.maximum(load, self._induced[bearing])
            loads[bearing] = load
        if self.opposed:
            first, second = self.opposed
            on_pair = total(s * t * self._pair_holds(s) for s, t in self._thrusts.items())
            pushed = self._second_holds * on_pair
            loads[second] = np.maximum(loads[second], loads[first] + pushed)
            loads[first] = loads[second] - pushed
        return loads

    @cached_property
    def _second_holds(self) -> Floats:
        """The sign of that thrust. Face to face, a bearing holds thrust toward its own end."""
        if stated := self.opposed[1].direction or -self.opposed[0].direction:
            return np.full(1, float(stated))
        first, second = (bearing.table for bearing in self.opposed)
        facing = nearest("arrangement", second, first).value("arrangement") == "face-to-face"
        rising = second.number("position") >= first.number("position")
        return np.where(rising == facing, 1.0, -1.0)

    def _of_thrust(self, code: str, where: str, signs: list[int], text: str) -> Iterator[Finding]:
        """Applies where there is thrust with one of these signs."""
        if not signs:
            return
        thrust = total(self._thrusts[sign] for sign in signs)
        scale = total([*self.radial.values(), np.abs(self.mounting.thrust).max(axis=0)])
        toward = f" toward {_TOWARD[signs[0]]} position" if len(signs) == 1 else ""
        yield Finding(
            code,
            where,
            thrust > _ROUNDING * scale,
            lambda: text.format(f"{thrust.max():,.0f} N{toward}"),
        )

    def warnings(self) -> Iterator[Finding]:
        key = self.mounting.key
        count = {sign: len(self._holders(sign)) + self._pair_holds(sign) for sign in _TOWARD}
        text = "no bearing takes the thrust of {}, so the lives lack it; make one locating"
        if self.locating:
            text += " that way, or check thrust_direction"
        unheld = [sign for sign in _TOWARD if not count[sign]]
        yield from self._of_thrust("thrust-not-carried", key, unheld, text)
        text = "several bearings are locating, so each is rated for the whole thrust of {}"
        text += "; make only one locating"
        shared = [sign for sign in _TOWARD if count[sign] > 1]
        yield from self._of_thrust("thrust-shared", key, shared, text)
        text = (
            "the thrust bearing is taken to carry all of {}, although a radial bearing holds "
            "that way too; that one's life holds only if it has axial play"
        )
        relieved = [sign for sign in _TOWARD if self._able(sign) != self._holders(sign)]
        yield from self._of_thrust("thrust-shared", key, relieved, text)
        for bearing in self.radial:
            where = bearing.table.path
            if bearing.type == CYLINDRICAL and bearing in self.locating:
                text = (
                    "these cylindrical rollers get a thrust of {}, which needs ribs on both "
                    "rings; their life and static safety leave it out. Let another bearing locate "
                    "the shaft, or ask the maker"
                )
                held = [sign for sign in _TOWARD if bearing in self._holders(sign)]
                yield from self._of_thrust("thrust-on-cylindrical-rollers", where, held, text)
            backed = bearing.direction and -bearing.direction not in unheld
            if bearing.one_way and bearing not in self.opposed and not backed:
                text = (
                    "a single inclined row takes thrust one way only, and nothing opposes this "
                    "one; for two rows in one place, write paired = true"
                )
                yield always("bearing-not-opposed", where, text)
            if bearing in self.opposed and bearing.table.stated("locating") is False:
                text = (
                    "is taken as one of an opposed pair, so it carries axial load although it "
                    "is not locating; for two rows in one place, write paired = true"
                )
                yield always("bearing-opposed", where, text)
        if (
            len({b.table.stated("arrangement") for b in self.opposed if b.table.has("arrangement")})
            > 1
        ):
            text = "its two opposed bearings state different arrangements; the later one is used"
            text += ". State the same for both"
            yield always("arrangements-differ", key, text)
