"""Cases that state a task, whose search chooses its own variables."""

from pitchline.case.three_shaft import ThreeShaft
from pitchline.case.wind_gearbox import LEAST_MASS, MOST_EFFICIENCY, WindGearbox
from pitchline.report import units
from pitchline.report.wording import exact, power
from pitchline.web.suggestions.offer import Offer, OfferedGoal


def three_shaft_offer(case: ThreeShaft) -> Offer:
    ratios = ", ".join(exact(gear.ratio) for gear in case.gear)
    return Offer(
        f"the least centre distance that carries {units.given(case.torque, 'N·m')} within the "
        f"allowable stresses. It chooses the teeth, module, helix angle and profile shifts of "
        f"each pair, and meets the ratios {ratios} within {exact(100 * case.ratio_tolerance)} %"
    )


def wind_offer(case: WindGearbox) -> Offer:
    purpose = (
        f"the lightest gearbox that steps {power(1000 * case.power)} at {exact(case.speed)} rpm "
        f"up by {exact(case.step_up)} under the wind rules. It splits the ratio over a planetary "
        "stage and two helical ones, chooses their teeth, modules and widths, and adds shafts, "
        "bearing ratings and a cooler"
    )
    goals = [
        OfferedGoal(LEAST_MASS, "Least mass", "always", ticked=True),
        OfferedGoal(MOST_EFFICIENCY, "Highest efficiency", "shows the trade-off"),
    ]
    return Offer(purpose, goals)
