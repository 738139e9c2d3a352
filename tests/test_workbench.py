"""The homework notebook and the manual's recipes, run as a user would run them."""

import re
import runpy
import subprocess
import sys

import nbformat
import pandas as pd
from nbclient import NotebookClient

import ltviz
from benchmarks.bench_learners import AUTHORS
from ltviz.graph.formats.export import to_graphml
from tests.pages.test_graph_page import own, pasting, press
from tests.support import ROOT

MANUAL = (ROOT / "docs" / "workbench.md").read_text(encoding="utf-8")
LEARNER, RACE, RERUN = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)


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


def test_the_app_reads_its_learners_as_it_starts():
    program = "import sys; sys.argv[1:] = ['--learners', 'absent.py']; import app"
    started = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert (started.returncode, started.stderr) == (1, "ltviz --learners: There is no file absent.py.\n")


def test_the_recipes_graph_loads_and_prints_what_the_manual_says(tmp_path, monkeypatch, capsys):
    manual = (ROOT / "docs" / "graphs.md").read_text(encoding="utf-8")
    table, program = re.findall(r"```\w+\n(.*?)```", manual, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "friends.csv").write_text(table, encoding="utf-8")
    exec(program, {})
    assert capsys.readouterr().out == program.split("# ")[1]
    assert own(press(pasting(table), "Use this graph")).edges == ltviz.load_graph("friends.csv").edges


def test_the_recipes_learner_is_short_and_learns(tmp_path, monkeypatch):
    assert len(LEARNER.splitlines()) < 30
    (tmp_path / "my.py").write_text(LEARNER, encoding="utf-8")
    (tmp_path / "race.py").write_text(RACE, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    table = runpy.run_path(str(tmp_path / "race.py"))["table"]
    del sys.modules["my"]
    regret = table.query("learner == 'mine'").groupby("round")["regret"].mean()
    assert regret[5000] - regret[4000] < 0.2 * 1000  # Random seeds lose 1.6 a round.


def test_the_authors_experiments_rerun_on_generated_graphs_or_on_files(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "er12.graphml").write_bytes(to_graphml(ltviz.generate("bipartite", 16, rng=0)))
    (tmp_path / "rerun.py").write_text(RERUN, encoding="utf-8")
    runpy.run_path("rerun.py")
    printed = capsys.readouterr().out
    assert "erdos-renyi (9)" in printed
    assert "bipartite (16)" in printed
    for name, (n_seeds, horizon) in AUTHORS.items():
        assert re.search(rf'"{name}", .*, {n_seeds}, {horizon:_}\)', RERUN)
        regret = pd.read_csv(f"{name}-regret.csv").groupby(["learner", "round"])["regret"].mean()
        assert regret["tight radius (ours)", horizon] < regret["LT-LinUCB", horizon]
