"""The classes of material that REXS names, as treatments of a case."""

from dataclasses import dataclass

from pitchline.formulas.rating.materials import Limits


@dataclass(frozen=True)
class Treatment:
    nearest: str  # among those of a case
    limits: Limits | None = None  # of quality MQ, where they are not those of `nearest`
    brinell: bool = False  # the limits' hardness is HB, not HV


# The limits are those of ISO 6336-5 table 1; docs/reference/rexs.md says how far they are checked.
_CAST_STEEL = Treatment("normalized", Limits((140, 210), (0.986, 131), (0.313, 62)), True)
_TEMPERED_CAST_STEEL = Treatment("through-hardened", Limits((200, 360), (1.276, 298), (0.364, 161)))
_MALLEABLE = Treatment("nodular-cast-iron", Limits((135, 250), (1.371, 143), (0.345, 77)), True)
_NITROCARBURIZED = Treatment(
    "nitrided-through-hardened", Limits((300, 450), (1.167, 425), (0.653, 94))
)
_CARBURIZED, _NITRIDED = Treatment("case-carburized"), Treatment("nitrided")
_TEMPERED, _NORMALIZED = Treatment("through-hardened"), Treatment("normalized")
_NODULAR, _GREY = Treatment("nodular-cast-iron"), Treatment("grey-cast-iron")
NON_FERROUS = Treatment("bronze")  # has no limits of its own

HEAT_TREATMENTS = {
    "case_hardened_wrought_steel": _CARBURIZED,
    "flame_or_induction_hardened_steel": Treatment("induction-hardened"),
    "nitrided_steel": _NITRIDED,
    "nitrided_through_hardened_steel": Treatment("nitrided-through-hardened"),
    "nitrocaburized_wrought_steel": _NITROCARBURIZED,  # as REXS spells it
    "nitrocarburized_wrought_steel": _NITROCARBURIZED,
    "through_hardened_wrought_steel": _TEMPERED,
    "through_hardened_cast_steel": _TEMPERED_CAST_STEEL,
    "normalized_wrought_low_carbon_steel": _NORMALIZED,
    "normalized_cast_steel": _CAST_STEEL,
    "black_malleable_cast_iron": _MALLEABLE,
    "nodular_cast_iron_perlitic_or_bainitic_structure": _NODULAR,
    "nodular_cast_iron_ferritic_structure": _NODULAR,
    "grey_cast_iron": _GREY,
}
# These say what a material is, but not how a gear of it was treated.
TYPE_ATTRIBUTES = (
    "material_type_fkm_2012",
    "material_type_din_743_2012",
    "material_type_din_6892_2012",
)
MATERIAL_TYPES = {
    "case_hardened_steel": _CARBURIZED,
    "case_hardening_steel": _CARBURIZED,
    "case_hardening_steel_blank_hardened_condition": _CARBURIZED,
    "cr_ni_mo_case_hardening_steel": _CARBURIZED,
    "nitriding_steel": _NITRIDED,
    "nitriding_steel_quenched_tempered_condition": _NITRIDED,
    "heat_treatable_steel_quenched_tempered_condition": _TEMPERED,
    "quenched_and_tempered_steel": _TEMPERED,
    "steel_for_bigger_forgings": _TEMPERED,
    "tempered_steel": _TEMPERED,
    "bright_steel": _NORMALIZED,
    "heat_treatable_steel_normalized_condition": _NORMALIZED,
    "stainless_steel": _NORMALIZED,
    "structural_steel": _NORMALIZED,
    "unalloyed_structural_steel": _NORMALIZED,
    "weldable_fine_grained_structural_steel_normalized_condition": _NORMALIZED,
    "cast_steel": _CAST_STEEL,
    "heat_treatable_cast_steel": _TEMPERED_CAST_STEEL,
    "malleable_cast_iron": _MALLEABLE,
    "cast_iron_with_spheroidal_graphite": _NODULAR,
    "gray_iron_with_graphite_spheroids": _NODULAR,
    "cast_iron_with_lamellar_graphite": _GREY,
    "gray_iron_with_graphite_flakes": _GREY,
    "cast_aluminium_alloy": NON_FERROUS,
    "wrought_aluminium_alloy": NON_FERROUS,
}
