"""The learners that the scenario's settings stand for."""

from typing import TYPE_CHECKING, NamedTuple

from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.learners.base import Learner
from ltviz.learners.etc import OIMETC, default_budget
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.random_seeds import RandomSeeds
from ltviz.learners.thompson import ThompsonSampling
from ltviz.theory.regret import gap_dependent_budget, gap_free_budget, gaps

if TYPE_CHECKING:
    from ltviz.scenario.model import Scenario


class Racer(NamedTuple):
    label: str
    update: str | None = None
    radius: str | float = "theorem2"


RACERS = {
    "paper-theorem2": Racer("LT-LinUCB, Theorem 2's radius", "paper"),
    "paper-lemma1": Racer("LT-LinUCB, Lemma 1's radius", "paper", "lemma1"),
    "paper-tight": Racer("LT-LinUCB, tight radius (ours)", "paper", "tight"),
    "unbiased-theorem2": Racer("Unbiased update (ours), Theorem 2's radius", "unbiased"),
    "unbiased-tight": Racer("Unbiased update, tight radius (both ours)", "unbiased", "tight"),
    "etc": Racer("OIM-ETC"),
    "thompson": Racer("Thompson sampling, unbiased update (ours)"),
    "no-optimism": Racer("No optimism (radius 0)", "paper", 0.0),
    "random": Racer("Random seeds"),
}
"""Those with an `update` are LT-LinUCB."""


def learner_of(name: str, scenario: "Scenario", graph: Graph) -> Learner:
    racer, n_seeds = RACERS[name], scenario.n_seeds
    if racer.update:
        shared = {"delta": scenario.delta, "oracle": scenario.oracle, "replan": scenario.replan}
        return LTLinUCB(n_seeds, update=racer.update, radius=racer.radius, **shared)  # type: ignore[arg-type]
    if name == "etc":
        return OIMETC(n_seeds, budget=budget_of(scenario, graph))
    if name == "thompson":
        return ThompsonSampling(n_seeds, update="unbiased", replan=scenario.replan)
    return RandomSeeds(n_seeds)


def budget_of(scenario: "Scenario", graph: Graph) -> int:
    """OIM-ETC's k. The gap-dependent one needs the true weights, so no learner could work it out."""
    if isinstance(scenario.budget, int):
        return scenario.budget
    if scenario.budget == "gap-free":
        return gap_free_budget(graph, scenario.horizon)
    if scenario.budget == "gap-dependent":
        found = gaps(graph, scenario.n_seeds)
        if found is None:
            raise InputError(
                "The gap-dependent budget needs Δmin, and there are too many seed sets to find it."
            )
        return gap_dependent_budget(graph, scenario.horizon, found)
    return default_budget(graph._shape.n, scenario.horizon)
