"""When a learner is absent, fails or cannot learn within T: a sentence on why, and any button that helps."""

from collections.abc import Iterator

from markupsafe import Markup

from ltviz.draw.caveats import too_wide
from ltviz.draw.controls import button
from ltviz.draw.markup import joined, name_set, shortened, tag
from ltviz.draw.parts import warning
from ltviz.draw.symbols import prose
from ltviz.learners.etc import OIMETC
from ltviz.learners.linucb import LTLinUCB
from ltviz.reels.race import Race
from ltviz.scenario.model import MOST_ROUNDS, Scenario
from ltviz.scenario.own_learners import OWN_LEARNERS

_QUICKER = "unbiased-tight"
_TELLING = 100
"""Rounds without regret that are more than luck."""


def advice(race: Race, scenario: Scenario, t: int) -> Markup:
    hints = _too_wide(race, scenario, t), _never_commits(race, scenario), _too_easy(race, t)
    found = absent(scenario), *_failures(race, t), *hints
    return joined(map(warning, filter(None, found)))


def absent(scenario: Scenario) -> str:
    """A sentence on the users' learners that the scenario names and this server lacks, or nothing."""
    names = [shortened(name, 40) for name in scenario.own_racers if name not in OWN_LEARNERS]
    return (
        f"The race is without {name_set(names, 6, 60)}. A link or a saved file holds only a learner's name, "
        "and its code comes from starting the app with ltviz --learners FILE."
    ) * bool(names)


def _failures(race: Race, t: int) -> Iterator[Markup]:
    for label in race.labels:
        if failure := race.failure(label, t):
            when = f"in round {failure.round:,}" if failure.round else "to start"
            yield joined([tag("b", f"{label} failed {when}"), f" (rng = {failure.rng}). ", failure.cause])


def _too_wide(race: Race, scenario: Scenario, t: int) -> Markup | None:
    """A radius that is only nearly too wide is blamed once its learner has stalled."""
    wide = (
        too_wide(race.first_run(label), 1 / 4 if _has_stalled(race, label, t) else 1)
        for label, learner in race.learners.items()
        if isinstance(learner, LTLinUCB) and learner.radius == "theorem2"
    )
    if not (why := next(wide, "")):
        return None
    said = prose(f"Theorem 2's radius, {why}")
    if _QUICKER in scenario.racers:
        return said
    racers = [name for name in scenario.racers if not name.endswith("theorem2")]
    return said + button("Race the unbiased, tight learner instead", racers=[*racers, _QUICKER])


def _has_stalled(race: Race, label: str, t: int) -> bool:
    """Past half of T, it still loses at least four fifths of what it did in the first half of its rounds."""
    regret = race.first_run(label).regret
    return t > race.horizon / 2 > 1 and bool(regret[t - 1] - regret[t // 2] > 0.8 * regret[t // 2] > 0)


def _never_commits(race: Race, scenario: Scenario) -> Markup | None:
    budgets = [learner.budget or 0 for learner in race.learners.values() if isinstance(learner, OIMETC)]
    if not budgets or race.commit:
        return None
    n = len(race.graph.nodes)
    said = prose(
        f"OIM-ETC never commits: it explores for nk = {n * budgets[0]:,} rounds, and T is {race.horizon:,}. "
    )
    if race.horizon > n:
        return said + button("Use a budget that commits", budget="default")
    return said + button("Play long enough", budget="default", horizon=min(MOST_ROUNDS, 10 * n))


def _too_easy(race: Race, t: int) -> Markup | None:
    """A learner without optimism can lose nothing by mere luck, so that one does not count."""
    labels = [label for label, each in race.learners.items() if isinstance(each, LTLinUCB) and each.radius]
    if t < _TELLING or not labels or race.eta < 1:
        return None
    if any(abs(reading.regret) > 1e-9 for label in labels for reading in race.readings(label, t)):
        return None
    said = "LT-LinUCB has lost nothing: here the seeds that could reach most are also the best. "
    return said + button("Race where it has something to learn", chosen="rivals", n_seeds=1)
