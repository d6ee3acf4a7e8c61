"""What a gear's tools and their settings say of its rack and its tooth thickness."""

import math

from pitchline.files.rexs.inspection import LARGEST_ALLOWANCE, LIMITS
from pitchline.files.rexs.parts import Part, Table, first_number, times

_TOOLS = ("rack_shaped_tool", "cutter_wheel_tool")
_GENERATING_SHIFT = "generated_addendum_modification_coefficient"
_NOTHING = 1e-6  # mm or modules; rounding leaves as much


class Cutting:
    def __init__(self, gear: Part, flanks: list[Part], system: Table) -> None:
        self.gear, self.flanks = gear, flanks
        self.module: float = system["module"]
        self.pressure_angle = math.radians(system["pressure_angle"])
        tools = [*gear.refers_to(*_TOOLS)]
        tools += [tool for flank in flanks for tool in flank.linked("workpiece", "tool", *_TOOLS)]
        self.tools = tools[-1:]  # the last one cuts the root
        steps = [flank.linked("workpiece", "manufacturing_settings") for flank in flanks]
        # Up to version 1.2 the flank holds what the settings do later.
        self.last_step = [*(one[-1] for one in steps if one), *flanks]
        own = [one for tool in self.tools for one in tool.linked("tool", "manufacturing_settings")]
        tool_step = [one for some in steps for one in some if one in own]
        self.stock = first_number([*tool_step[-1:], *flanks], "machining_allowance", "mm") or 0.0

    def rack(self, root_depth: float | None) -> Table:
        """`root_depth` is the dedendum that the root diameter implies."""
        addendum = self._of_tool(
            "addendum_coefficient_reference_profile", "addendum_reference_profile"
        )
        if addendum and self.stock:  # the tool stands off, unless it is made thinner by the stock
            thinner = self._of_tool(
                "relative_machining_allowance_din_3972", "machining_allowance_din_3972"
            )
            off = (self.stock / self.module - (thinner or 0)) / math.sin(self.pressure_angle)
            addendum = root_depth or round(addendum - off, 9)
        return {
            "addendum": first_number(self.flanks, "addendum_coefficient_basic_profile"),
            "dedendum": addendum or root_depth,
            "root_radius": self._of_tool("tip_radius_factor", "tip_radius"),
            "protuberance": self._protuberance(),
        }

    def cutter(self) -> Table:
        """Of a ring."""
        cutters = [tool for tool in self.tools if tool.type == "cutter_wheel_tool"]
        count = first_number(cutters, "number_of_teeth")
        return {
            "cutter_teeth": count and round(count),
            "cutter_shift": first_number(cutters, "addendum_modification_coefficient") or None,
        }

    def thickness_allowance(self, shift: float | None, sign: int, where: str) -> float | None:
        """On the finished tooth, in mm. `sign` is -1 if the model counts shifts the other way."""
        generating = self._generating_shift() if shift is not None else None
        if shift is None or generating is None:
            allowance = _mean([self.gear.number(name, "mm") for name in LIMITS]) or 0.0
        else:
            stock = first_number(self.last_step, "machining_allowance", "mm") or 0.0
            allowance = (
                2 * self.module * math.tan(self.pressure_angle) * (sign * generating - shift)
            )
            allowance -= 2 * stock / math.cos(self.pressure_angle)
        if abs(allowance) > LARGEST_ALLOWANCE * self.module:
            text = f"the generating shift or thickness deviation of {self.gear} means an allowance"
            text += f" of {allowance:.3g} mm; it is ignored"
            self.gear.parts.note("import-implausible", f"{where}.thickness_allowance", text)
            return None
        if allowance > _NOTHING:
            text = f"the teeth of {self.gear} are read as {allowance:.3g} mm thicker than nominal"
            text += "; check that its generating shift is that of the finished gear"
            self.gear.parts.note("import-assumed", f"{where}.thickness_allowance", text)
        return round(allowance, 9) if abs(allowance) > _NOTHING else None

    def shift_by(self, allowance: float | None) -> float:
        """The generating shift less the nominal one."""
        return (allowance or 0) / (2 * self.module * math.tan(self.pressure_angle))

    def _generating_shift(self) -> float | None:
        """Exporters write 0 for "not known"."""
        limits = [f"{_GENERATING_SHIFT}_{end}_deviation" for end in ("upper", "lower")]
        middle = _mean([first_number(self.last_step, name) for name in limits])
        return first_number(self.last_step, _GENERATING_SHIFT) or middle or None

    def _protuberance(self) -> float | None:
        left = times(first_number(self.flanks, "remaining_protuberance", "mm"), 1 / self.module)
        cut = self._of_tool("protuberance_amount_factor", "protuberance_amount") or 0.0
        undercut = left or round(cut - self.stock / self.module, 9)
        return undercut if undercut > _NOTHING else None

    def _of_tool(self, factor: str, length: str) -> float | None:
        """In modules, whichever way it is given."""
        given = first_number(self.tools, factor)
        scaled = times(first_number(self.tools, length, "mm"), 1 / self.module)
        return given or (given if scaled is None else scaled)


def _mean(values: list[float | None]) -> float | None:
    given = [value for value in values if value is not None]
    return sum(given) / len(given) if given else None
