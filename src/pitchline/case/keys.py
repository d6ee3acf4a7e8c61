"""Every key of a case, for mypy to check. Written by scripts/case_keys.py."""

from typing import Literal, TypeAlias, cast, get_args

Key: TypeAlias = Literal[
    "B1", "B2", "C_B", "C_R", "F_betax", "I", "J", "K_A", "K_B", "K_Falpha", "K_Fbeta", "K_H",
    "K_Halpha", "K_Hbeta", "K_He", "K_Hma", "K_Hmc", "K_Hpf", "K_Hpm", "K_gamma", "K_o", "K_prime",
    "K_s", "K_v", "S_B", "S_F", "S_H", "S_intS", "S_lambda", "X_W", "Y", "Y0", "Y_B", "Y_DT", "Y_F",
    "Y_M", "Y_N", "Y_NT", "Y_RrelT", "Y_S", "Y_ST", "Y_X", "Y_Z", "Y_beta", "Y_deltarelT",
    "Y_theta", "Z_B", "Z_D", "Z_E", "Z_H", "Z_L", "Z_N", "Z_NT", "Z_R", "Z_W", "Z_X", "Z_beta",
    "Z_eps", "Z_v", "accuracy_edition", "accuracy_grade", "addendum", "adjusted", "agma",
    "agma_grade", "allow", "allowable_bending_stress", "allowable_contact_stress",
    "allowable_pressure", "alternates", "ambient_temperature", "amplitude", "angle", "angle_range",
    "application_factor", "area", "arm_length", "arrangement", "axial_force", "ball_diameter",
    "base", "base_oil", "base_radius", "bearing", "bearing_life", "bearing_static_safety",
    "bearings", "bore", "bore_diameter", "boundary_coefficient", "boundary_layer_factor",
    "by_temperature", "c_gamma_alpha", "c_gamma_beta", "c_prime", "center_distance",
    "center_distance_tolerance", "churning", "cleanliness", "closed", "clutch", "coefficient",
    "constant_mesh", "contact", "contact_angle", "contact_pattern", "contamination_factor",
    "cooler", "cooler_opens", "cooler_temperature", "core_hardness", "count", "coupling_position",
    "critical_service", "crowning", "cutter_shift", "cutter_teeth", "cycles", "datum_distance",
    "dedendum", "density", "depth", "description", "diameter", "diametral_pitch", "double_helical",
    "double_pair_coefficient", "driven", "driver", "duration", "duty", "dwell", "dynamic_rating",
    "e", "eccentricity", "edition", "efficiency", "emissivity", "enclosure", "end", "end_relief",
    "end_relief_length", "ends", "f0", "f_Hbeta", "f_ZCa", "f_eps", "f_falpha", "f_ma", "f_pt",
    "f_sh", "face_load", "face_load_factor", "face_width", "factors", "fall", "fan", "fan_share",
    "fatigue_limit", "feedback", "file", "fillet_radius", "film_correction", "finish",
    "fluid_coefficient", "force", "format", "friction", "friction_coefficient", "friction_range",
    "gear", "gear_material", "gear_positions", "gearing", "grade", "grease_viscosity", "hand",
    "hardness", "heat_transfer_coefficient", "height", "helix_angle", "helix_slope",
    "helix_tolerance", "hours", "hours_column", "hours_per_year", "housing", "housing_area",
    "housing_resistance", "hydraulic_length", "idler", "immersion_depth", "inertia", "inner_radius",
    "input", "internal", "jet_flow", "jet_side", "jet_speed", "joint_safety", "journal_factor",
    "k_flank", "k_root", "key", "kind", "lambda_GFP", "law", "least_film", "length", "lift",
    "limited_pitting", "lining", "load", "load_factor", "load_share", "load_split", "locating",
    "lubricant_factor", "lubrication", "mass", "material", "max_accuracy_grade", "max_axial_length",
    "max_contact_pressure", "max_face_load_factor", "max_hardness", "max_loss",
    "max_oil_temperature", "max_outer_radius", "max_pressure_angle", "max_roughness_ra",
    "max_slip_torque", "max_temperature", "max_tooth_temperature", "max_torque_spread",
    "max_transmission_error", "max_width_ratio", "mean_speed", "mesh_height", "method",
    "micropitting_load_stage", "min_contact_ratio", "min_curvature_radius", "min_teeth",
    "misalignment", "missing", "model", "module", "modules", "motion", "name", "objectives",
    "offset", "oil", "oil_level", "optimize", "order", "outer_diameter", "outer_radius",
    "outflow_factor", "output", "outside", "overload_safety", "paired", "phase", "pinion_shaft",
    "planet", "planet_rim", "planets", "plastic", "points", "poisson", "position", "position_angle",
    "positions", "power", "power_column", "pressure_angle", "pressure_exponent", "pressure_model",
    "profile_crowning", "profile_shift", "profile_slope", "program", "protuberance", "quality",
    "rack", "rack_speed", "radius", "ramp_angle", "rate", "rating", "ratio", "ratio_tolerance",
    "reliability", "relief_shape", "require", "resolution", "rim_thickness", "ring",
    "ring_material", "rise", "root_radius", "root_relief", "root_relief_length",
    "root_roughness_rz", "rotation", "roughness_ra", "roughness_rz", "rules", "running_share",
    "scale", "scuffing_load_stage", "seal", "sections", "seed", "segment", "self_locking_angle",
    "series", "service_life", "shaft", "shaft_safety", "shape", "sheet", "shift_sum", "side",
    "sigma_FP", "sigma_Flim", "sigma_HP", "sigma_Hlim", "slices", "slip", "slip_torque", "span",
    "specific_heat", "speed", "speed_column", "speed_exponent", "speed_fluctuation", "spline",
    "spring_rate", "stage", "start", "static_rating", "step_up", "stroke", "sun", "supply",
    "surfaces", "table", "teeth", "teeth_spanned", "temperature", "tensile_strength",
    "thermal_conductivity", "thickness", "thickness_allowance", "thickness_tolerance", "thrust",
    "thrust_direction", "time_column", "tip_diameter", "tip_relief", "tip_relief_length",
    "tip_rounding", "torque", "torque_column", "torsion_rate", "treatment", "type", "units", "vary",
    "viscosity_100", "viscosity_40", "volume", "wear", "wear_coefficient", "wear_exponent",
    "wear_life", "wear_limit", "wear_resistance", "wear_scatter", "web_width", "wet", "width",
    "width_ratio", "wind", "wind_speed", "windage", "worn_in_life", "yield_strength",
    "youngs_modulus",
]  # fmt: skip
_KNOWN = frozenset(get_args(Key))


def case_keys(*names: Key) -> tuple[Key, ...]:
    """For a loop, in which mypy would otherwise take them for any text."""
    return names


def as_key(name: str) -> Key:
    """For a computed name, which can only be checked as it is used."""
    if name not in _KNOWN:
        raise KeyError(name)
    return cast(Key, name)
