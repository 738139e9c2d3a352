"""Show the Python gives the numbers on screen, and whatever a file may hold opens on every page."""

from dataclasses import fields, replace
from typing import get_type_hints

import numpy as np
import pytest

import ltviz
from ltviz.draw.snippets import cascade_snippet
from ltviz.graph.formats import to_csv
from ltviz.reels.algorithm import Algorithm
from ltviz.reels.diffusion import Diffusion
from ltviz.reels.ellipses import Ellipses
from ltviz.scenario.model import OWN, Scenario
from tests.pages.apps import on_own, open_page
from tests.reels.support import executed, exported, reel_on, text_of
from tests.scenario.test_saving import samples

NAMES = ["it's", '"""\nraise SystemExit', "東京\\", "{x}"]
AWKWARD = ltviz.Graph(
    [
        (NAMES[0], NAMES[1], 0.9),
        (NAMES[0], NAMES[2], 1 / 3),
        (NAMES[1], NAMES[2], 0.6),
        (NAMES[2], NAMES[3], 0.7),
    ],
    nodes=["alone", *NAMES[::-1]],
)


@pytest.mark.parametrize("key", ["karate", OWN])
def test_the_python_of_a_cascade(key):
    scenario = replace(on_own(AWKWARD, rng=5), chosen=key)
    scene = scenario.scene(key)
    scenario = scenario.with_scene(key, draw=2, step=99, thresholds={scene.graph.nodes[1]: 0.05})
    picture = Diffusion(scenario, scenario.scene(key)).finished(99)
    found, _ = executed(exported(picture, "Show the Python"))
    shown = scenario.cascade(scenario.scene(key))
    assert shown.last_step > 0
    assert [found["cascade"].active(tau) for tau in range(40)] == [shown.active(tau) for tau in range(40)]
    assert f"θ = {found['cascade'].threshold(scene.focus):.2f}" in text_of(picture.markup)
    assert f"τ1 = {found['tau1']}" in text_of(picture.markup)


def test_the_python_of_a_large_graph_reads_its_csv(tmp_path, monkeypatch):
    graph = ltviz.generate("chain", 500, weights="random", rng=1)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "graph.csv").write_bytes(to_csv(graph))
    code = cascade_snippet(graph, graph.nodes[:1], {}, 0, graph.nodes[1])
    assert len(code) < 1000
    assert executed(code)[0]["graph"]._digest == graph._digest


@pytest.mark.parametrize("changes", [{}, {"pinned": True, "update": "unbiased", "radius": 1.5, "delta": 0.1}])
def test_the_python_of_a_run(changes):
    reel = reel_on(Ellipses, AWKWARD, rng=3, horizon=500, **changes)
    found, _ = executed(exported(reel.finished((60, NAMES[2])), "Show the Python"))
    shown = reel.run.confidence(NAMES[2], 60)
    for part in ("center", "matrix", "radius"):
        assert np.array_equal(getattr(found["ellipsoid"], part), getattr(shown, part))
    assert np.array_equal(found["run"].regret, reel.run.regret[:60])


@pytest.mark.parametrize("algorithm", ["linucb", "etc"])
def test_the_python_of_a_round_on_algorithm(algorithm):
    reel = reel_on(Algorithm, "figure1", algorithm=algorithm, rng=4)
    _, printed = executed(exported(reel.finished((7, 0, None, 0, None)), "Show the Python"))
    assert printed[0] == ("seeds", reel.run.seeds(7), "regret", reel.run.regret[6])


@pytest.mark.parametrize("page", ["ellipses", "regret"])
@pytest.mark.parametrize("end", [min, max])
def test_no_number_that_a_file_may_hold_breaks_a_widget(page, end):
    kinds, changes = get_type_hints(Scenario, include_extras=True), {}
    for field in fields(Scenario):
        if numbers := [value for value in samples(kinds[field.name]) if type(value) in (int, float)]:
            changes[field.name] = end(numbers)
    app = open_page(page, Scenario(**changes))
    assert changes["horizon"] in [widget.value for widget in app.number_input]
    assert {name: getattr(app.session_state["visitor"].scenario, name) for name in changes} == changes
