"""Regret: the chosen learners side by side, with their regret growing."""

from collections.abc import Iterator
from functools import cached_property, partial

import pandas as pd
from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.caveats import fine_print
from ltviz.draw.charts import Chart, csv
from ltviz.draw.embeds import Export, python
from ltviz.draw.markup import Child, columns, joined, tag
from ltviz.draw.parts import lead, row
from ltviz.draw.race_charts import error_spec, regret_strokes, seeds_spec, spread_spec
from ltviz.draw.snippets import race_snippet
from ltviz.draw.strokes import key
from ltviz.errors import InputError
from ltviz.learners.custom import Custom
from ltviz.learners.linucb import Optimistic
from ltviz.learners.study import seed_shares
from ltviz.reels.race import AT_THE_HORIZON, RaceReel
from ltviz.reels.reel import Heading, Picture
from ltviz.reels.regret.advice import absent, advice
from ltviz.reels.standings import standings, verdict
from ltviz.scenario.model import RACERS, Scenario, Scene
from ltviz.scenario.own_learners import OWN_LEARNERS, own_label
from ltviz.scenario.racers import learner_of

HEADING = Heading("Regret", "What does learning cost?", "rivals")

_CHARTS = {"spread": "Spread", "seeds": "Seeds", "error": "Error of ŵ"}
_STRETCHES, _MOST_NODES = 40, 12
_NO_SHARES = pd.DataFrame(columns=["node", "start", "stop", "share"])
_WHICH_SEEDS = f"The chart of seeds shows the first run, and at most its {_MOST_NODES} most played nodes."


class Regret(RaceReel):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.names = {RACERS[name].label: name for name in scenario.racers}
        learners = {label: learner_of(name, scenario, self.graph) for label, name in self.names.items()}
        for name, own in OWN_LEARNERS.items():
            if name in scenario.own_racers:
                learners[own_label(name)] = Custom(own.kind, scenario.n_seeds)
        if not learners:
            raise InputError(f"Choose at least one learner. {absent(scenario)}".strip())
        self.race = self.race_of(learners, scaled=scenario.scaled)

    def draw(self, position: int) -> Picture:
        race, bar = self.race, self.bar(position)
        t, bounded = bar.position, self.scenario.bounds
        regret, second = race.regret_chart(t, bounds=bounded), self._second_chart(t)
        legend = key(regret_strokes(race.labels, tuple(race.bounds) if bounded else ()))
        chart = tag("div", legend, regret.slot, data_part="regret")
        markup = [
            lead("Regret adds up the lost spread. Lower and flatter is better. ", verdict(race, t)),
            advice(race, self.scenario, t),
            self._caveats,
            columns([11, 9], chart, [self._switches(), second.slot]),
            standings(race, t, dict(self._inspections(t))),
            fine_print(self._notes()),
        ]
        racing = {label: race.learners[label] for label in race.racing(t)}
        exports = [
            Export("Every run as CSV", "-runs.csv", lambda: csv(race.table(t))),
            python(lambda: race_snippet(self.graph, racing, race.horizon, race.eta, race.rngs, t)),
        ]
        return Picture(joined(markup), bar, [regret, second], exports)

    def _second_chart(self, t: int) -> Chart:
        race, kind = self.race, self.scenario.chart
        caption = f"{self.graph.name}, after {t:,} rounds."
        if kind == "seeds":
            last = race.last_round(self._watched, t)
            ends = sorted({last * i // _STRETCHES for i in range(_STRETCHES + 1)})
            shares = seed_shares(race.first_run(self._watched), ends, _MOST_NODES) if last else _NO_SHARES
            rows = [
                {"node": node, "round": start, "stop": stop, "share": round(share, 3)}
                for node, start, stop, share in shares.values
            ]
            captions = [f"{self._watched} on {caption}", _WHICH_SEEDS]
            return Chart("seeds", "Seeds chart", seeds_spec(), rows, captions, lambda: shares)
        table = partial(race.summary, t)
        if kind == "error":
            errors = [{name: row[name] for name in ("learner", "round", "error")} for row in race.means(t)]
            return Chart("error", "Error chart", error_spec(race.labels), errors, caption, table)
        # The earliest readings are means of too few rounds, and would set the scale.
        late = (row for row in race.means(t) if row["round"] >= min(t / 10, race.horizon / 100))
        spreads = [{name: row[name] for name in ("learner", "round", "spread", "realised")} for row in late]
        spec = spread_spec(race.labels, race.optimum.value, race.commit)
        caption += " OIM-ETC commits at the dashed line." * bool(race.commit and t >= race.commit)
        return Chart("spread", "Spread chart", spec, spreads, caption, table)

    @property
    def _watched(self) -> str:
        """The learner whose seeds are charted."""
        return self.race.labels[min(self.scenario.seeds_of, len(self.race.labels) - 1)]

    def _switches(self) -> Markup:
        kinds = controls.switch("Chart", "chart", _CHARTS, self.scenario.chart)
        whose = {label: {"seeds_of": i} for i, label in enumerate(self.race.labels)}
        menu = controls.menu(self._watched, whose) if self.scenario.chart == "seeds" else None
        return row(kinds, menu)

    def _inspections(self, t: int) -> Iterator[tuple[str, Child]]:
        """For the paper's two algorithms: the way to this round of their first run, on Algorithm."""
        for label, name in self.names.items():
            _, update, radius = RACERS[name]
            if update:
                yield (
                    label,
                    controls.inspect(t, algorithm="linucb", update=update, radius=radius, pinned=False),
                )
            elif name == "etc":
                yield label, controls.inspect(t, algorithm="etc")

    def _notes(self) -> Iterator[str]:
        race = self.race
        if self.scenario.bounds:
            yield from [AT_THE_HORIZON * (len(race.bounds) > 1), *race.bounds_left_out]
        if self.scenario.chart == "seeds":
            yield _WHICH_SEEDS
        yield from (note for label in race.racing(0) for note in race.first_run(label).notes)

    @cached_property
    def _caveats(self) -> Markup:
        """In brief and above the charts. The notes below them have the details."""
        policies = [self.race.first_run(label)._policy for label in self.race.racing(0)]
        planners = [policy for policy in policies if isinstance(policy, Optimistic)]
        shortcuts = {
            "with a heuristic of ours": any(planner.alpha is None for planner in planners),
            "with an approximate oracle": any(planner.alpha not in (None, 1) for planner in planners),
            "not in every round": any(planner.schedule.growth for planner in planners),
        }
        taken = ", and ".join(how for how, is_taken in shortcuts.items() if is_taken)
        return self.caveats(taken and f"To save time, LT-LinUCB plans {taken}.")
