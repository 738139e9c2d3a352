import io

import pandas as pd
import pytest

import ltviz
from ltviz.scenario.model import RACERS, Scenario
from ltviz.ui.race import Race
from tests.pages.apps import component_data, open_page, rerun, shown_text


def raced(name, horizon, **changes):
    app = open_page("regret", Scenario(name, horizon=horizon, **changes).with_scene(name, raced=horizon))
    while component_data(app, "raced")["working"]:
        rerun(app)
    return app


@pytest.mark.parametrize("chart", ["spread", "seeds", "error"])
def test_every_learner_races_and_the_standings_are_those_of_compare(chart):
    app = raced("rivals", 100, racers=tuple(RACERS), repetitions=2, chart=chart, bounds=chart == "error")
    table = ltviz.compare(ltviz.example("rivals"), {"": ltviz.RandomSeeds()}, horizon=100, rngs=[0, 1])
    last = table.query("round == 100")["regret"]
    expected = f"Random seeds{last.mean():,.0f}{last.min():,.0f} to {last.max():,.0f}"
    assert expected in shown_text(app, "standings")
    assert "are exact" in shown_text(app, "standings")


def test_sampled_regret_and_a_budget_that_never_commits_say_so():
    app = raced("karate", 50, racers=("etc",), repetitions=1, budget="gap-free")
    assert "are sampled" in shown_text(app, "standings")
    assert any("never commits" in caption.value for caption in app.caption)


def test_a_long_race_is_thinned_and_ends_on_the_true_last_value():
    graph, learner = ltviz.example("rivals"), ltviz.OIMETC(budget=3)
    race = Race(graph, {"etc": learner}, 1_000_000, range(1), scaled=False)
    while race.reach(1_000_000) < 1_000_000:
        pass
    rows = pd.read_csv(io.StringIO(race.csv(1_000_000)))
    run = ltviz.Run(graph, learner, horizon=1_000_000)
    run.advance()
    assert len(rows) < 200
    assert rows[["round", "regret"]].iloc[-1].tolist() == pytest.approx([1_000_000, run.regret[-1]])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"racers": ()}, "at least one learner"), ({"horizon": 10**6, "repetitions": 10}, "holds at most")],
)
def test_an_impossible_race_is_refused(changes, cause):
    assert cause in open_page("regret", Scenario(**changes)).error[0].value


@pytest.mark.parametrize(("t", "position"), [(0, 0), (1, 0.5), (500, 50), (999, 99.5), (1000, 100)])
def test_a_race_that_was_paused_between_two_stops_stands_between_them(t, position):
    app = open_page("regret", Scenario(horizon=1000, repetitions=1).with_scene("rivals", raced=t))
    assert component_data(app, "raced")["position"] == position
