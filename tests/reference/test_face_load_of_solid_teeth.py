"""The load across the face, against two spur teeth of eight-node solid elements.

This is a calculation, and `LOCAL_SHARE` was fitted to one like it, of a 23-tooth gear.
"""

import itertools
from functools import cache

import numpy as np
import pytest
from scipy import linalg, sparse
from support import pair_case

import pitchline

TEETH, MODULE, ALPHA, LINE_LOAD = 60, 4.0, np.radians(20), 289.0
YOUNG, POISSON = 206e3, 0.3
SHEAR, LAME = YOUNG / (2 + 2 * POISSON), YOUNG * POISSON / (1 + POISSON) / (1 - 2 * POISSON)
SLICES = 25
# The load is spread over an element, which is about twice as wide as the Hertz contact.
UNRESOLVED = np.log(2) / (np.pi * YOUNG / (2 - 2 * POISSON**2))


def half_thickness(height):
    """Of the involute tooth, above a root circle that lies 5 mm under the pitch point."""
    pitch = TEETH * MODULE / 2
    radius = pitch - 5 + height
    angle = np.arccos(pitch * np.cos(ALPHA) / radius)
    fillet = 1.52 - np.sqrt(1.52**2 - min(height - 1.52, 0) ** 2)
    return radius * (np.pi / 2 / TEETH + np.tan(ALPHA) - ALPHA - np.tan(angle) + angle) + fillet


@cache
def section():
    """The tooth on a clamped block: ∫ a·b dA for a, b in (∂N/∂x, ∂N/∂y, N), and the loaded node."""
    across = np.array([-1, -0.65, -0.3, 0, 0.3, 0.6, 0.84, 1])
    heights = [0, 0.3, 0.8, 1.5, 2.3, 3.1, 3.9, 4.5, 5, 5.5, 6.2, 7.4, 9]
    tooth = [[(half_thickness(y) * share, y) for share in across] for y in heights]
    columns = [-22, -14, -9.5, -7.2, *(half_thickness(0) * across), 7.2, 9.5, 14, 22]
    block = [[(x, y) for x in columns] for y in (-20, -13, -8, -4.5, -2.2, -0.8, 0)]
    nodes = list(dict.fromkeys(point for row in block + tooth for point in row))
    integrals = np.zeros((3, 3, len(nodes), len(nodes)))
    right, up = np.array([-1, 1, 1, -1]), np.array([-1, -1, 1, 1])
    for low, high in [*itertools.pairwise(tooth), *itertools.pairwise(block)]:
        for j, r, s in itertools.product(range(len(low) - 1), *[(-(3**-0.5), 3**-0.5)] * 2):
            corners = [low[j], low[j + 1], high[j + 1], high[j]]
            local = np.array([right * (1 + up * s), up * (1 + right * r)]) / 4
            jacobian, index = local @ corners, [nodes.index(corner) for corner in corners]
            shapes = [*np.linalg.solve(jacobian, local), (1 + right * r) * (1 + up * s) / 4]
            products = np.einsum("ai,bj->abij", shapes, shapes) * np.linalg.det(jacobian)
            integrals[:, :, *np.ix_(index, index)] += products
    free = [i for i, (x, y) in enumerate(nodes) if y > -20 and abs(x) < 22]
    return integrals[:, :, *np.ix_(free, free)], free.index(nodes.index((half_thickness(5), 5)))


@cache
def compliance(width):
    """mm/N between the pitch points of all slices of one tooth."""
    (areas, loaded), step = section(), width / (SLICES - 1)
    along, shapes = np.zeros((2, 2, SLICES, SLICES)), np.array([[1, 1], [-2 / step, 2 / step]]) / 2
    for i in range(SLICES - 1):
        along[:, :, i : i + 2, i : i + 2] += step * np.einsum("ai,bj->abij", shapes, shapes)
        along[0, 0, i : i + 2, i : i + 2] += step / 12 * np.array([[1, -1], [-1, 1]])
    products = {
        (a, b): sparse.kron(sparse.csr_array(along[a // 2, b // 2]), sparse.csr_array(areas[a, b]))
        for a, b in np.ndindex(3, 3)
    }
    trace, unit = sum(products[a, a] for a in range(3)), np.eye(3)
    stiffness = sparse.tril(
        sum(
            sparse.kron(
                LAME * products[a, b] + SHEAR * (products[b, a] + (a == b) * trace),
                np.outer(unit[a], unit[b]),
                format="csr",
            )
            for a, b in products
        )
    )
    below = stiffness.row - stiffness.col
    band = np.zeros((below.max() + 1, stiffness.shape[0]))
    band[below, stiffness.col] = stiffness.data
    angle = ALPHA - np.pi / 2 / TEETH
    force = np.kron(np.eye(len(areas[0, 0]))[loaded], [np.cos(angle), np.sin(angle), 0])
    forces = np.kron(np.eye(SLICES), force)
    return forces @ linalg.solveh_banded(band, forces.T, lower=True)


def peak_of_solid_teeth(width, gap):
    widths = np.r_[0.5, np.ones(SLICES - 2), 0.5] * width / (SLICES - 1)
    both, touching = 2 * compliance(width) + np.diag(UNRESOLVED / widths), np.arange(SLICES)
    while True:
        sides = np.c_[np.ones(SLICES), gap][touching]
        by_approach, by_gap = linalg.solve(both[np.ix_(touching, touching)], sides).T
        forces = by_approach * (LINE_LOAD * width + by_gap.sum()) / by_approach.sum() - by_gap
        if forces.min() >= 0:
            return (forces / widths[touching]).max() / LINE_LOAD
        touching = np.delete(touching, forces.argmin())


def peak_of_slices(width, misalignment, crowning):
    """At the pitch point, where one pair carries all. Equal gears twist alike."""
    torque = LINE_LOAD * width * TEETH * MODULE / 2 * np.cos(ALPHA) / 1000
    gear = {"teeth": TEETH, "tip_rounding": 1.0}
    stage = {"module": MODULE, "face_width": width, "misalignment": misalignment}
    case = pair_case(stage, gear | {"crowning": crowning}, gear)
    result = pitchline.analyze(case | {"duty": [{"speed": 100, "torque": torque}]})
    pressure = np.array(result.stages[0].meshes[0].contact.pattern.pressure_mpa)
    load = pressure[:, pressure.shape[1] // 2] ** 2
    return load.max() / ((load[1:] + load[:-1]) / 2).mean()


@pytest.mark.parametrize("width", [10, 40])
@pytest.mark.parametrize(
    ("misalignment", "crowning", "documented"), [(0.005, 0, 0.1), (0.04, 0, 0.2), (0, 0.01, 0.1)]
)
def test_peak_load_is_as_close_as_the_method_page_says(width, misalignment, crowning, documented):
    across = np.linspace(0, 1, SLICES)
    solid = peak_of_solid_teeth(width, misalignment * across + crowning * (2 * across - 1) ** 2)
    assert peak_of_slices(width, misalignment, crowning) == pytest.approx(solid, rel=documented)
