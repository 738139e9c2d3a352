"""What the bias can cost: LT-LinUCB with each update, free to choose its seeds."""

from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.colours import ACTIVE, PAPER
from ltviz.draw.markup import aside, columns, dot, html, joined, name_set, table, tag
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import annotated, card, framed, lead, ringed_dot, seed_fills
from ltviz.draw.strokes import line_keys
from ltviz.graph.examples import example
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.standings import mean_regret
from ltviz.learners.watch import Watch
from ltviz.reels.bias.estimates import UPDATES
from ltviz.reels.race import RaceReel
from ltviz.reels.reel import Picture
from ltviz.reels.standings import standings
from ltviz.scenario.model import Scenario, Scene


class Trap(RaceReel):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.race = self.race_of(
            {
                label: LTLinUCB(scenario.n_seeds, update=update, radius=scenario.radius, delta=scenario.delta)
                for update, label in UPDATES.items()
            }
        )
        self.watches = [Watch(self.race.first_run(label)) for label in self.race.labels]
        self.best = self.graph._seed_ids(self.race.optimum.seeds)

    def draw(self, position: int) -> Picture:
        bar = self.bar(position)
        t = bar.position
        chart = self.race.regret_chart(t, size=(720, 265))
        hopes = [watch.optimistic_spread(self.best, t) for watch in self.watches]
        left, right = [chart.slot, standings(self.race, t)], [self._network(t), self._hopes(hopes)]
        notes = self.caveats(*self.watches[0].run.notes)
        markup = [self._outcome(hopes[0], t), columns([720, 490], left, right), notes]
        return Picture(joined(markup), bar, [chart])

    def _has_lost_hope(self, hope: float) -> bool:
        """Optimism works only while the best seeds look at least as good as they are."""
        best = self.race.optimum
        return hope < best.value - 3 * best.stderr - 1e-9

    def _outcome(self, hope: float, t: int) -> Markup:
        best = name_set(self.race.optimum.seeds, 2)
        if self._has_lost_hope(hope):
            return lead(html("The printed update now <b>underrates the best seeds</b>, {}.", best))
        said = f"No trap has closed yet: the printed update still values {best} at its worth, or more. "
        if t and len({mean_regret(self.race.readings(label, t)).mean for label in self.race.labels}) == 1:
            said = "No trap has closed yet: both updates have lost the same, so one curve hides the other. "
        tight = controls.link("Take the tight radius", radius="tight") * (self.scenario.radius != "tight")
        there = (self.graph, self.scenario.n_seeds) == (example("trap"), 1)
        return lead(said, tight, None if there else controls.link("Show our trap", chosen="trap", n_seeds=1))

    def _network(self, t: int) -> Markup:
        """The best seeds, and those that the learner with the printed update plays in round t."""
        best, fills = self.best.tolist(), seed_fills(self.graph, self.watches[0].run.seeds(t) if t else ())
        drawn = framed(self.graph, best, 490, 275)
        paint = Paint(fills, ringed=best, edge_labels=weight_labels(drawn))
        key = (dot(ACTIVE), "played now by the printed update"), (ringed_dot(PAPER), "best")
        description = "The best seeds, and the seeds that are played"
        return annotated(drawn, paint, description, *key, clickable=False, stars=[*best, *fills])

    def _hopes(self, hopes: list[float]) -> Markup:
        figures = (tag("b", f"{hope:,.2f}") for hope in hopes)
        verdicts = ("⚠ below the truth" if self._has_lost_hope(hope) else "optimistic" for hope in hopes)
        rows = zip(line_keys(self.race.labels), figures, verdicts, strict=True)
        best = self.race.optimum
        accuracy = "exact" if self.graph._shape.acyclic and best.exact else "approximate"
        note = aside(f"The true spread is {best.value:.2f}. The first run of each; {accuracy}.")
        return card(table(["", f"its best hope for {name_set(best.seeds, 2)}", ""], rows), note, part="hopes")
