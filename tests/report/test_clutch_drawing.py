import numpy as np
import pytest
from matplotlib.path import Path

import pitchline
from pitchline.report.clutch.drawing import section
from pitchline.report.drawings import lay_out

DISC = {"shape": "disc", "inner_radius": 70, "outer_radius": 110}
CONE = {"shape": "cone", "inner_radius": 60, "outer_radius": 75, "angle": 45}
SPHERE = {"shape": "sphere", "radius": 50}
OPENS_LEFT = {"shape": "points", "points": [[0, 30], [-10, 40], [-12, 50], [-24, 60]]}


def drawn(segment, **keys):
    case = {"kind": "clutch", "friction_coefficient": 0.3, "axial_force": 2000} | keys
    return section(pitchline.analyze(case | {"segment": [segment]}))


def outlines(drawing, style):
    return [shape.points for shape in drawing.shapes if shape.style == style]


def test_a_cone_is_drawn_and_dimensioned_as_the_case_gives_it():
    drawing = drawn(CONE)

    upper, lower = outlines(drawing, "contact")
    assert upper[[0, -1], 1] == pytest.approx([60, 75])
    assert np.ptp(upper[:, 0]) == pytest.approx(15)
    assert lower == pytest.approx(upper * (1, -1))
    labels = {text for _, _, text in drawing.labels}
    assert labels >= {"Ø 150.0 mm", "Ø 120.0 mm", "15.00 mm", "45.0° to the axis", "2,000 N"}
    assert "schematic" in drawing.caption


@pytest.mark.parametrize("segment", [DISC, CONE, SPHERE, OPENS_LEFT], ids=lambda s: s["shape"])
def test_the_force_presses_two_hatched_halves_together_at_the_surface(segment):
    drawing = drawn(segment)
    line, force = outlines(drawing, "contact")[0], outlines(drawing, "force")[0]
    outer, lining, inner = (Path(outlines(drawing, s)[0]) for s in ("cut-0", "lining", "cut-1"))
    push = 0.01 * np.sign(force[1] - force[0])
    on_surface = line[len(line) // 3]

    assert outer.contains_point(on_surface + push)
    assert lining.contains_point(on_surface - push)
    assert not outer.contains_points(inner.vertices).any()
    assert sum(style == "hatch" and bool(data) for style, data in lay_out(drawing).paths) == 4
    left, bottom, right, top = drawing.window
    assert all(left < x < right and bottom < y < top for x, y, _ in drawing.labels)
