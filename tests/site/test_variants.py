"""What the site records is what the app shows."""

import base64
import gzip
import html
import json
import re
import time
from dataclasses import replace
from itertools import product

import networkx as nx
import numba
import pytest
from numba.core.event import install_listener

import ltviz
from ltviz.practice.questions import QUESTIONS, question
from ltviz.reels.encoding import picture_json
from ltviz.reels.play.game import GameReel
from ltviz.scenario.model import Scenario, new_scene
from ltviz.site.clock import COMPILING, Clock
from ltviz.site.plan import PAGES, Allowance, Start, starts
from ltviz.site.variants import variants
from tests.reels.support import reel_on, text_of


def frozen(value):
    return tuple(map(frozen, value)) if isinstance(value, list) else value


def pictures(variant):
    """Read as `assets/player/pictures.js` reads them, by their positions."""
    packed = variant.script.split(b'"')[1]
    found, last = {}, []
    for position, parts in json.loads(gzip.decompress(base64.b64decode(packed)))[0]["pictures"]:
        text = "".join(p if isinstance(p, str) else "".join(last[p[0] : p[0] + p[1]]) for p in parts)
        last = re.findall(r"[<{][^<{]*", text)
        found[frozen(position)] = json.loads(text)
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
            assert at is None or frozen(at) in held


@pytest.mark.parametrize(
    ("settings", "rounds", "said"),
    [
        ({}, {1, 2, 20}, "rounds 1, 2 and 20 of 200"),
        ({"algorithm": "etc", "budget": 3}, {1, 2, 31}, "rounds 1, 2 and 31 of 200"),
        ({"algorithm": "etc", "budget": 30}, {1, 2}, "rounds 1 and 2 of 200"),
        ({"horizon": 1}, {1}, "round 1 of 1"),
    ],
)
def test_algorithm_holds_the_first_rounds_and_a_late_one_or_the_commit(settings, rounds, said):
    (variant,) = record("algorithm", "rivals", Allowance(1), **settings)
    assert {position[0] for position in pictures(variant)} == rounds
    assert said in variant.entry["limit"]


def clicked(held, position, label):
    """The position that the button with this text sets."""
    (changes,) = re.findall(
        f'data-set="([^"]*)"[^>]*>{re.escape(label)}</button>', held[position]["page"]["markup"]
    )
    values = frozen(list(json.loads(html.unescape(changes)).values()))
    return values[0] if len(values) == 1 else values


def test_every_game_is_recorded_and_ends_as_in_the_app():
    (variant,) = record("play", "rivals", Allowance(1))
    held, at = pictures(variant), ()
    assert {clicks for clicks in held if len(clicks) == 5} == set(product("abc", repeat=5))
    for label in ("Seed c", "Seed b", "Repeat ×3"):
        at = clicked(held, at, label)
    assert at == tuple("cbbbb")
    wanted = reel_on(GameReel, "rivals", game_rounds=5, clicks=at)
    assert held[at]["page"]["markup"].startswith(wanted.finished(()).markup)
    assert clicked(held, at, "Start again") == ()


def test_each_question_is_marked_as_in_the_app_and_no_score_is_made_up():
    (variant,) = record("play", "figure1", Allowance(1, pictures=1000), play="questions")
    held = pictures(variant)
    for i in range(QUESTIONS):
        options, at = question(ltviz.example("figure1"), 0, i).options, (i, (), ((),) * i)
        wrong = at if any(option.right for option in options) else clicked(held, at, options[0].label)
        for option in options:
            at = clicked(held, at, option.label) if option.right else at
        right, wrong = (text_of(held[clicked(held, each, "Check")]["page"]["markup"]) for each in (at, wrong))
        assert ("Right." in right, "Not quite." in wrong) == (True, True)
        assert f"question {i + 1} of 8" in right
        assert not re.search(r"\d of \d right", right)
    (few,) = record("play", "figure1", Allowance(1, pictures=1), play="questions")
    assert {asked for asked, *_ in pictures(few)} == {0}
    assert "1 of the 8 questions" in few.entry["limit"]


def test_graph_shows_the_network_either_way_with_its_edges():
    close, whole = (pictures(each)[()] for each in record("graph", "triangle", Allowance(2)))
    assert tuple([e["kind"] for e in each["embeds"]] for each in (close, whole)) == ([], ["network"])
    assert "<td>s</td><td>v</td><td>0.30</td>" in whole["page"]["markup"]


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


@pytest.mark.filterwarnings("error")
def test_scaled_weights_are_told_on_the_page_and_not_in_the_terminal():
    heavy = ltviz.Graph([("a", "c", 2), ("b", "c", 3)])
    (variant,) = record("theory", heavy, Allowance(1), theory="models")
    assert "scaled" in text_of(pictures(variant)[0]["page"]["markup"])


def test_a_scenario_opens_on_its_saved_lesson_and_is_stepped_by_line():
    saved = Scenario("figure1", theory="bounds", part=1, stride="round")
    first = {start.page: start.scenario for start in reversed(list(starts(saved)))}
    assert (first["theory"].theory, first["theory"].part) == ("bounds", 1)
    assert first["algorithm"].stride == "line"
