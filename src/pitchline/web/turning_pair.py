"""A profile pair as the page needs it: its parts at each angle, and the sliders of a cam."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pitchline.analysis.profile_pair.pair import MatingProfiles
from pitchline.case.profile_pair import ProfilePair
from pitchline.formulas.profiles.curve import Points
from pitchline.report.profile_pair.drawing import solid_outline
from pitchline.web.controls import Slider, slider
from pitchline.web.scales import shown_slider

_BOUNDED_EVERY = 12  # angles


def live_pair(case: ProfilePair) -> dict[str, Any]:
    with np.errstate(all="ignore"):
        pair = MatingProfiles(case)
        return {"turning": _turning(pair), "sliders": list(map(shown_slider, _sliders(case)))}


def _rows(points: Points) -> Any:
    return np.column_stack([points.real, points.imag]).round(4).tolist()


def _turning(pair: MatingProfiles) -> dict[str, Any]:
    touch, on, follower = pair.touch, pair.active, pair.case.driven
    angle, position = touch.angle[on], touch.position[on]
    size = float(np.abs(touch.point[on]).max())
    outlines = [solid_outline(curve, size) for curve in pair.seats[0].curves]
    swept = np.concatenate(
        [
            outlines[0] * np.exp(1j * angle[::_BOUNDED_EVERY, None]),
            touch.guide.place(outlines[1], position[::_BOUNDED_EVERY, None]),
            [[0, pair.pivot or 0]],
        ],
        axis=None,
    )
    middle = outlines[1][:-1].mean()
    # A translating follower's stem, or a rotating one's arm.
    mounting = np.array([middle, middle + 4j * size if pair.pivot is None else 0])
    return {
        "outlines": [_rows(outline) for outline in outlines],
        "mounting": _rows(mounting),
        "pivot": pair.pivot,
        "bounds": [swept.real.min(), swept.imag.min(), swept.real.max(), swept.imag.max()],
        "near": min(size / 2, 1.5 * (follower.radius or size)),
        "angle_deg": np.degrees(angle).round(4).tolist(),
        # In mm along +y, or in degrees anticlockwise.
        "position": (position * (np.degrees(touch.guide.spin) or 1)).round(4).tolist(),
        "contact": _rows(touch.point[on]),
        "normal": _rows(touch.normal[on]),
    }


def _sliders(case: ProfilePair) -> Iterator[Slider]:
    cam, follower = case.driver, case.driven
    if not cam.is_from_motion:
        return
    if cam.base_radius is not None:
        yield _length("Base radius, mm", "driver.base_radius", cam.base_radius)
    if cam.max_pressure_angle is not None:
        sets = _sets("driver.max_pressure_angle")
        yield slider("Pressure angle limit, °", cam.max_pressure_angle, 10, 50, 0.5, sets)
    if cam.min_curvature_radius is not None:
        label = "Least radius of curvature, mm"
        yield _length(label, "driver.min_curvature_radius", cam.min_curvature_radius)
    if follower.radius is not None:
        yield _length("Follower's radius, mm", "driven.radius", follower.radius)
        if not follower.rotates:
            reach, step = np.ceil(follower.radius), _step(follower.radius)
            yield slider("Offset, mm", follower.offset, -reach, reach, step, _sets("driven.offset"))


def _sets(path: str) -> list[dict[str, Any]]:
    return [{"path": path, "offset": 0, "factor": 1}]


def _step(length: float) -> float:
    return float(10 ** np.floor(np.log10(length / 20)))


def _length(label: str, path: str, value: float) -> Slider:
    """From about half the value to twice it."""
    step = _step(value)
    low, high = (round(step * round(share * value / step), 9) for share in (0.5, 2))
    return slider(label, value, low, high, step, _sets(path)) | {"min": low}
