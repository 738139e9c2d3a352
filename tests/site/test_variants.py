"""What the site records is what the app shows."""

import base64
import gzip
import json
import re
import time
from dataclasses import replace

import networkx as nx
import numba
import pytest
from numba.core.event import install_listener

import ltviz
from ltviz.reels.encoding import picture_json
from ltviz.scenario.model import Scenario, new_scene
from ltviz.site.clock import COMPILING, Clock
from ltviz.site.plan import PAGES, Allowance, Start, starts
from ltviz.site.variants import variants
from tests.reels.support import reel_on, text_of


def pictures(variant):
    """Read as `assets/player/pictures.js` reads them, by their positions."""
    packed = variant.script.split(b'"')[1]
    found, last = {}, []
    for position, parts in json.loads(gzip.decompress(base64.b64decode(packed)))[0]["pictures"]:
        text = "".join(p if isinstance(p, str) else "".join(last[p[0] : p[0] + p[1]]) for p in parts)
        last = re.findall(r"[<{][^<{]*", text)
        found[tuple(position) if isinstance(position, list) else position] = json.loads(text)
    return found


def record(page, graph, allowance, **settings):
    scenario = Scenario(graph) if isinstance(graph, str) else Scenario().with_own(new_scene(graph))
    return variants(Start(page, replace(scenario, **{"horizon": 200, **settings}), allowance))


@pytest.mark.parametrize("page", ["diffusion", "ellipses", "regret", "algorithm"])
def test_a_variants_settings_alone_give_its_pictures(page):
    found = record(page, "rivals", Allowance(5, nodes=2, pictures=4), rng=3)
    assert len({variant.entry["file"] for variant in found}) >= 4
    kind = PAGES[page].lesson(Scenario()).parts[0].reel
    for variant in found:
        reel = reel_on(kind, "rivals", focused=True, **variant.settings)
        position = variant.entry["opening"]
        wanted, held = json.loads(picture_json(reel, reel.finished(position))), pictures(variant)[position]
        assert (held["page"], held["embeds"]) == (wanted["page"], wanted["embeds"])


@pytest.mark.parametrize("page", ["diffusion", "ellipses", "regret", "algorithm"])
def test_every_step_of_the_bar_leads_to_a_recorded_picture(page):
    (variant,) = record(page, "figure1", Allowance(1, pictures=70))
    held = pictures(variant)
    for bar in (picture["bar"] for picture in held.values()):
        for at in (*bar["stops"]["list"], bar["position"], bar["before"], bar["after"]):
            assert at is None or (tuple(at) if isinstance(at, list) else at) in held


def test_algorithm_says_which_rounds_it_holds():
    (variant,) = record("algorithm", "rivals", Allowance(1, pictures=70))
    rounds = {position[0] for position in pictures(variant)}
    assert len(rounds) > 1
    assert f"rounds 1 to {max(rounds)} of 200" in variant.entry["limit"]


def test_a_setting_that_a_reel_never_reads_makes_no_variant():
    found = record("algorithm", "rivals", Allowance(20, pictures=1))
    read = [tuple(map(each.settings.get, ("algorithm", "update", "in_numpy"))) for each in found]
    printed = [("linucb", "paper", shown) for shown in (False, True)]
    assert read == [printed[0], ("linucb", "unbiased", None), ("etc", None, None), printed[1]]


def test_a_long_cascade_keeps_each_step_and_says_where_it_stops():
    path = ltviz.Graph([(str(u), str(v), 1.0) for u, v in nx.path_graph(12).edges])
    (variant,) = record("diffusion", path, Allowance(1, pictures=5))
    assert list(pictures(variant)) == [0, 1, 2, 3, 4]
    assert "stops early, at τ = 4 of 11" in variant.entry["limit"]


@pytest.mark.parametrize("page", ["ellipses", "regret"])
def test_work_that_runs_out_of_time_is_shown_as_far_as_it_got(page):
    (variant,) = record(page, "karate", Allowance(9, pictures=4, seconds=0), horizon=1_000_000)
    last = max((picture["bar"] for picture in pictures(variant).values()), key=lambda bar: bar["position"])
    assert f"stops early, at {last['label']}." in variant.entry["limit"]
    assert "…" not in last["label"]


def test_compiling_takes_nothing_from_the_time_allowed(monkeypatch):
    def compiled(x):
        return x + 1

    monkeypatch.setattr(time, "process_time", lambda: 100 * len(kernel.signatures))
    kernel = numba.njit(compiled)
    with install_listener(COMPILING, Clock(5)) as clock:
        kernel(1)
    assert (time.process_time(), clock.left) == (100, 5)


def test_a_lesson_that_shows_no_bar_on_this_graph_gets_none():
    (variant,) = record("oracle", "karate", Allowance(1), optimism="dag")
    assert (variant.entry["fields"], list(pictures(variant))) == ((), [()])


def test_a_reel_that_refuses_says_why():
    (variant,) = record("regret", "rivals", Allowance(3), racers=())
    assert text_of(pictures(variant)[()]["page"]["markup"]) == "Choose at least one learner."


def test_every_lesson_has_a_start_and_a_scenario_keeps_to_its_graph():
    for name, page in PAGES.items():
        shown = [start.scenario for start in starts(Scenario("karate", rng=5)) if start.page == name]
        parts = [part for lesson in page.lessons.by_name.values() for part in lesson.parts]
        assert sorted(page.lesson(each).part(each).text for each in shown) == sorted(p.text for p in parts)
        assert {(each.chosen, each.rng) for each in shown} == {("karate", 5)}
