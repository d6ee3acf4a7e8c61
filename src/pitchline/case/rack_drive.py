"""What a train that ends in a rack has to agree on."""

from collections.abc import Sequence

from pitchline.case.base import refuse
from pitchline.case.duty import DutyPoint
from pitchline.case.shafts import ShaftInput
from pitchline.case.stages import StageInput


def check_rack(
    stages: Sequence[StageInput], duty: Sequence[DutyPoint], shafts: Sequence[ShaftInput]
) -> None:
    for number, stage in enumerate(stages[:-1], 1):
        if stage.has_rack:
            refuse("a rack ends the train, so its stage must be the last", f"stage.{number}.driven")
    last = stages[-1]
    if not last.has_rack:
        for number, point in enumerate(duty, 1):
            for key in point.given("force", "rack_speed"):
                refuse(
                    'needs a last stage with driven = { teeth = "rack" }', f"duty.{number}.{key}"
                )
        return
    if last.idler and (pinion := stages[-2].driven) and pinion.internal:
        refuse("an internal gear cannot mesh with a rack", f"stage.{len(stages)}.idler")
    if len(shafts) > len(stages):
        refuse(
            f"is one too many; a rack has no shaft, and its pinion is on shaft {len(stages)}",
            f"shaft.{len(stages) + 1}",
        )
    for number, point in enumerate(duty, 1):
        if point.side == "output" and point.given("speed", "torque", "file"):
            refuse(
                "a rack has no rpm or torque; give its rack_speed and force in a duty point, or "
                "the speed and load at the input",
                f"duty.{number}.side",
            )
        if point.side == "input" and point.given("force", "rack_speed"):
            refuse("force and rack_speed are the rack's; leave it out", f"duty.{number}.side")
