"""How the load spreads over the flanks."""

from pitchline.case.base import CaseModel, choice, number


class ContactSettings(CaseModel):
    """The loaded contact analysis. With `auto`, a mesh with flank modifications or a misalignment
    takes its losses, film and wear from this analysis."""

    model: str = choice(["auto", "elastic", "rigid"], "Model of the teeth under load.", "auto")
    slices: int | None = number(
        "",
        2,
        1000,
        "Number of slices across the face.",
        absent="33 for spur gears, from 65 for helical",
    )
    positions: int | None = number(
        "",
        8,
        1000,
        "Number of positions in one mesh cycle.",
        absent="128 for spur gears, 48 for helical",
    )
