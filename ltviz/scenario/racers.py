"""The learners that the scenario's settings stand for."""

from ltviz import HighestDegree
from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.learners.base import Learner
from ltviz.learners.etc import OIMETC, default_budget
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.random_seeds import RandomSeeds
from ltviz.learners.thompson import ThompsonSampling
from ltviz.scenario.model import RACERS, Scenario
from ltviz.theory.regret import gap_dependent_budget, gap_free_budget, gaps


def learner_of(name: str, scenario: Scenario, graph: Graph) -> Learner:
    racer, n_seeds = RACERS[name], scenario.n_seeds
    if racer.update:
        shared = {"delta": scenario.delta, "oracle": scenario.oracle, "replan": scenario.replan}
        return LTLinUCB(n_seeds, update=racer.update, radius=racer.radius, **shared)  # type: ignore[arg-type]
    if name == "etc":
        return OIMETC(n_seeds, budget=budget_of(scenario, graph))
    if name == "thompson":
        return ThompsonSampling(n_seeds, update="unbiased", replan=scenario.replan)
    return HighestDegree(n_seeds) if name == "degree" else RandomSeeds(n_seeds)


def budget_of(scenario: Scenario, graph: Graph) -> int:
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
