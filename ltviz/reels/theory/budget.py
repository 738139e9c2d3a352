"""Regret against OIM-ETC's budget, with Theorem 3's choices marked."""

from functools import lru_cache

import altair as alt
from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.caveats import found_opt
from ltviz.draw.charts import SHORT_NUMBERS, Chart, Row, Spec, once, series, spec, tooltips
from ltviz.draw.colours import BELIEF, GUIDE, HOPE, INK, WARNING
from ltviz.draw.markup import aside, columns, margin, table
from ltviz.draw.parts import card, dead_end, lead, log_axis, progress
from ltviz.draw.strokes import Stroke, key
from ltviz.draw.symbols import formula, symbol
from ltviz.errors import InputError
from ltviz.graph.excerpt import MOST_DRAWN
from ltviz.learners.judge import judge
from ltviz.reels.reel import Experiment, Picture, Position, Reel
from ltviz.scenario.model import MOST_ROUNDS, Scenario, Scene
from ltviz.theory.experiments import Sweep, budget_sweep

_PARTS = {
    "regret at the horizon": Stroke(BELIEF),
    "lost while exploring": Stroke(HOPE, (9, 4)),
    "lost after committing": Stroke(WARNING, (2, 3)),
}


class Budgets(Reel):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.graph._seed_count(scenario.n_seeds)
        self.sweep: Experiment[Sweep] | None = None
        try:
            self.sweep = self.share(
                Experiment, budget_sweep, self.graph, scenario.n_seeds, horizon=scenario.horizon
            )
        except InputError as too_long:
            if len(self.graph.nodes) > MOST_DRAWN:  # The page then offers a part of the graph.
                raise
            self.refusal = str(too_long)

    def draw(self, position: Position) -> Picture:
        n, horizon = len(self.graph.nodes), self.scenario.horizon
        if self.sweep is None:
            shorter = max(1, horizon // 10)
            return Picture(dead_end(self.refusal, controls.button(f"Take T = {shorter:,}", horizon=shorter)))
        sweep = self.sweep.latest
        caption = [
            f"OIM-ETC on {self.graph.name}, with K = {self.scenario.n_seeds} and T = {horizon:,}.",
            "A bar is ± one standard error. In the grey zone the learner never commits.",
        ]
        drawn = _sweep_spec(tuple(_named_budgets(sweep).items()), horizon / n)
        chart = Chart("budget", "Budget chart", drawn, _sweep_rows(sweep), caption)
        caveats = self.caveats(found_opt(judge(self.graph, self.scenario.n_seeds, "lt").optimum))
        right = [_outcome(sweep, n, horizon), _budget_table(sweep, n, horizon), progress(sweep.done), caveats]
        return Picture(columns([650, 560], [key(_PARTS), chart.slot], right), embeds=[chart])


def _outcome(sweep: Sweep, n: int, horizon: int) -> Markup:
    if n >= horizon:
        said = "$T$ is too short to seed each of the {:,} nodes and then commit, so $k$ makes no difference. "
        longer = min(MOST_ROUNDS, 10 * n)
        return lead(formula(said, n), controls.link(f"Take T = {longer:,}", horizon=longer))
    if not sweep.budgets:
        return lead("Trying the first budget.")
    k, so_far = min(sweep.budgets, key=lambda each: each.regret).k, " so far" * (sweep.done < 1)
    said = "Of those tried{}, <b>$k$ = {:,}</b> loses least, and explores for {:,} rounds. "
    return lead(
        formula(said + "Theorem 3's gap-free $k$ is {:,}.", so_far, k, min(horizon, n * k), sweep.gap_free)
    )


def _named_budgets(sweep: Sweep) -> dict[str, int]:
    named = {
        "Theorem 3, gap-free": sweep.gap_free,
        "Theorem 3, gap-dependent": sweep.gap_dependent,
        "Our default": sweep.default,
    }
    return {name: k for name, k in named.items() if k is not None}


def _sweep_rows(sweep: Sweep) -> list[Row]:
    return [
        {"part": part, "k": k, "regret": value, "low": value - error, "high": value + error}
        for k, regret, stderr, exploring, _ in sweep.budgets
        for part, value, error in zip(
            _PARTS, (regret, exploring, regret - exploring), (stderr, 0, stderr), strict=True
        )
    ]


@lru_cache(maxsize=32)
def _sweep_spec(named: tuple[tuple[str, int], ...], never: float) -> Spec:
    """From the budget `never` on, the learner does not commit."""
    last = 2 * max(never, *(k for _, k in named))
    x = alt.X(**log_axis("k", "budget k: turns for each node", 0, 12, domain=[0.7, last], nice=False))
    ticks = alt.Axis(values=[0, *(10**power for power in range(1, 12))], labelExpr=SHORT_NUMBERS)
    scale = alt.Scale(type="symlog", constant=10, nice=False, domain={"unionWith": [0, 10]})
    y = alt.Y("regret:Q", title="regret", scale=scale, axis=ticks)
    figures = alt.Tooltip("k:Q", format=","), alt.Tooltip("regret:Q", format=",.0f")
    base = alt.Chart().encode(x=x)
    total = base.transform_filter(alt.datum.part == next(iter(_PARTS)))
    layers = [
        base.mark_line(strokeWidth=2.6).encode(y=y, **series("part", _PARTS)),
        total.mark_circle(size=55, color=BELIEF, opacity=1).encode(y=y),
        total.mark_rule(color=BELIEF).encode(y=alt.Y("low:Q", title="regret"), y2="high:Q"),
        once().mark_rect(color=GUIDE, opacity=0.14).encode(x=alt.datum(max(0.7, never)), x2=alt.datum(last)),
        tooltips(base.encode(y=y), "part:N", *figures),
    ]
    for k in sorted({k for _, k in named}):
        mark, name = once().encode(x=alt.datum(k)), " = ".join(name for name, each in named if each == k)
        label = mark.mark_text(angle=270, align="left", dx=22, dy=10, fontSize=14, color=INK)
        layers += [mark.mark_rule(color=GUIDE), label.encode(y=alt.value("height"), text=alt.value(name))]
    return spec(alt.layer(*layers), "OIM-ETC's regret at the horizon, against its budget", (650, 385))


def _budget_table(sweep: Sweep, n: int, horizon: int) -> Markup:
    results = {
        k: (f"{regret:z,.0f} {margin(error)}", str(runs)) for k, regret, error, _, runs in sweep.budgets
    }
    named = _named_budgets(sweep)
    if sweep.done == 1:
        named["The best that was tried"] = min(sweep.budgets, key=lambda each: each.regret).k
    rows = [
        (name, f"{k:,}", "yes" if n * k < horizon else "never", *results.get(k, ("…", "")))
        for name, k in named.items()
    ]
    note = aside(
        "Sampled: a mean ± its standard error, which misses mistakes too rare to show in these runs. ",
        "In the grey zone nk ≥ T. ",
        "There are too many seed sets to find Δmin." if sweep.gap_dependent is None else None,
    )
    header = ["", symbol("k"), "commits", "regret", "runs"]
    return card(table(header, rows, class_="figures unbroken"), note, part="budgets")
