"""The case's oil as arrays, and what is wrong with it."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.causes import NO_OIL, OIL_RANGE
from pitchline.analysis.findings import Finding, always, out_of_range
from pitchline.analysis.tables import Table
from pitchline.case.tribology import OilInput
from pitchline.formulas.arrays import Floats, batch
from pitchline.formulas.lubrication import film, oil
from pitchline.formulas.lubrication.oil import Oil
from pitchline.formulas.model import Range

_THICKEST = 1e6  # cSt
_TYPICAL_VISCOSITY: Range[Oil] = Range(
    "viscosity at 40 °C",
    "cSt",
    lambda at: at.viscosity_40,
    oil.TABULATED_GRADES[0],
    oil.TABULATED_GRADES[-1],
)


def greased(table: Table) -> bool:
    return bool(table.stated("type") == "grease")


def lubricated(table: Table) -> bool:
    return bool(table.stated("type") != "dry")


def read_oil(table: Table, temperature: Floats | None = None) -> Oil | None:
    """The oil, or a grease's base oil. None when dry, and for a grease of unknown viscosity.

    `temperature` stands in for one that is yet to be found.
    """
    assert isinstance(table.model, OilInput)
    kind = table.value("type")
    if not table.model.has_viscosity:
        return None
    base = table.value("base_oil") if greased(table) else kind
    table.ledger.sources |= {"Oil": oil.SOURCE, "Film": film.SOURCE}
    at_40 = table.optional("viscosity_40")
    if at_40 is None:
        at_40 = batch(float(table.value("grade").split()[-1]))
    return Oil(
        base,
        at_40,
        table.number("viscosity_100", oil.typical_viscosity_100(base, at_40)),
        table.number("density", oil.BASE_OILS[base].density_15),
        table.number("temperature") if temperature is None else temperature,
        in_grease=greased(table),
    )


def oil_faults(at: Oil | None) -> Iterator[Finding]:
    if at is not None:
        yield Finding(
            "oil-does-not-flow",
            "oil.temperature",
            ~(
                np.atleast_2d(at.viscosity < _THICKEST).all(0)
                & (at.viscosity_100 < at.viscosity_40)
            ),
            lambda: (
                f"this oil does not flow at {at.temperature.min():g} °C; "
                "check the temperature and both viscosities"
            ),
        )


def _grease_assumptions(base_oil: Oil | None) -> Finding:
    if base_oil is None:
        film_is = "no film is counted without its base oil's viscosity_40"
    else:
        film_is = (
            "its film is taken as that of its base oil, which a starved contact falls short of"
        )
    text = f"the grease is taken to stay on the flanks for life, and to cause no drag; {film_is}"
    text += ". Plan to renew it"
    return always("grease-assumed", "oil.type", text, cause=NO_OIL)


def oil_warnings(at: Oil | None, table: Table) -> Iterator[Finding]:
    if greased(table):
        yield _grease_assumptions(at)
    if at is None:
        return
    for title, limits in oil.RANGES.items():
        yield from out_of_range(title, [limits], at, "oil.temperature", cause=OIL_RANGE)
    if not table.has("viscosity_100"):
        title = "The table of typical viscosities at 100 °C"
        yield from out_of_range(title, [_TYPICAL_VISCOSITY], at, "oil.viscosity_100")
