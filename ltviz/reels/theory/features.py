"""LT-LinUCB with edge features: the one ellipse for θ, and regret as the graph grows."""

from collections.abc import Iterator, Sequence
from functools import cache
from statistics import fmean

import altair as alt
from markupsafe import Markup

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.draw.charts import SHORT_NUMBERS, Chart, Row, Spec, once, series, spec
from ltviz.draw.colours import BELIEF, HOPE, WARNING
from ltviz.draw.ellipse import Window, framed_plot, outline, point_marks, rim
from ltviz.draw.markup import aside, at, columns, joined, legend, tag, vector
from ltviz.draw.parts import card, lead, progress, roomy
from ltviz.draw.strokes import Stroke, key
from ltviz.draw.symbols import about, formula, symbol
from ltviz.graph.weights import counted
from ltviz.learners.feature_linucb import SharedBeliefs
from ltviz.learners.watch import log_rounds
from ltviz.reels.reel import Bar, Experiment, Picture, Position, Reel, Task, playing
from ltviz.scenario.model import Scenario, Scene
from ltviz.theory.features import GRAPHS, HORIZON, SIZES, THETA, Growth, featured_run, growth

_N = 200
_STOPS = log_rounds(HORIZON, 48)
_EARLIER = (100, 1000)
_WINDOW = Window(340, -0.25, -0.55, 1.5)
_LEAST_TOP = 15_000
"""So that the chart keeps its scale as it fills in, and when the weights depart."""
_LEARNERS = {"with features (our oracle)": Stroke(BELIEF), "without features": Stroke(HOPE, (9, 4))}

_THETA = symbol("shared:θ")
_ESTIMATE = tag("span", "estimate", **about("shared-estimate"))


class SharedEllipse(Reel):
    fields = ("feature_round",)
    pace = 32

    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.run = self.share(featured_run, _N, 0, scenario.departs)

    def tasks(self, position: int) -> Sequence[Task]:
        return playing(position, self.run)

    def draw(self, position: int) -> Picture:
        t = min(position, self.run.round)
        earlier = [self.ellipse(then) for then in _EARLIER if then < t]
        now = self.ellipse(t)
        bar = Bar(t, _STOPS, f"t = {t:,}" + "…" * (t < position))
        return Picture(columns([400, 320], _plot(now, earlier), self._words(now, t)), bar)

    def ellipse(self, t: int) -> Ellipsoid:
        beliefs = self.run._memory_after(t)
        assert isinstance(beliefs, SharedBeliefs)
        return beliefs.shared_ellipsoid(t + 1)

    def _words(self, ellipse: Ellipsoid, t: int) -> Markup:
        edges, place = self.run._graph._shape.m, "inside" if ellipse.contains(THETA) else "outside"
        model = formula(
            "Each edge has two known features $φ$, closeness and shared taste. The learner takes its weight "
            "to be $φ$ᵀ$shared:θ$. <b>This $shared:θ$ is no threshold:</b> "
            "it is two numbers that all edges share."
        )
        now = formula(
            "After {} on {} nodes the {} is {}. $shared:θ$ = {} is <b>{}</b> the ellipse.",
            *(counted(t, "round"), _N, _ESTIMATE, vector(ellipse.center, 2), vector(THETA, 2), place),
        )
        moral = formula("That one ellipse bounds all {} weights at once, tried or not.", edges)
        if self.scenario.departs:
            moral = formula("The ellipse shrinks all the same, though no $shared:θ$ gives the true weights.")
        oracle = "The paper gives no oracle for this. Ours lets each node hope for its own ", _THETA, "."
        return roomy(lead(model), card(tag("p", now), tag("p", moral), part="shared"), aside(oracle))


def _plot(ellipse: Ellipsoid, earlier: Sequence[Ellipsoid]) -> Markup:
    colour = BELIEF if ellipse.contains(THETA) else WARNING
    estimate, truth = point_marks(colour)
    now = outline(ellipse, (0, 1), _WINDOW, class_="glides")
    faint = {"fill": "none", "stroke": BELIEF, "stroke_width": 1.5, "opacity": 0.45}
    (x, y), (true_x, true_y) = _WINDOW.pixel(*ellipse.center), _WINDOW.pixel(*THETA)
    drawing = [
        tag("g", now, fill=colour, fill_opacity=0.25, stroke_width=2.6, **rim(colour)),
        tag("g", (outline(old, (0, 1), _WINDOW) for old in earlier), **faint),
        at(x, y, tag("g", estimate, **about("shared-estimate")), class_="glides"),
        at(true_x, true_y, truth, **about("shared:θ")),
    ]
    titles = ("θ₁: what closeness adds", "θ₂: what shared taste adds")
    return framed_plot(_WINDOW, titles, "The one confidence ellipse for θ", drawing) + legend(
        (at(11, 8, truth), _THETA),
        (at(11, 8, estimate), _ESTIMATE),
        (tag("ellipse", cx=11, cy=8, rx=10, ry=6, **faint), "at t = {:,} and {:,}".format(*_EARLIER)),
    )


class RegretBySize(Reel):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.experiment: Experiment[Growth] = self.share(Experiment, growth, scenario.departs)

    def draw(self, position: Position) -> Picture:
        latest = self.experiment.latest
        rows = list(_rows(latest))
        caption = [
            f"LT-LinUCB with our tight radius and K = 1, on weights that "
            f"{'depart from' if self.scenario.departs else 'follow'} the features.",
            f"The mean and the range of up to {GRAPHS} random layered graphs of each size.",
        ]
        chart = Chart("features", "Regret by size", _regret_spec(), rows, caption)
        note = aside(f"Measured: mean and range of {GRAPHS} random graphs of each size.")
        markup = [_outcome(latest, rows), key(_LEARNERS), chart.slot, note, progress(latest.done)]
        return Picture(joined(markup), embeds=[chart])


def _rows(latest: Growth) -> Iterator[Row]:
    for n in SIZES:
        pairs = [(each.with_features, each.without) for each in latest.results if each.n == n]
        for learner, regrets in zip(_LEARNERS, zip(*pairs, strict=True), strict=False):
            ends = {"least": min(regrets), "most": max(regrets)}
            yield {"learner": learner, "n": n, "regret": fmean(regrets), **ends, "graphs": len(regrets)}


def _outcome(latest: Growth, rows: Sequence[Row]) -> Markup:
    if latest.done < 1:
        return lead(f"Racing both learners: {len(latest.results)} of {GRAPHS * len(SIZES)} graphs so far.")
    regrets = (f"{row['regret']:,.0f}" for row in (rows[0], rows[-2], rows[1], rows[-1]))
    said = "From $n$ = {} to {}, regret goes from <b>{} to {} with features</b>, and from {} to {} without."
    return lead(formula(said, SIZES[0], f"{SIZES[-1]:,}", *regrets))


@cache
def _regret_spec() -> Spec:
    sizes = alt.Scale(type="log", domain=[SIZES[0] / 1.2, SIZES[-1] * 1.2], nice=False)
    x = alt.X("n:Q", title="nodes n", scale=sizes, axis=alt.Axis(values=list(SIZES), format=","))
    title, ticks = f"regret after {HORIZON:,} rounds", alt.Axis(labelExpr=SHORT_NUMBERS, tickCount=5)
    y = alt.Y("regret:Q", title=title, axis=ticks)
    styles = series("learner", _LEARNERS)
    base = alt.Chart().encode(x=x, color=styles["color"])
    figures = [alt.Tooltip(f"{name}:Q", format=",.0f") for name in ("n", "regret", "least", "most", "graphs")]
    layers = [
        base.mark_line(strokeWidth=2.6).encode(y=y, **styles),
        once().mark_rule(opacity=0).encode(y=alt.datum(_LEAST_TOP)),
        base.mark_rule().encode(y=alt.Y("least:Q", title=title), y2="most:Q"),
        base.mark_circle(size=70, opacity=1).encode(y=y, tooltip=["learner:N", *figures]),
    ]
    return spec(alt.layer(*layers), "Regret with and without features, as the graph grows", (470, 310))
