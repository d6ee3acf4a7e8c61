"""The unit of a result's key, for sweeps and searches, which show whichever keys the user names."""

import re

from pitchline.report import units

_BY_ENDING = {
    "c": "°C", "cst": "cSt", "deg": "°", "h": "h", "hz": "Hz", "k": "K", "kg": "kg",
    "kg_m3": "kg/m³", "kj": "kJ", "mm3_per_cycle": "mm³ a cycle",
    "kw": "kW", "kwh": "kWh", "kwh_per_year": "kWh a year", "l_min": "l/min",
    "m2": "m²", "m_s": "m/s", "m_s2": "m/s²", "m_s3": "m/s³", "rad_s": "rad/s",
    "rad_s2": "rad/s²", "rad_s3": "rad/s³",
    "mg": "mg", "mm": "mm", "mm_per_turn": "mm", "mm2": "mm²", "mm3": "mm³", "mpa": "MPa",
    "mrad": "mrad", "n": "N", "n_mm": "N/mm", "n_um": "N/µm", "nm": "N·m", "per_mm": "1/mm",
    "rpm": "rpm", "um": "µm", "um_per_cycle": "µm a cycle", "w": "W", "w_m2_k": "W/(m²·K)",
}  # fmt: skip
_SYMBOLS = {
    "MPa": "sigma_H sigma_H0 sigma_HG sigma_Hlim sigma_F sigma_F0 sigma_FG sigma_Flim p_dyn",
    "µm": "f_pt f_falpha f_Hbeta f_pb f_sh f_ma F_betax F_betay y_p y_f y_alpha y_beta C_eff h_min",
    "mm": "s_Fn rho_F h_Fe rho_n",
    "°C": "theta_M theta_int theta_Sint theta_Bmax theta_S",
    "K": "theta_flaint theta_flm theta_flmax theta_fl",
    "N/(mm·µm)": "c_th c_prime c_gamma_alpha c_gamma_beta",
    "N": "F_t",
    "N/mm": "w_Bt",
    "m/s": "v",
    "√MPa": "Z_E",
    "mPa·s": "eta_M",
}
_BY_SYMBOL = {symbol: unit for unit, symbols in _SYMBOLS.items() for symbol in symbols.split()}


def _ending(key: str) -> str:
    """The longest. The symbols of a standard, such as `rho_n`, carry none."""
    if key != key.lower() or re.fullmatch(r"([a-z]|rho|alpha|beta|mu|eps)_[a-z]", key):
        return ""
    return max((end for end in _BY_ENDING if key.endswith(f"_{end}")), key=len, default="")


def unit_by_ending(key: str) -> str:
    return _BY_ENDING.get(_ending(key), "")


def without_unit(key: str) -> str:
    """A key without the ending that names its unit.

    >>> [without_unit(key) for key in ("mass_kg", "max_wear_um_per_cycle", "rho_n")]
    ['mass', 'max_wear_per_cycle', 'rho_n']
    """
    ending = _ending(key)
    return key.removesuffix(f"_{ending}") + "_per_cycle" * ending.endswith("_per_cycle")


def result_unit(path: str) -> str:
    """The metric unit of a path in a result. The entries of a list or a table have its unit.

    >>> [result_unit(path) for path in ("mean_losses_w.seals", "rating.sigma_F.2", "min_S_H")]
    ['W', 'MPa', '']
    """
    found = (_BY_SYMBOL.get(key) or unit_by_ending(key) for key in reversed(path.split(".")))
    return next(filter(None, found), "").removesuffix(" a cycle")


def result_value(path: str, value: float | None) -> str:
    """With its unit."""
    return "–" if value is None else units.quantity(value, result_unit(path), 4)
