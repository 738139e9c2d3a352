"""Each answer is worked out again from what the student is shown."""

import re
from fractions import Fraction

import pytest
from hypothesis import given, settings

import ltviz
from ltviz.graph.examples import EXAMPLES
from ltviz.practice.questions import QUESTIONS, question
from ltviz.reels.play.questions import Questions
from tests.reels.support import reel_on
from tests.support import small_graphs


def by_hand(asked, label):
    graph, v = asked.cascade._graph, asked.node
    step = {u: tau for tau in range(asked.tau, -1, -1) for u in asked.cascade.active(tau)}
    if asked.kind == "next":
        theta, weights = re.fullmatch(r".*: θ = (.*); weights (.*?)(?:, the rest inactive)?", label).groups()
        terms = [term.split(" from ") for term in weights.split(", ")]
        return sum(Fraction(w) for w, u in terms if u in step) >= Fraction(theta) - Fraction(1, 10**12)
    arrivals = {u: step[u] for u in graph.in_neighbors(v) if u in step}
    tau1, tau2 = min(arrivals.values()), step.get(v, graph.diameter + 1)
    if asked.kind == "tau1":
        return label == f"τ1 = {tau1}"
    if asked.kind == "edges":
        return arrivals.get(label.split()[0], tau2) < tau2
    pairs = (
        (", ".join(u for u in arrivals if arrivals[u] <= tau), int(step.get(v) == tau + 1))
        for tau in range(tau1, tau2)
    )
    return label in {f"A = χ{{{sources}}}, y = {y}" for sources, y in pairs}


def check(graph, number):
    for index in range(4):
        asked = question(graph, number, index)
        labels = [option.label for option in asked.options]
        assert 1 <= len(labels) == len(set(labels)) <= 6
        right = {i for i, label in enumerate(labels) if by_hand(asked, label)}
        assert asked.is_right(right)
        assert not asked.is_right(right ^ {0})
        assert asked.kind != "tau1" or len(right) == 1


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_marks_on_the_examples(name):
    for number in range(5):
        check(ltviz.example(name), number)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(small_graphs())
def test_the_marks_on_any_graph(graph):
    check(graph, 0)


def test_a_near_miss_is_printed_with_enough_digits():
    graph = ltviz.Graph([("a", "b", 0.499999)])
    found = (question(graph, number, 0).options[0] for number in range(200))
    close = next(option for option in found if "θ = 0.5;" in option.label)
    assert (close.label, close.right) == ("b: θ = 0.5; weights 0.499999 from a", False)


def test_a_set_repeats_and_another_differs():
    def options(number):
        return [question(ltviz.example("figure1"), number, i).options for i in range(QUESTIONS)]

    assert options(1) == options(1) != options(2)


def test_names_stay_text():
    graph = ltviz.Graph([("<i>", "</script>", 0.9), ("</script>", "<u>", 0.5), ("<i>", "<u>", 0.4)])
    for index in range(4):
        reels = (reel_on(Questions, graph, asked=index, answers=[[0]] * n) for n in (index, index + 1))
        shown = "".join(reel.draw(()).markup for reel in reels)
        assert "&lt;i&gt;" in shown
        assert not re.search("<i>|<u>|</script>", shown)
