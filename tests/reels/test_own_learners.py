"""Learners from `--learners`: loading them, and racing them on Regret."""

import io
import sys

import pandas as pd
import pytest

import ltviz
from ltviz.reels.encoding import picture_json
from ltviz.reels.regret import Regret
from ltviz.scenario import saving
from ltviz.scenario.model import Scenario
from ltviz.scenario.own_learners import OWN_LEARNERS, load_named_files
from tests.pages.apps import open_page, played, rerun
from tests.reels.support import drawn, executed, exported, reel_on, text_of

MINE = """
class Mine:
    def __init__(self, network, n_seeds, horizon, rng):
        self.nodes, self.rng, self.t = list(network), rng, 0
        {start}
    def choose(self):
        self.t += 1
        {choose}
        return [self.rng.choice(self.nodes)]
    def observe(self, activations):
        {observe}

class Mute(Exception):
    def __str__(self):
        raise TypeError
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    def write_and_load(source=MINE, name="my.py", start="pass", choose="pass", observe="pass"):
        (tmp_path / name).write_text(source.format(start=start, choose=choose, observe=observe), "utf-8")
        load_named_files(["--other", "--learners", name])

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [*sys.path])
    yield write_and_load
    OWN_LEARNERS.clear()


def shown_regrets(picture, t):
    return {row["learner"]: row["regret"] for row in picture.embeds[0].rows if row["round"] == t}


def test_only_the_public_learners_that_a_file_defines_are_loaded(load, tmp_path):
    (tmp_path / "a_neighbour.py").write_text("class Theirs:\n    choose = observe = print")
    load(MINE + "from a_neighbour import Theirs\nclass _Base(Theirs): ...\nclass Heir(_Base): ...")
    assert list(OWN_LEARNERS) == ["Mine", "Heir"]
    with pytest.raises(SystemExit, match=r"Both my\.py and other\.py have a learner Mine"):
        load(name="other.py")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("\nclass Mine(:", r"my\.py cannot be run\. SyntaxError: .* \(my\.py, line 2\)"),
        ("\n\nimport no_such_module", r"No module named 'no_such_module' \(my\.py, line 3\)"),
        ("raise SystemExit", r"cannot be run\. SystemExit"),
        ("class Mine:\n    def choose(self): ...", r"my\.py holds no learner"),
    ],
)
def test_a_file_without_a_working_learner_stops_the_start_and_says_why(load, source, cause):
    with pytest.raises(SystemExit, match=cause):
        load(source)
    with pytest.raises(SystemExit, match=r"There is no file absent\.py"):
        load_named_files(["--learners=absent.py"])


def test_a_loaded_learner_races_at_once_and_its_python_gives_the_same_numbers(load):
    load(name="my learner.py")
    picture = reel_on(Regret, "rivals", horizon=200, racers=["etc"], scaled=True).finished(200)
    table = ltviz.compare(
        ltviz.example("rivals"), {"": ltviz.Custom(OWN_LEARNERS["Mine"].kind)}, horizon=200, rngs=range(3)
    )
    shown = shown_regrets(picture, 200)
    assert shown["Mine (yours)"] == pytest.approx(table.query("round == 200")["regret"].mean(), abs=1e-3)
    assert dict(executed(exported(picture, "Show the Python"))[1]) == pytest.approx(shown, abs=1e-3)


@pytest.mark.parametrize("racers", [["random"], []])
@pytest.mark.parametrize(
    ("fault", "last", "said"),
    [
        ({"start": "1 / 0"}, 0, "to start (rng = 0). ZeroDivisionError: division by zero (my.py, line 5)."),
        ({"choose": "return '<b>'"}, 0, "in round 1 (rng = 0). In round 1, Mine chose '<b>'. The seed “<b>”"),
        (
            {"choose": "if self.t == 30: raise SystemExit"},
            29,
            "in round 30 (rng = 0). SystemExit (my.py, line 8).",
        ),
        (
            {"observe": "if self.t == 30: raise KeyboardInterrupt"},
            29,
            "in round 30 (rng = 0). KeyboardInterrupt",
        ),
        ({"observe": "if self.t == 60: raise Mute"}, 59, "in round 60 (rng = 0). ltviz_learners.Mute"),
        ({"observe": "raise OSError('\\ud800' * 10**6)"}, 0, "in round 1 (rng = 0). OSError: ???"),
    ],
)
def test_a_learner_that_fails_is_out_and_the_rest_race_on(load, caplog, racers, fault, last, said):
    caplog.set_level("CRITICAL")  # pytest-xdist cannot pass on a log that holds half a character.
    load(**fault)
    reel = reel_on(Regret, "rivals", horizon=60, racers=racers, chart="seeds", seeds_of=1)
    picture = reel.finished(60)
    assert f"Mine (yours) failed {said}" in text_of(picture.markup)
    assert (picture.bar.label, len(picture_json(reel, picture)) < 50_000) == ("t = 60 of 60", True)
    assert "round t" in drawn(picture.embeds[1]).itertext()
    shown = shown_regrets(picture, 60)
    assert list(shown) == ["Random seeds"] * len(racers)
    assert dict(executed(exported(picture, "Show the Python"))[1]) == pytest.approx(shown, abs=1e-3)
    table = pd.read_csv(io.BytesIO(exported(picture, "Every run as CSV")))
    assert max(table.query("learner == 'Mine (yours)'")["round"], default=0) == last


def test_it_is_out_from_its_earliest_failure_in_whatever_order_pictures_are_drawn(load):
    load(choose="assert self.rng.random() > 0.01")
    rounds = []
    for rng in range(5):
        run = ltviz.Run(
            ltviz.example("rivals"), ltviz.Custom(OWN_LEARNERS["Mine"].kind), horizon=2000, rng=rng
        )
        with pytest.raises(AssertionError):
            run.advance()
        rounds.append(run.round + 1)
    first = min(rounds)
    assert first < rounds[0]
    reel = reel_on(Regret, "rivals", horizon=2000, racers=["random"], repetitions=5)
    last, before = reel.finished(2000), reel.finished(first - 1)
    assert f"failed in round {first} (rng = {rounds.index(first)})" in text_of(last.markup)
    assert "failed" not in text_of(before.markup)
    assert "Mine (yours)" in shown_regrets(before, first - 1)


def test_a_saved_name_is_only_ever_looked_up_among_the_loaded_learners(load, tmp_path):
    load()
    saved = saving.to_file(Scenario(own_racers=("Mine", "my.Mine", "<i>"), racers=("random",), horizon=20))
    OWN_LEARNERS.clear()
    picture = reel_on(Regret, "rivals", saving.from_file(saved)).finished(20)
    assert "The race is without {Mine, my.Mine, <i>}" in text_of(picture.markup)
    assert list(shown_regrets(picture, 20)) == ["Random seeds"]
    with pytest.raises(ltviz.InputError, match="The race is without"):
        reel_on(Regret, "rivals", saving.from_file(saved), racers=[])


def test_the_page_has_a_box_for_it(load):
    load()
    app = open_page("regret", Scenario(horizon=20))
    assert "Mine (yours)" in text_of(played(app, "Regret").markup)
    app = rerun(app.checkbox("own_racer.Mine").uncheck())
    assert "Mine (yours)" not in text_of(played(app, "Regret").markup)
