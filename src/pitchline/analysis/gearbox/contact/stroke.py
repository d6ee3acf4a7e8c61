"""What is assumed about the way that a rack goes back and forth."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox.duty import Duty, at_any_point
from pitchline.analysis.gearbox.train.gear_train import Train


def stroke_warnings(train: Train, duty: Duty) -> Iterator[Finding]:
    stage = train.stages[-1]
    if stage.rack is None:
        return
    table, pair, used = stage.table, stage.meshes[0].pair, duty.working & (duty.hours > 0)
    yield Finding(
        "stroke-assumed",
        table.key("stroke"),
        at_any_point(used) & (not table.has("stroke")),
        lambda: (
            f"it is taken as one turn of the pinion, {one(stage.stroke):.4g} mm; the rack lasts "
            "longer on a longer stroke, and both last less on a shorter one, so give the real one"
        ),
        affects="fatigue",
    )
    moves = (duty.hours > 0) & (duty.speed != 0)
    both_ways = at_any_point(moves & (duty.speed > 0)) & at_any_point(moves & (duty.speed < 0))
    both_flanks = at_any_point(used & (duty.torque > 0)) & at_any_point(used & (duty.torque < 0))
    yield Finding(
        "return-assumed",
        "duty",
        at_any_point(used) & ~both_ways & ~both_flanks,
        lambda: (
            "the way back is taken to load the same flanks, as in a lift; if the force reverses, "
            "the roots bear up to 30 % less: add a point with negative speed and load"
        ),
        affects="S_F",
    )
    in_mesh = pair.total_ratio * np.pi * pair.system.transverse_module
    yield Finding(
        "out-of-range",
        table.key("stroke"),
        stage.stroke < in_mesh,
        lambda: (
            f"a tooth stays in mesh for {one(in_mesh):.3g} mm, longer than the stroke; losses and "
            "wear are those of whole passes, and fretting is not covered. "
            "Confirm the life by a test"
        ),
    )
