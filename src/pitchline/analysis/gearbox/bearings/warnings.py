"""Where a bearing's loads or oil leave the range of its models."""

from collections.abc import Iterator

from pitchline.analysis.findings import Finding, always, one
from pitchline.analysis.gearbox.bearings.loaded import LoadedBearing
from pitchline.case.bearings import DEEP_GROOVE
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.components.bearing_life import LEAST_KAPPA
from pitchline.formulas.components.bearing_skf import VISCOSITIES

_FASTEST, _FASTEST_THRUST = 1e6, 3e5  # rpm times mm of mean diameter
_SMALL_BORE, _LIGHT_SERIES = 12, (60, 160, 618, 619)
_LEAST_FATIGUE_LIMIT = 1e-3  # of the dynamic rating; catalogues have 0.01 to 0.2
# A load history passes through standstill and zero load; only a share that matters warns.
_SHARE_OF_DAMAGE, _SHARE_OF_TURNS = 0.01, 0.1
_OVERLOAD = "bearings that are small for their load"
_MOST_NAMED = 4  # bearings in one list
_MOST_TURNS = 0.5  # beyond it, a light load is how the bearing runs, and not its idling


def _matters(at: LoadedBearing, mask: Mask, weight: Floats, share: float) -> Mask:
    return at.duty.mean(mask * weight) > share * at.duty.mean(weight)


def underloaded(bearings: list[LoadedBearing]) -> Iterator[Finding]:
    """One warning for all, because an idling gearbox unloads every bearing at once."""
    names, mostly = [], []
    for at in bearings:
        light = at.load < (0.02 if at.bearing.roller else 0.01) * at.rating("dynamic_rating")
        if _matters(at, light, at.mounting.speed, _SHARE_OF_TURNS).any():
            names.append(at.bearing.table.path)
        if _matters(at, light, at.mounting.speed, _MOST_TURNS).any():
            mostly.append(at.bearing.table.path)
    if names:
        text = (
            f"for over {_SHARE_OF_TURNS:.0%} of the revolutions the load is below 1% of the "
            "dynamic rating for balls, or 2% for rollers; they may skid, which the life leaves out"
        )
        others = f"; also in {', '.join(names[1:])}" if names[1:] else ""
        if len(names) > _MOST_NAMED:
            others = f"; also in {len(names) - 1} other bearings"
        cure = ""
        if mostly:
            cure = ". Choose a smaller size or a preload where it is that light most of the time"
            cure += f": {', '.join(mostly)}"
        yield always(
            "bearing-underloaded",
            names[0],
            text + others + cure,
            severity=None if mostly else "note",
        )


def skf_warnings(bearings: list[LoadedBearing], viscosity: Floats) -> Iterator[Finding]:
    """One of each for all bearings, which share their model and their oil."""
    if others := [at.bearing.table.path for at in bearings if not at.skf]:
        text = "Pitchline has no SKF constants for thrust bearings, so the loss is Palmgren's"
        also = f"; also in {', '.join(others[1:])}" if others[1:] else ""
        yield always("bearing-friction-fallback", others[0], text + also)
    if first := next((at for at in bearings if at.skf), None):
        low, high = VISCOSITIES
        outside = (viscosity < low) | (viscosity > high)
        yield Finding(
            "out-of-range",
            "bearings.friction",
            _matters(first, outside, first.mounting.speed, _SHARE_OF_TURNS),
            lambda: (
                f"SKF's friction model holds from {low:g} to {high:g} cSt, and the viscosity "
                f"reaches {viscosity.max() if viscosity.max() > high else viscosity.min():.4g}"
            ),
            affects="bearing loss",
        )


def bearing_warnings(at: LoadedBearing, viscosity: Floats) -> Iterator[Finding]:
    table, speed = at.bearing.table, at.mounting.speed
    where, running = table.path, (speed > 0) & (at.duty.hours > 0)
    usage, kappa = at.load / at.rating("dynamic_rating"), viscosity / at.reference_viscosity
    fastest = _FASTEST_THRUST if at.bearing.thrust_only else _FASTEST

    if not table.has("dynamic_rating"):
        yield always(
            "bearing-not-rated", where, "has no dynamic_rating, so its life is not known; give it"
        )
    elif at.fatigue_limit is None:
        text = "has no static_rating or fatigue_limit, so its life takes no account of the oil"
        text += "; give one of them"
        yield always("bearing-basic-life-only", where, text, affects="bearing life")
    elif table.has("fatigue_limit"):
        yield Finding(
            "out-of-range",
            table.key("fatigue_limit"),
            at.fatigue_limit < _LEAST_FATIGUE_LIMIT * at.rating("dynamic_rating"),
            lambda: "is under a thousandth of the dynamic rating; check it, for both are in N",
        )
    yield Finding(
        "out-of-range",
        where,
        _matters(at, kappa < LEAST_KAPPA, at.modified_damage(viscosity), _SHARE_OF_DAMAGE),
        lambda: (
            f"the viscosity ratio falls to {kappa[running].min():.2g}, and the modified life "
            f"holds from {LEAST_KAPPA:g}; it is taken there, and may be too long. Use a thicker oil"
        ),
        affects="bearing life",
        cause="a thin oil film in the bearings",
    )
    yield Finding(
        "out-of-range",
        where,
        running & (usage > 0.5),
        lambda: (
            f"the load reaches {usage[running].max():.3g} times the dynamic rating, and the "
            "life equation holds up to 0.5; choose a larger bearing, or check the rating, "
            "which is in N"
        ),
        cause=_OVERLOAD,
    )
    yield Finding(
        "out-of-range",
        where,
        speed * at.bearing.mean_diameter > fastest,
        lambda: (
            f"speed times mean diameter exceeds {fastest:,.0f} mm/min; life and friction "
            "leave out the centrifugal forces that count there. Ask the bearing's maker"
        ),
        cause="fast bearings",
    )
    yield Finding(
        "bearing-overloaded",
        where,
        at.static_safety < 1,
        lambda: (
            f"the static safety is {one(at.static_safety):.3g}, so the raceways may be dented; "
            "choose a larger bearing, or lower the peak load"
        ),
        cause=_OVERLOAD,
    )
    if at.bearing.type == DEEP_GROOVE:
        yield _too_much_thrust(at)


def _too_much_thrust(at: LoadedBearing) -> Finding:
    """Of a deep-groove bearing, by the limits in SKF's catalogue."""
    table, rating = at.bearing.table, at.rating("static_rating")
    light = (table.number("bore") <= _SMALL_BORE) | (at.bearing.stated_series in _LIGHT_SERIES)
    beyond_factors = at.axial > 0.5 * rating
    return Finding(
        "out-of-range",
        table.path,
        beyond_factors | (light & (at.axial > 0.25 * rating)),
        lambda: (
            "the thrust exceeds half the static rating, where the load factors end; "
            "choose a bearing for thrust"
            if beyond_factors.any()
            else "the thrust exceeds a quarter of the static rating, the limit of a small or "
            "light bearing; choose a heavier one"
        ),
        cause="thrust on ball bearings",
    )
