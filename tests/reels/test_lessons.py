"""What holds for every lesson of Theory, Bias and Oracle."""

import re
from functools import cache
from itertools import product

import numpy as np
import pytest

import ltviz
from ltviz.errors import InputError
from ltviz.graph.examples import EXAMPLES
from ltviz.paths import ASSETS
from ltviz.reels import bias, oracle, theory
from ltviz.reels.encoding import recorded, to_json
from ltviz.reels.race import RaceReel
from ltviz.reels.theory.features import RegretBySize
from ltviz.scenario.model import Scenario
from tests.pages.test_diffusion_page import AWKWARD
from tests.reels.support import drawn, parsed, reel_on, text_of

PAGES = theory.LESSONS, bias.LESSONS, oracle.LESSONS
PARTS = [(lesson, part) for page in PAGES for lesson in page.by_name.values() for part in lesson.parts]
REELS = {kind: lesson for lesson, part in PARTS for kind in (part.reel, part.beside) if kind}
ON_THE_GRAPH = [
    kind for _, part in PARTS for kind in (part.reel, part.beside) if kind and not part.subject(Scenario())
]
OTHERS_WITH_CHARTS = theory.Smoothness, theory.Table1, theory.Budgets, RegretBySize, bias.ManyRuns


def last_picture(kind, graph, **changes):
    reel = reel_on(kind, graph, **{"horizon": 20, "repetitions": 1, **changes})
    if kind is bias.ManyRuns:  # Its first pair of runs will do.
        return reel.draw(())
    if kind is RegretBySize:  # And so will its first size.
        while not (picture := reel.draw(())).embeds[0].rows:
            reel.tasks(())[0](0)
        return picture
    return reel.finished(reel.scenario.horizon if kind.fields else ())


@cache
def large_graph():
    return ltviz.generate("barabasi-albert", 3000, two_way=True, rng=0)


def test_every_text_exists():
    for name in [*(page.notes for page in PAGES), *(part.text for _, part in PARTS)]:
        assert (ASSETS / "lessons" / f"{name}.md").is_file()


@pytest.mark.parametrize("kind", ON_THE_GRAPH)
def test_every_lesson_works_on_the_examples_and_says_how_sure_it_is(kind):
    for example in EXAMPLES:
        said = text_of(last_picture(kind, example).markup)
        assert re.search(
            "exact|sampled|approximate|truth is|has a cycle|layer|adds most", said, re.IGNORECASE
        )


@pytest.mark.parametrize("kind", ON_THE_GRAPH)
def test_names_stay_text(kind):
    seed, *others = AWKWARD
    edges = [(seed, v, 0.5) for v in others] + [(v, others[0], 0.05) for v in others[1:]]
    markup = last_picture(kind, ltviz.Graph(edges), focus=others[0]).markup
    assert "<b>x</b>" not in markup
    assert "</script>" not in markup
    assert kind in (theory.Budgets, bias.ManyRuns) or seed in text_of(markup)


@pytest.mark.parametrize(
    "kind", [theory.Constants, theory.TwoCascades, oracle.LayerByLayer, oracle.PickByPick]
)
@pytest.mark.parametrize("example", ["figure1", "rivals", "trap"])
def test_no_note_covers_other_words(kind, example):
    def box(words):
        x, y, size = (float(words.get(name)) for name in ("x", "y", "font-size"))
        return np.array([x, y]), np.array([0.5 * len(words.text), 1]) * size / 2

    drawing = parsed(last_picture(kind, example)).find(".//*[@data-zoom]")
    notes = drawing.findall(".//*[@class='note']")
    assert len(notes) > 1
    for note, other in product(notes, drawing.iter("text")):
        (a, half_a), (b, half_b) = box(note), box(other)
        assert note is other or (abs(a - b) >= half_a + half_b).any(), (note.text, other.text)


@pytest.mark.parametrize("kind", ON_THE_GRAPH)
def test_a_large_graph_gets_an_answer_or_a_reason(kind):
    def first_picture():
        return reel_on(kind, large_graph(), repetitions=1).draw(0 if kind.fields else ())

    if kind in (theory.Smoothness, theory.Constants, theory.Budgets, bias.ManyRuns):
        with pytest.raises(InputError, match=r"too (large|long)"):
            first_picture()
    else:
        assert text_of(first_picture().markup)


@pytest.mark.parametrize("kind", [theory.Smoothness, theory.Constants, theory.TwoCascades, bias.Soundness])
def test_no_seeds_at_all(kind):
    assert "v7" in text_of(last_picture(kind, "figure1", seeds=[]).markup)


@pytest.mark.parametrize("kind", REELS)
def test_charts_are_drawn_and_their_files_stand_alone(kind):
    charts = last_picture(kind, REELS[kind].example).embeds
    assert bool(charts) == (issubclass(kind, RaceReel) or kind in OTHERS_WITH_CHARTS)
    for chart in charts:
        assert any("role-mark" in g.get("class", "") and len(g) for g in drawn(chart).iter("g"))
        subjects = {theory.Table1: Scenario.family, RegretBySize: "random layered graphs"}
        assert subjects.get(kind, REELS[kind].example) in " ".join(chart.caption)


@pytest.mark.parametrize("kind", [kind for kind in REELS if kind.fields])
def test_a_whole_reel_weighs_under_a_megabyte(kind):
    reel = reel_on(kind, REELS[kind].example, repetitions=1)
    assert len(to_json(recorded(reel, reel.finished(0).bar.stops))) < 1_000_000
