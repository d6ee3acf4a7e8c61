"""REXS, the exchange format for gearbox models: see docs/reference/rexs.md."""

from pitchline.files.rexs.importer import Imported, import_model
from pitchline.files.rexs.parsing import LARGEST_MODEL

__all__ = ["LARGEST_MODEL", "Imported", "import_model"]
