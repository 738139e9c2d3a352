"""Every PairOracle's answer to one question, in a table."""

from collections.abc import Iterator, Sequence

import numpy as np

from ltviz.draw.caveats import found_opt
from ltviz.draw.markup import Child, aside, joined, name_set, table, tag
from ltviz.draw.parts import card, progress, roomy
from ltviz.draw.symbols import prose
from ltviz.graph.weights import counted
from ltviz.oracles.workings import Answer, answers
from ltviz.reels.oracle.sets import OnSets
from ltviz.reels.reel import Experiment, Picture, Position, Task
from ltviz.scenario.model import Scenario, Scene

ORACLES = {
    "exhaustive": "Every seed set (Algorithm 5)",
    "greedy": "Greedy (Algorithm 4)",
    "edge-ucb": "Per-edge upper bounds",
    "epsilon-net": "ε-net (Algorithm 3)",
    "ascent": "Ascent (our heuristic)",
}
_HEADER = "oracle", "seeds", "optimistic", "true spread", "time", "its guarantee here, or why it does not run"


class Contest(OnSets):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.n_seeds = len(self.run.optimum.seeds)
        self.asking = Experiment(self._ask)

    def tasks(self, position: Position) -> Sequence[Task]:
        return super().tasks(position) or self.asking.tasks()

    def draw_answer(self, position: Position) -> Picture:
        given, best = self.asking.latest, self.run.optimum
        values = [answer.value for answer in given if answer.seeds is not None]
        sign = "≈" if not best.exact else "=" if best.method == "exhaustive" else "≥"
        opt = f"{sign} {best.value:.3f}"
        seeds = counted(self.n_seeds, "seed")
        said = f"Of the {len(given)} oracles asked, {len(values)} can choose {seeds}. The true Opt {opt}."
        note = (
            f"True spreads are {'exact' if best.exact else 'sampled'}. Each time is that of one call. "
            "Optimism can fall below the truth once the truth has left a set."
        )
        rows = table(_HEADER, map(self._row, given), class_="figures contest")
        too_wide = self.asking.finished and max(values, default=0) > 1.5 * best.value
        markup = [
            self.opening_line(prose(said), " The sets are still very wide." * too_wide, too_wide=too_wide),
            roomy(card(rows, aside(note), part="contest")),
            progress(len(given) / len(ORACLES)),
            self.caveats(found_opt(best)),
        ]
        return Picture(joined(markup))

    def _ask(self) -> Iterator[list[Answer]]:
        given: list[Answer] = []
        yield given
        for answer in answers(self.graph._shape, self.sets, self.n_seeds, self.scenario.epsilon, self.key):
            given.append(answer)
            yield given

    def _row(self, answer: Answer) -> list[Child]:
        name = tag("b", ORACLES[answer.method])
        if answer.seeds is None:
            return [name, *"––––", tag("i", answer.remark)]
        true = self.run._judge.spreads(answer.seeds[np.newaxis])[0]
        figures = f"{answer.value:,.3f}", f"{true:.3f}", f"{1000 * answer.seconds:,.2f} ms"
        return [name, name_set(self.graph._names(answer.seeds), 3), *figures, answer.remark]
