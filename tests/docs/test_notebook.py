"""The notebook of the manual runs, and is stored without outputs."""

import nbformat
import pytest
from nbclient import NotebookClient
from support import ROOT


@pytest.mark.slow
def test_the_notebook_runs_and_shows_its_figures(tmp_path):
    notebook = nbformat.read(ROOT / "docs/guides/wear-study.ipynb", as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in code)
    NotebookClient(notebook, timeout=600).execute(cwd=str(tmp_path))
    shown = [cell for cell in code if any("image/png" in o.get("data", ()) for o in cell.outputs)]
    assert len(shown) == 3
    assert shown == [cell for cell in code if ".plot(" in cell.source]
