import io
import math

import pandas as pd
import pytest

import ltviz
from ltviz.reels.encoding import recorded, to_json
from ltviz.reels.regret import Regret
from ltviz.scenario.model import RACERS
from tests.reels.support import drawn, executed, exported, offers, reel_on, text_of


def raced(graph, horizon, **changes):
    return reel_on(Regret, graph, horizon=horizon, **changes).finished(horizon)


@pytest.mark.parametrize("chart", ["spread", "seeds", "error"])
def test_every_learner_races_and_the_standings_are_those_of_compare(chart):
    picture = raced("rivals", 100, racers=list(RACERS), repetitions=2, chart=chart, bounds=chart == "error")
    table = ltviz.compare(ltviz.example("rivals"), {"": ltviz.RandomSeeds()}, horizon=100, rngs=[0, 1])
    last = table.query("round == 100")["regret"]
    assert f"Random seeds{last.mean():,.0f}{last.min():,.0f} to {last.max():,.0f}" in text_of(picture.markup)
    assert "are exact" in text_of(picture.markup)
    assert "round t" in drawn(picture.embeds[1]).itertext()


def test_a_picture_is_the_same_whatever_was_drawn_before_it_and_gives_no_later_round_away():
    forwards, backwards = (reel_on(Regret, "rivals", horizon=3000, rng=7) for _ in range(2))
    first = forwards.finished(1234)
    backwards.finished(3000)
    again = backwards.finished(1234)
    assert (again.markup, again.bar.label) == (first.markup, "t = 1,234 of 3,000")
    for chart, same in zip(first.embeds, again.embeds, strict=True):
        assert to_json(chart.rows) == to_json(same.rows)
        assert max(row["round"] for row in chart.rows) <= 1234


def test_between_two_marks_the_regret_is_that_of_the_very_round():
    picture = reel_on(Regret, "rivals", horizon=3000, racers=["random"], repetitions=1).finished(1234)
    run = ltviz.Run(ltviz.example("rivals"), ltviz.RandomSeeds(), horizon=3000)
    run.advance()
    assert picture.embeds[0].rows[-1]["regret"] == pytest.approx(run.regret[1233], abs=1e-3)
    assert f"seeds{run.regret[1233]:,.0f}" in text_of(picture.markup)


def test_etcs_curve_bends_in_the_very_round_of_its_commit():
    rows = raced("rivals", 3000, racers=["etc"], repetitions=1, budget=44).embeds[0].rows
    regret = {row["round"]: row["regret"] for row in rows}
    assert list(regret) == sorted(regret)
    assert regret[420] < regret[440] == regret[3000]


def test_sampled_regret_shows_its_error_and_names_no_winner_inside_it():
    torus = ltviz.Graph([(i, (i + step) % 60) for i in range(60) for step in (1, -1, 7, -7)])
    said = text_of(raced(torus, 300, racers=["random", "degree"]).markup)
    assert "are sampled" in said
    assert said.count("±") >= 3
    assert "Too close to call" in said
    assert "made up, as 1/in-degree" in said
    clear = text_of(raced("rivals", 3000, racers=["random", "paper-tight"]).markup)
    assert "Lower and flatter is better. So far LT-LinUCB, tight radius (ours) has lost least" in clear


def test_shortcuts_and_made_up_weights_are_stated_above_the_charts():
    def above(graph):
        return text_of(
            raced(graph, 1000, racers=["paper-tight"], repetitions=1).markup.split("data-embed")[0]
        )

    assert "1/in-degree. To save time, LT-LinUCB plans with a heuristic of ours, and not in" in above(
        "karate"
    )
    assert "To save time" not in above("rivals")


def test_a_scaled_race_has_one_eta_and_shows_it():
    reel = reel_on(Regret, "rivals", horizon=50, scaled=True, oracle="greedy", n_seeds=2)
    (eta,) = {trial.run._eta for trials in reel.race.trials.values() for trial in trials}
    assert eta < 1
    assert f"η = {eta:.3g}" in text_of(reel.finished(50).markup)


@pytest.mark.parametrize(
    ("changes", "drawn_bounds"),
    [
        ({}, {"Theorem 2's bound"}),
        ({"n_seeds": 2}, set()),
        ({"racers": ["paper-tight", "etc"], "budget": "gap-free"}, {"Theorem 3, gap-free"}),
    ],
)
def test_a_bound_is_drawn_only_for_a_learner_that_it_covers(changes, drawn_bounds):
    picture = raced("rivals", 100, bounds=True, repetitions=1, **changes)
    assert {
        row["learner"] for row in picture.embeds[0].rows if row["learner"].startswith("Theorem")
    } == drawn_bounds
    assert ("Theorem 2's bound" in drawn_bounds) != (
        "Theorem 2" in text_of(picture.markup.split("fine-print")[-1])
    )


def test_theorem_3_is_not_drawn_over_an_oracle_that_chooses_on_samples():
    picture = raced("karate", 50, bounds=True, repetitions=1, racers=["etc"], budget="gap-free")
    assert {row["learner"] for row in picture.embeds[0].rows} == {"OIM-ETC", "T · Opt (approximate)"}
    assert "Theorem 3 needs an oracle" in text_of(picture.markup)


def test_an_etc_that_never_commits_says_so_and_one_click_mends_it():
    changes = {"racers": ["etc"], "repetitions": 1}
    picture = raced("rivals", 50, budget="gap-free", **changes)
    assert "OIM-ETC never commits" in text_of(picture.markup)
    mended = raced("rivals", 50, **changes, **offers(picture)["Use a budget that commits"])
    assert "never commits" not in text_of(mended.markup)


def test_a_radius_that_is_too_wide_for_the_horizon_says_so_and_offers_another():
    picture = reel_on(Regret, "karate", horizon=1000, repetitions=1).finished(0)
    n, horizon = 34, 1000
    radius = math.sqrt(n * math.log(1 + horizon * n) + 2 * math.log(n * math.sqrt(horizon))) + math.sqrt(n)
    assert f"ρ = {radius:.0f}, is too wide to learn in 1,000 rounds" in text_of(picture.markup)
    assert offers(picture)["Race the unbiased, tight learner instead"] == {
        "racers": ["paper-tight", "etc", "unbiased-tight"]
    }
    assert "too wide" not in text_of(reel_on(Regret, "rivals", repetitions=1).finished(0).markup)


def test_a_graph_with_nothing_to_learn_says_so_and_offers_one_that_has():
    picture = raced(ltviz.Graph([("a", "b", 0.5), ("b", "c", 0.5)]), 200)
    assert "LT-LinUCB has lost nothing" in text_of(picture.markup)
    example = offers(picture)["Race where it has something to learn"]["chosen"]
    assert "lost nothing" not in text_of(raced(example, 200).markup)


def test_inspecting_leads_to_that_round_of_that_learner():
    picture = reel_on(Regret, "rivals", horizon=100, racers=["unbiased-tight", "random"]).finished(42)
    wanted = {"page": "algorithm", "round": 42, "update": "unbiased", "radius": "tight"}
    assert wanted.items() <= offers(picture)["Inspect this round"].items()


def test_a_long_race_is_thinned_and_ends_on_the_true_last_value():
    picture = raced("rivals", 1_000_000, racers=["etc"], repetitions=1, budget=3)
    run = ltviz.Run(ltviz.example("rivals"), ltviz.OIMETC(budget=3), horizon=1_000_000)
    run.advance()
    for label in ("Every run as CSV", "Regret chart as CSV"):
        rows = pd.read_csv(io.BytesIO(exported(picture, label)))
        assert len(rows) < 200
        assert rows[["round", "regret"]].iloc[-1].tolist() == pytest.approx([1_000_000, run.regret[-1]])


@pytest.mark.parametrize("t", [0, 437, 1000])
def test_each_charts_csv_holds_every_mean_in_full(t):
    def table(label, **changes):
        picture = reel_on(Regret, "rivals", horizon=1000, racers=["etc"], **changes).finished(t)
        return pd.read_csv(io.BytesIO(exported(picture, f"{label} chart as CSV")))

    regret = table("Regret")
    assert list(regret) == ["learner", "round", "regret", "spread", "realised_spread", "error", "low", "high"]
    assert regret.equals(table("Spread"))
    assert regret.equals(table("Error", chart="error"))
    assert list(table("Seeds", chart="seeds")) == ["node", "start", "stop", "share"]
    assert "T · Opt" in set(table("Regret", bounds=True)["learner"])
    runs = [ltviz.Run(ltviz.example("rivals"), ltviz.OIMETC(), horizon=1000, rng=rng) for rng in range(3)]
    for run in runs:
        run.advance()
    for row in regret.itertuples():
        each = [run.regret[row.round - 1] for run in runs]
        assert (row.regret, row.low, row.high) == pytest.approx(
            (sum(each) / 3, min(each), max(each)), abs=1e-9
        )
    assert list(regret["round"].iloc[[0, -1]] if t else regret["round"]) == ([1, t] if t else [])


@pytest.mark.parametrize("changes", [{}, {"scaled": True, "oracle": "greedy", "n_seeds": 2}])
def test_the_python_gives_the_regrets_on_screen(changes):
    racers = ["paper-tight", "etc", "random"]
    picture = reel_on(Regret, "rivals", rng=2, horizon=200, repetitions=2, racers=racers, **changes).finished(
        101
    )
    shown = {row["learner"]: row["regret"] for row in picture.embeds[0].rows if row["round"] == 101}
    assert dict(executed(exported(picture, "Show the Python"))[1]) == pytest.approx(shown, abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"racers": []}, "at least one learner"), ({"horizon": 10**6, "repetitions": 10}, "holds at most")],
)
def test_an_impossible_race_is_refused(changes, cause):
    with pytest.raises(ltviz.InputError, match=cause):
        reel_on(Regret, "rivals", **changes)


def test_the_whole_reel_weighs_under_a_megabyte():
    reel = reel_on(Regret, "rivals", horizon=10_000)
    stops = reel.finished(0).bar.stops
    assert len(stops) > 300
    assert len(to_json(recorded(reel, stops))) < 1_000_000


def test_luck_without_optimism_is_not_taken_for_an_easy_graph():
    picture = raced("rivals", 100, racers=["no-optimism"], repetitions=1, rng=25)
    assert picture.embeds[0].rows[-1]["regret"] == 0
    assert "lost nothing" not in text_of(picture.markup)


def test_a_curve_above_its_bound_is_explained_on_the_page_and_in_the_file():
    picture = raced("rivals", 100, racers=["etc"], budget="gap-free", bounds=True, repetitions=1)
    assert "compare at the right edge" in text_of(picture.markup)
    assert "compare at the right edge" in picture.embeds[0].caption[-1]


def test_a_caption_names_only_what_its_chart_shows():
    reel = reel_on(Regret, "rivals", horizon=1000, racers=["etc"], budget=21)
    assert ["dashed" in reel.finished(t).embeds[1].caption for t in (209, 210)] == [False, True]
    seeds = raced("rivals", 10, racers=["etc"], chart="seeds")
    assert "first run" in seeds.embeds[1].caption[-1]
    assert "seeds, run 1" in text_of(seeds.markup)
