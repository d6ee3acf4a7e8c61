"""Collects the components and relations of a model, and gives each value its unit."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pitchline.files.rexs.model import Attribute, Component, Ref, Relation, RexsModel

VERSION = "1.6"
_DIGITS = 13  # drops the noise of radians and back
_IDS_BY_UNIT = {
    "mm": """center_distance common_face_width face_width normal_module tip_diameter root_diameter
        inner_diameter outer_diameter length support_vector u_coordinate_on_shaft
        u_coordinate_on_shaft_inner_side u_coordinate_on_shaft_outer_side inner_diameter_begin
        inner_diameter_end outer_diameter_begin outer_diameter_end tooth_tip_chamfer tip_radius
        tip_relief_depth helix_crowning_amount_datum_face helix_crowning_amount_non_datum_face
        tip_relief_evaluation_reference tip_relief_datum_length tip_relief_datum_diameter
        root_relief_depth root_relief_evaluation_reference root_relief_datum_length
        root_relief_datum_diameter root_form_diameter profile_crowning_at_root
        profile_crowning_at_tip diameter_where_profile_crowning_root_is_specified
        diameter_where_profile_crowning_tip_is_specified profile_highest_point profile_slope
        profile_evaluation_start profile_evaluation_end helix_slope
        diameter_where_profile_slope_amount_is_specified end_relief_depth_datum_face
        end_relief_depth_non_datum_face end_relief_length_datum_face
        end_relief_length_non_datum_face u_axis_vector w_axis_vector
        chordal_tooth_thickness_upper_deviation chordal_tooth_thickness_lower_deviation
        diameter_of_measuring_ball_or_pin""",
    "deg": "helix_angle_reference_diameter normal_pressure_angle rotating_angle_around_neg_u_axis",
    "mum": """arithmetic_average_roughness_flank averaged_peak_to_valley_height_flank
        averaged_peak_to_valley_height_root""",
    "C": "temperature_lubricant",
    "h": "operating_time",
    "%": "operating_time_fraction",
    "1 / min": "rotational_speed",
    "N": "force_u_direction force_v_direction force_w_direction",
    "kN": "radial_dynamic_load_rating radial_static_load_rating fatigue_limit_load",
    "N m": "torque_around_u_axis",
    "N / m": "axial_stiffness radial_stiffness",
    "N mm / rad": "bending_stiffness rotational_stiffness",
    "N / mm^2": """elastic_modulus endurance_limit_flank endurance_limit_root tensile_strength
        yield_strength""",
    "kg / dm^3": "density density_at_15_degree_celsius",
    "mm^2 / s": "viscosity_at_40_degree_celsius viscosity_at_100_degree_celsius",
    "HV": "surface_hardness_vickers",
    "J / (kg K)": "thermal_capacity",
    "W / (m K)": "thermal_conductivity",
}
_UNITS = {name: unit for unit, names in _IDS_BY_UNIT.items() for name in names.split()}


def attributes(**values: Any) -> dict[str, Attribute]:
    """Those that are None are left out."""
    return {
        name: Attribute(_plain(value), _UNITS.get(name, "none"))
        for name, value in values.items()
        if value is not None
    }


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(entry) for entry in value]
    if isinstance(value, np.ndarray):  # a batch of one
        value = float(value.item())
    return float(f"{value:.{_DIGITS}g}") + 0.0 if isinstance(value, float) else value


@dataclass(frozen=True)
class Place:
    """u runs along the shafts, toward rising position, and w is up; so v is to the left."""

    u: float = 0.0
    v: float = 0.0
    w: float = 0.0

    def along(self, distance: float) -> "Place":
        return Place(self.u + distance, self.v, self.w)

    def across(self, distance: float, angle: float) -> "Place":
        """`angle` is in radians, counted as a case's position_angle."""
        return Place(self.u, self.v - distance * np.cos(angle), self.w + distance * np.sin(angle))


@dataclass
class Builder:
    model: RexsModel = field(default_factory=lambda: RexsModel(VERSION, application="Pitchline"))

    @property
    def unit(self) -> Component:
        return self.model.components[0]

    def add(self, kind: str, name: str, at: Place | None = None, /, **values: Any) -> Component:
        if at is not None:
            values |= {
                "reference_component_for_position": 1,
                "support_vector": [round(float(part), 9) for part in (at.u, at.v, at.w)],
                "u_axis_vector": [1.0, 0.0, 0.0],
                "w_axis_vector": [0.0, 0.0, 1.0],
            }
        component = Component(len(self.model.components) + 1, kind, name, attributes(**values))
        self.model.components.append(component)
        return component

    def relate(self, kind: str, order: int | None = None, /, **roles: Component) -> None:
        refs = [Ref(component.id, role) for role, component in roles.items()]
        self.model.relations.append(Relation(len(self.model.relations) + 1, kind, refs, order))

    def part(
        self, whole: Component, kind: str, name: str, at: Place | None = None, /, **values: Any
    ) -> Component:
        component = self.add(kind, name, at, **values)
        self.relate("assembly", assembly=whole, part=component)
        return component

    def refer(self, origin: Component, referenced: Component | None) -> None:
        if referenced is not None:
            self.relate("reference", origin=origin, referenced=referenced)
