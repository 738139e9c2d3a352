"""The homework notebook and the recipe for racing a learner, run as a user would run them."""

import re
import runpy
import sys

import nbformat
from nbclient import NotebookClient

from tests.support import ROOT


def test_the_notebook_is_stored_without_outputs_and_runs(tmp_path, monkeypatch):
    notebook = nbformat.read(ROOT / "examples" / "homework.ipynb", as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.source for cell in code if cell.outputs or cell.execution_count] == []
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in code for output in cell.outputs]
    assert sum("image/svg+xml" in output.get("data", {}) for output in outputs) == 5
    assert [output.text for output in outputs if "Warning" in output.get("text", "")] == []


def test_the_recipes_learner_is_short_and_learns(tmp_path, monkeypatch):
    manual = (ROOT / "docs" / "workbench.md").read_text(encoding="utf-8")
    learner, race = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    assert len(learner.splitlines()) < 30
    (tmp_path / "my.py").write_text(learner, encoding="utf-8")
    (tmp_path / "race.py").write_text(race, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    table = runpy.run_path(str(tmp_path / "race.py"))["table"]
    del sys.modules["my"]
    regret = table.query("learner == 'mine'").groupby("round")["regret"].mean()
    assert regret[5000] - regret[4000] < 0.2 * 1000  # Random seeds lose 1.6 a round.
