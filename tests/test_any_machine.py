"""ltviz without a compiler, without a cache, and started from a folder that holds other code."""

import json
import os
import shutil
import subprocess
import sys

import numpy as np
import pytest

from ltviz.ui import compiling
from tests.support import ROOT

NUMBERS = """
import ltviz
from ltviz.diffusion.estimates import Sampler
from ltviz.diffusion.reverse import ReverseSample
import numpy as np

trap, karate = ltviz.example("trap"), ltviz.example("karate")
loop = ltviz.Graph([("a", "b", 0.5), ("b", "c", 0.4), ("c", "b", 0.3), ("a", "c", 0.2)])
numbers = [ltviz.spread(karate, ["0"], samples=20, rng=1, model=model).mean for model in ("lt", "ic")]
numbers += [*Sampler(karate._shape, karate._weights).spreads(np.array([[0, 5]]), np.array([-7]), 2)[0]]
numbers += [*ReverseSample(karate._shape, karate._weights, -3, 500).spreads(np.array([[0, 5]]))]
numbers += [ltviz.theory.gamma(loop, 1).value, ltviz.theory.gom(loop, loop, ["a"]).bound]
learners = [ltviz.LTLinUCB(radius=0.7), ltviz.LTLinUCB(2, update="unbiased", radius=0.7, replan=0.5)]
for graph in (trap, loop):
    features = {(u, v): [w / 2, 0.1] for u, v, w in graph.edges}
    shared = ltviz.FeatureLTLinUCB(features, update="unbiased", radius=0.7)
    for learner in (*learners, shared, ltviz.ThompsonSampling(), ltviz.OIMETC(budget=1), ltviz.RandomSeeds()):
        run = ltviz.Run(graph, learner, horizon=25, rng=4)
        run.advance()
        numbers += [*run.regret, *run._realised]
numbers = list(map(float, numbers))
"""


def python(program, cwd=ROOT, **environment):
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", program]
    return subprocess.check_output(command, cwd=cwd, env={**os.environ, **environment}, text=True)


def test_plain_python_gives_the_numbers_of_the_compiled_kernels():
    compiled = {}
    exec(NUMBERS, compiled)
    plain = json.loads(python(NUMBERS + "print(numbers)", NUMBA_DISABLE_JIT="1"))
    assert plain == compiled["numbers"]
    assert np.count_nonzero(plain) > 300


def test_it_works_where_no_cache_can_be_written(tmp_path):
    # Permissions do not bind root, so a file stands wherever a cache folder would go.
    shutil.copytree(ROOT / "ltviz", tmp_path / "ltviz", ignore=shutil.ignore_patterns("__pycache__"))
    for package in (tmp_path / "ltviz").rglob("__init__.py"):
        (package.parent / "__pycache__").touch()
    nowhere = str(tmp_path / "ltviz" / "__pycache__" / "cache")
    program = (
        "import ltviz, ltviz.kernels; cascade = ltviz.diffuse(ltviz.Graph([('a', 'b')]), ['a']); "
        "print(sorted(cascade.active(1)), bool(ltviz.kernels.UNCACHED))"
    )
    found = python(program, tmp_path, NUMBA_CACHE_DIR=nowhere, XDG_CACHE_HOME=nowhere, HOME=nowhere)
    assert found.strip() == f"['a', 'b'] {os.name == 'posix'}"


def test_the_warm_up_imports_nothing_from_the_current_folder(tmp_path, monkeypatch):
    (tmp_path / "numpy.py").write_text("raise SystemExit('imported from the current folder')")
    monkeypatch.chdir(tmp_path)
    with compiling.new_worker() as worker:
        assert worker.communicate("cascades\n")[0].split() == ["cascades"]


def test_what_a_page_waits_for_is_compiled_first():
    queue = compiling.Queue("abcde")
    assert queue.take(only_wanted=False) == "a"
    queue.want("eac")
    taken = [queue.take(only_wanted=only) for only in (True, False, False, False, True, False)]
    assert taken == ["e", "c", "b", "d", None, None]


@pytest.mark.parametrize("failure", ["cannot start", "dies"])
def test_no_page_waits_for_a_worker_that_failed(monkeypatch, failure):
    monkeypatch.setattr(compiling, "_queue", compiling.Queue(["unknown job", "cascades"]))
    if failure == "cannot start":
        monkeypatch.setattr(sys, "executable", str(ROOT / "no such program"))
    compiling._work(only_wanted=False)
    assert all(done.is_set() for done in compiling._queue.done.values())
