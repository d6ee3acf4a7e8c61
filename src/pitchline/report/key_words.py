"""Plain words for the keys of results and cases, in lower case and without a unit.

Most keys explain themselves once the underscores and the unit are gone. The tables hold the rest.
`key_units.py` gives the units.
"""

import re

from pitchline.analysis.verdict import part
from pitchline.report import units
from pitchline.report.key_units import result_unit, without_unit
from pitchline.report.symbol_words import SYMBOLS

# Keys of results, cases and requirements, without their unit.
_KEYS = {
    "static_S_H": "static flank safety",
    "static_S_F": "static root safety",
    "wear_life": "wear life at the first rate",
    "worn_in_life": "worn-in wear life",
    "frozen_life": "wear life at the first rate",
    "mean_losses": "power loss",
    "losses": "power loss",
    "loss": "power loss",
    "churning_parts": "churning loss",
    "energy_lost": "energy lost in a year",
    "travel": "travel per turn",
    "lag": "transmission error",
    "mean_lag": "mean transmission error",
    "drag_torque": "no-load torque",
    "bearing_safety": "static bearing safety",
    "bearing_static_safety": "static bearing safety",
    "joint_safety": "safety of keys and splines",
    "torque_spread": "spread of the slip torque",
    "torque_spread_without_feedback": "spread of the slip torque without feedback",
    "pressure": "contact pressure",
    "film": "film thickness",
    "specific_film": "specific film thickness",
    "fit_rms": "root-mean-square error of the fit",
    "ratio_tolerance": "deviation from the ratio",
    "case_carburized": "share of case-carburized gears",
    "planet_rim": "rim thickness of the planets",
    "planet_bearing_fit": "room taken by the planet bearings",
    "width_ratio": "face width over pinion diameter",
    "roughness_ra": "roughness Ra",
    "roughness_rz": "roughness Rz",
    "root_roughness_rz": "root roughness Rz",
    "youngs_modulus": "Young's modulus",
    "poisson": "Poisson's ratio",
    "shift_sum": "sum of profile shifts",
    "teeth": "number of teeth",
    "planets": "number of planets",
    "face_load": "method for the face load factor",
    "accuracy_edition": "edition of ISO 1328",
    "agma_grade": "AGMA material grade",
    "k_flank": "heat transfer coefficient of the flank",
    "k_root": "heat transfer coefficient of the root",
    "loss_factor": "gear loss factor",
    "loss_factor_ohlendorf": "gear loss factor by Ohlendorf",
    "vdi2736_wear": "wear by VDI 2736",
}
_VISCOSITIES = {"viscosity_40": 40, "viscosity_100": 100}  # °C
_SPELLING = {"center": "centre", "step up": "step-up", "self locking": "self-locking"}
_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "Gamma": "Γ", "delta": "δ", "eps": "ε", "eta": "η",
    "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "rho": "ρ", "sigma": "σ",
}  # fmt: skip
_EXTREMES = {"min": "least", "max": "highest"}
_LOSSES = {
    "total": "power loss", "mesh": "tooth friction loss", "churning": "churning loss",
    "windage": "windage loss", "jets": "oil jet loss", "bearings": "bearing loss",
    "seals": "seal loss",
}  # fmt: skip
# What one entry of a list is called, where that is not the list's name without its "s".
_ENTRIES = {
    "meshes": "mesh", "points": "duty point", "load": "duty point", "bodies": "body",
    "history": "step",
}  # fmt: skip
_METHODS = {"agma": "AGMA 2101", "vdi2736": "VDI 2736"}
# Steps of a path that only group keys, and add nothing to their words.
_GROUPS = frozenset({"rating", "factors", "duty", "stress_check", "integral", "flash", "contact"})
_PREFIXES = ("oil", "housing", "friction", "wear", "contact", "rating", "windage", "churning")
_MORE = {"life": "longest"}
_LESS = {"life": "shortest", "temperature": "lowest", "distance": "smallest", "radius": "smallest"}


def key_words(key: str) -> str:
    """One key of a result or a case, or the symbol of a safety or a factor.

    >>> [key_words(key) for key in ("S_H", "K_v", "max_oil_temperature_c", "min_S_F")]
    ['pitting safety', 'dynamic factor', 'highest oil temperature', 'least root safety']
    """
    bare = without_unit(key)
    if key in _VISCOSITIES:
        return f"viscosity at {units.given(_VISCOSITIES[key], '°C')}"
    if known := SYMBOLS.get(key) or _KEYS.get(bare):
        return known
    extreme, _, rest = key.partition("_")
    if extreme in _EXTREMES and rest:
        return f"{_EXTREMES[extreme]} {key_words(rest)}"
    text = bare.replace("_", " ")
    for written, shown in _SPELLING.items():
        text = text.replace(written, shown)
    return text


def with_symbol(key: str) -> str:
    """The words, followed by the symbol if the key is one or holds one.

    >>> with_symbol("S_H"), with_symbol("min_S_F"), with_symbol("mass_kg")
    ('pitting safety S_H', 'least root safety S_F', 'mass')
    """
    symbol = re.sub(r"^(min|max|static)_", "", key)
    return f"{key_words(key)} {symbol_shown(symbol)}" if symbol in SYMBOLS else key_words(key)


def symbol_shown(symbol: str) -> str:
    """With the Greek letters that a key spells out.

    >>> [symbol_shown(key) for key in ("K_gamma", "K_Hbeta", "theta_int", "Z_eps", "S_intS")]
    ['K_γ', 'K_Hβ', 'θ_int', 'Z_ε', 'S_intS']
    """
    return re.sub("|".join(_GREEK), lambda name: _GREEK[name[0]], symbol)


def result_words(path: str) -> str:
    """A path in a result, which includes every measure of a sweep or a search.

    >>> result_words("mean_losses_w.seals"), result_words("stages.2.meshes.1.backlash_mm")
    ('seal loss', 'backlash of stage 2 mesh 1')
    >>> result_words("stages.1.meshes.1.vdi2736.S_F.2")
    'root safety S_F of stage 1 mesh 1 gear 2 by VDI 2736'
    """
    *owners, key = path.split(".")
    if owners and key.isdigit():  # of a pair of values
        index, key = key, owners.pop()
        owners += ["gears" if "meshes" in owners else "entry", index]
    words = with_symbol(key)
    if owners and owners[-1].endswith("losses_w") and key in _LOSSES:
        words, owners = _LOSSES[key], owners[:-1]
    elif owners and without_unit(owners[-1]) != owners[-1]:  # a table of one quantity
        words = f"{key_words(owners.pop())} ({words})"
    return _of(words, owners)


def result_label(path: str) -> str:
    """For an axis: the words, and the metric unit that is converted when the chart is drawn.

    >>> result_label("mean_losses_w.total"), result_label("min_S_H")
    ('power loss, W', 'least pitting safety S_H')
    """
    return ", ".join(filter(None, [result_words(path), result_unit(path).removesuffix(" a year")]))


def case_words(path: str) -> str:
    """A path in a case.

    >>> case_words("stage.1.driver.profile_shift"), case_words("oil.viscosity_40")
    ('profile shift of stage 1 driver', 'oil viscosity at 40 °C')
    """
    *owners, key = path.split(".")
    if owners and key.isdigit():
        return f"{case_words('.'.join(owners))}, value {key}"
    if len(owners) == 1 and owners[0] in _PREFIXES:
        words = with_symbol(key)
        return words if owners[0] in words else f"{owners[0]} {words}"
    if owners[:1] == ["require"]:
        return f"required {requirement_words(key)}"
    return _of(with_symbol(key), [owner for owner in owners if owner != "load" or owners[1:]])


def objective_words(sense: str, path: str) -> str:
    """`sense` is "min" or "max".

    >>> objective_words("min", "mean_losses_w.total"), objective_words("max", "min_S_H")
    ('least power loss', 'highest pitting safety S_H')
    >>> objective_words("min", "max_contact_pressure_mpa"), objective_words("max", "bearing_life_h")
    ('least peak contact pressure', 'longest bearing life')
    """
    words = re.sub("^highest ", "peak ", result_words(path).removeprefix("least "))
    choices, usual = (_LESS, "least") if sense == "min" else (_MORE, "highest")
    quantity = words.partition(" of ")[0].split()
    return f"{next((choices[word] for word in quantity if word in choices), usual)} {words}"


def requirement_words(name: str) -> str:
    """The quantity that a requirement limits. One whose name has `max_` is an upper limit.

    >>> [requirement_words(name) for name in ("S_H", "max_loss", "overload_shaft_safety")]
    ['pitting safety S_H', 'power loss', 'shaft safety at the slip torque']
    """
    if name.startswith("static_") or (name.startswith("overload_") and name != "overload_safety"):
        return f"{with_symbol(name.removeprefix('overload_'))} at the slip torque"
    if name in ("slip_torque", "max_slip_torque", "hardness", "max_hardness"):  # limited both ways
        return key_words(name if name.startswith("max_") else f"min_{name}")
    return with_symbol(name.removeprefix("max_"))


def capital(words: str) -> str:
    """For the start of a label. `str.capitalize` would spoil the symbols."""
    return words[:1].upper() + words[1:]


def _of(words: str, owners: list[str]) -> str:
    method = "".join(f" by {_METHODS[step]}" for step in owners if step in _METHODS)
    steps = [step for step in owners if step not in _METHODS and step not in _GROUPS]
    named = [
        _ENTRIES.get(step, step.removesuffix("s")) if following.isdigit() else step
        for step, following in zip(steps, [*steps[1:], ""], strict=False)
    ]
    owner = part(".".join(named)).replace("_", " ")
    loaded = " under load" * ("contact" in owners and "meshes" in owners)
    return f"{words}{loaded}{f' of {owner}' * bool(owner)}{method}"
