"""Which of a mesh's two ratings counts, for those who read a result."""

from pitchline.results.gearbox.stages import MeshResult


def governing(mesh: MeshResult, symbol: str) -> list[float | None] | None:
    """A safety for each gear as the least safeties take it; None if the mesh has no rating."""
    if mesh.rating is None:
        return None
    by_iso: list[float | None] = mesh.rating[symbol]
    if mesh.agma is None:
        return by_iso
    both = zip(mesh.agma[symbol], by_iso, mesh.agma.J, strict=True)
    return [iso if symbol == "S_F" and factor is None else agma for agma, iso, factor in both]
