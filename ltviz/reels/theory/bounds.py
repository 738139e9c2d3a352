"""Theorems 2 and 3, over the regret of learners that are set up as each theorem asks."""

from collections.abc import Mapping
from dataclasses import replace

from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.markup import aside, columns, html, joined, table, tag
from ltviz.draw.parts import card, figure, lead, roomy, warning
from ltviz.draw.race_charts import regret_spec, regret_strokes
from ltviz.draw.strokes import key
from ltviz.draw.symbols import prose, symbol
from ltviz.graph.model import Graph
from ltviz.learners.base import Learner
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.standings import mean_regret
from ltviz.reels.race import RaceReel
from ltviz.reels.reel import Picture
from ltviz.reels.standings import scoring
from ltviz.scenario.model import Scenario, Scene
from ltviz.scenario.racers import learner_of
from ltviz.theory.regret import Gaps, gaps
from ltviz.theory.relevance import Gamma, gamma

_SIZE = (660, 345)
_BUDGETS = {
    "gap-free": "OIM-ETC, gap-free k",
    "gap-dependent": "OIM-ETC, gap-dependent k",
    "default": "OIM-ETC, our k",
}


class _Bounds(RaceReel):
    """The theorems bound the αβ-scaled regret, so that is what is measured."""

    def __init__(
        self, scenario: Scenario, scene: Scene, learners: Mapping[str, Learner], constants: Markup
    ) -> None:
        super().__init__(scenario, scene)
        self.race, self.constants = self.race_of(learners, scaled=True), constants

    def draw(self, position: int) -> Picture:
        race, bar = self.race, self.bar(position)
        bounds = tuple(race.bounds)
        chart = race.regret_chart(bar.position, name="bounds", bounds=True)
        chart = replace(chart, label="Bounds chart", spec=regret_spec(race.labels, bounds=bounds, size=_SIZE))
        first = race.labels[0]
        notes = self.caveats(f"{first}: {' '.join(race.first_run(first).notes)}")
        left = [key(regret_strokes(race.labels, bounds)), chart.slot]
        right = roomy(self._comparison(bar.position), self.constants)
        return Picture(joined([self._outcome(), columns([660, 550], left, right), notes]), bar, [chart])

    def _outcome(self) -> Markup:
        if self.race.bounds_left_out:
            covered = controls.link("Show a case that it covers", chosen="rivals", n_seeds=1, horizon=10_000)
            return warning(prose(f"The bound is not drawn. {self.race.bounds_left_out[0]} "), covered)
        trivial, *proved = (values[-1] for values in self.race.bounds.values())
        about = "about " * any("approximate" in name for name in self.race.bounds)
        allowed = about + " or ".join(f"{value:,.0f}" for value in proved)
        said = "In {} rounds the theorem allows a regret of <b>{}</b>. No learner can lose more than {}."
        return lead(html(said, f"{self.scenario.horizon:,}", allowed, f"{about}{trivial:,.0f}"))

    def _comparison(self, t: int) -> Markup:
        """The bounds at the horizon, over the regret so far."""
        race, runs = self.race, len(self.race.rngs)
        allowed = [(name, f"{race.horizon:,}", f"{values[-1]:z,.0f}") for name, values in race.bounds.items()]
        regrets = {label: mean_regret(race.readings(label, t)).mean if t else 0 for label in race.labels}
        measured = [(tag("b", label), f"{t:,}", tag("b", f"{mean:z,.0f}")) for label, mean in regrets.items()]
        note = f"Measured: the mean of {runs} run{'s' * (runs > 1)}. {scoring(race.optimum, race.eta)}"
        rows = table(["", "rounds", "regret"], [*allowed, *measured])
        return card(rows, aside(prose(note)), part="comparison")


class Theorem2(_Bounds):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        constants = _constants(scene.graph, gamma(scene.graph, scenario.n_seeds), None)
        super().__init__(scenario, scene, {"LT-LinUCB": LTLinUCB(scenario.n_seeds)}, constants)


class Theorem3(_Bounds):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        found = gaps(scene.graph, scenario.n_seeds)
        learners = {
            label: learner_of("etc", replace(scenario, budget=budget), scene.graph)
            for budget, label in _BUDGETS.items()
            if found or budget != "gap-dependent"
        }
        super().__init__(scenario, scene, learners, _constants(scene.graph, None, found))


def _constants(graph: Graph, gamma: Gamma | None, gaps: Gaps | None) -> Markup:
    def known(name: str, value: float, sign: str = "=") -> Markup:
        return html("<span>{} {} {}</span>", symbol(name), sign, figure(value))

    values, note = [known("n", graph._shape.n), known("m", graph._shape.m)], ""
    if gamma:
        values.append(known("γ(G)", gamma.value, "=" if gamma.exact else "≤"))
        values.append(known("D", graph.diameter, "=" if graph.diameter_is_exact else "≤"))
    elif gaps is None:
        note = "There are too many seed sets to find the gaps Δmin and Δmax."
    else:
        sign = "=" if gaps.exact else "≈"
        values += [known("Δmin", gaps.smallest, sign), known("Δmax", gaps.largest, sign)]
        if not gaps.exact and gaps.smallest < 3 * gaps.stderr:
            note = "This Δmin is no larger than sampling error."
    legend = aside("= is exact, ≤ an upper bound, ≈ sampled. ", note)
    return card(tag("div", values, class_="formulas"), legend, part="ingredients")
