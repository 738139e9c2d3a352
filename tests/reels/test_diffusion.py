import re
from itertools import pairwise

import pytest

import ltviz
from ltviz.reels import diffusion
from ltviz.reels.diffusion import Diffusion
from tests.pages.test_diffusion_page import AWKWARD
from tests.reels.support import exported, reel_on, text_of


def shown(step, graph="figure1", **changes):
    return text_of(reel_on(Diffusion, graph, **changes).draw(step).markup)


def web_page(graph, **changes):
    return exported(reel_on(Diffusion, graph, **changes).draw(0), "This cascade as a web page").decode()


def test_later_steps_are_not_given_away():
    assert "τ2 = not yet" in shown(2)
    assert "v5 has joined: the push is now 0.85, against θ = 0.60" in shown(2)
    assert "χ{v1, v2, v5}" not in shown(2)


def test_the_pairs_that_algorithm_1_may_draw():
    assert "1χ{v1, v2}01/22χ{v1, v2, v5}11/2" in shown(3)


@pytest.mark.parametrize("hidden", [False, True])
def test_the_learners_view_hides_weights_and_thresholds(hidden):
    assert ("0.25" in shown(2, hidden=hidden)) != hidden
    assert ("0.60" in shown(2, hidden=hidden)) != hidden


def test_names_stay_text():
    text = shown(0, ltviz.Graph([(name, "hub", 0.1) for name in AWKWARD]))
    assert all(name in text for name in AWKWARD)


def test_a_large_graph_is_drawn_in_part():
    assert "of 3,000 nodes" in shown(0, ltviz.generate("barabasi-albert", 3000, two_way=True, rng=0))


def test_the_web_page_keeps_names_inert():
    page = web_page(ltviz.Graph(pairwise(AWKWARD), name="</script>"))
    assert (page.count("</script>"), "<b>x</b>" in page, "holds the steps" in page) == (1, False, False)


def test_the_web_page_says_when_it_is_cut(monkeypatch):
    chain = ltviz.Graph(pairwise(AWKWARD))
    most = len(web_page(chain).encode()) - 1000
    monkeypatch.setattr(diffusion, "MOST_EXPORTED_BYTES", most)
    assert len(web_page(chain).encode()) <= most
    assert "holds the steps up to" in web_page(chain)
    monkeypatch.setattr(diffusion, "MOST_EXPORTED_STEPS", 3)
    assert "holds the steps up to τ = 2" in web_page(chain)


@pytest.mark.parametrize(("hidden", "numbers"), [(False, {"0.73", "0.41"}), (True, set())])
def test_the_web_page_of_the_learners_view_holds_no_weight_or_threshold(hidden, numbers):
    page = web_page(ltviz.Graph([("a", "b", 0.73)]), thresholds={"b": 0.41}, hidden=hidden)
    assert set(re.findall(r"\b0\.(?:73|41)\b(?!\\)", page.partition("const recorded")[2])) == numbers
