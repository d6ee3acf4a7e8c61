"""A small run of every job but the analysis of a gearbox, shown in US units."""

from support import example, pair_case

import pitchline
from pitchline.case.paths import with_values

WIDTH, MODULE, RELIEF = "stage.1.face_width", "stage.1.module", "stage.1.driver.tip_relief"
RIGID = {"contact": {"model": "rigid"}}
THREE_SHAFT = {
    "kind": "three-shaft",
    "torque": 400,
    "constant_mesh": {"width_ratio": 0.25, "load_factor": 1.2, "helix_angle": 25, "modules": [4]},
    "gear": [{"ratio": 3}],
}


def us(case, **values):
    return with_values(pitchline.load(case), {"units": "us"} | values)


def search(objectives, vary, **tables):
    case = pair_case(optimize={"objectives": objectives, "vary": vary}, **tables)
    return pitchline.optimize(us(case))


def coarse(name):
    return us(example(name), **{"wear.resolution": 0.25})


def loss_fit():
    table = {"speed": [1000, 2000, 3000], "torque": 100, "loss_w": [62, 110, 170]}
    return pitchline.fit(us(pair_case(**RIGID)), table, "oil.lubricant_factor")


def wear_fit():
    case = us(pair_case(wear={"resolution": 0.25, "film_correction": False}))
    return pitchline.fit(case, {"hours": [50, 100], "gear": "driver", "wear_um": [9, 15]}, None)


def sweep(vary):
    columns = ["mass_kg", "mean_losses_w.total", "stages.1.meshes.1.center_distance_mm"]
    return pitchline.sweep(us(pair_case(**RIGID)), vary, columns=columns, workers=1)


QUICK = {
    "clutch": lambda: pitchline.analyze(us(example("exponential-clutch"))),
    "disc clutch": lambda: pitchline.analyze(us(example("disc-clutch"))),
    "cam": lambda: pitchline.analyze(us(example("cam-tappet"))),
    "cam wear": lambda: pitchline.simulate_wear(coarse("cam-tappet"), hours=20),
    "gear wear": lambda: pitchline.simulate_wear(coarse("minimal"), hours=20),
    "loss fit": loss_fit,
    "sweep": lambda: sweep({WIDTH: [12.7, 25.4], MODULE: [3, 4]}),
    "three-shaft": lambda: pitchline.optimize(us(THREE_SHAFT)),
    "search": lambda: search(
        ["min mass_kg", "max min_S_F"], {WIDTH: {"values": [10, 20, 30]}}, **RIGID
    ),
    "no design": lambda: search(
        ["min mass_kg"], {WIDTH: {"values": [10, 20]}}, require={"max_loss": 1}, **RIGID
    ),
}
SLOW = {
    "roller": lambda: pitchline.analyze(us(example("cam-roller"))),
    "plastic wear": lambda: pitchline.simulate_wear(coarse("plastic-gear"), hours=20),
    "wear fit": wear_fit,
    "relief": lambda: search(
        ["min max_transmission_error_um"], {RELIEF: {"values": [0, 0.01, 0.02]}}
    ),
    "wind": lambda: pitchline.optimize(
        us({"kind": "wind-gearbox", "power": 100, "speed": 50, "step_up": 30})
    ),
}
