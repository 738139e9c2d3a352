"""Whether each update's ellipse holds the truth: in one run, and as a share of many."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import altair as alt

from ltviz.draw import controls
from ltviz.draw.charts import Chart, Spec, rounds, series, spec, tooltips
from ltviz.draw.colours import GUIDE
from ltviz.draw.ellipse import EllipseView, covers_all_weights, ellipse_legend, first_axes
from ltviz.draw.markup import Child, aside, columns, joined, shortened, table, tag
from ltviz.draw.parts import card, dead_end, figure, lead, node_name, progress
from ltviz.draw.strokes import Stroke, key, strokes
from ltviz.graph.model import Graph
from ltviz.learners.linucb import LTLinUCB
from ltviz.reels.bias.estimates import UPDATES, Estimates, estimate_picture, holds_truth, pinned_learner
from ltviz.reels.reel import Experiment, Picture, Position, Reel
from ltviz.scenario.model import Scenario, Scene, new_scene
from ltviz.theory.bias import earliest_pushes
from ltviz.theory.experiments import Coverage, coverage

_PROMISE = "promised: 1 − δ"
_STROKES = strokes(list(UPDATES.values())) | {_PROMISE: Stroke(GUIDE, (9, 4))}


def _is_observed(scene: Scene) -> bool:
    seeds = scene.graph._seed_ids(scene.seeds)
    return scene.focus not in scene.seeds and bool(earliest_pushes(scene.graph, seeds, scene.focus_id))


class TwoUpdates(Estimates):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene, list(UPDATES) if _is_observed(scene) else [])

    def draw(self, position: int) -> Picture:
        graph, v = self.graph, self.scene.focus
        if not self.watches:
            fresh = new_scene(graph)
            label = f"Watch {shortened(fresh.focus)}, from the seed {shortened(fresh.seeds[0])}"
            reason = (
                f"Nothing is observed at {v}. That takes a node that is no seed, and that the seeds reach."
            )
            return Picture(dead_end(reason, controls.button(label, seeds=fresh.seeds, focus=fresh.focus)))
        bar = self.bar(position)
        views = self.views(bar.position)
        plots = (
            tag("div", tag("h4", title), estimate_picture(graph, v, view, 270), data_part=f"estimate-{name}")
            for (name, title), view in zip(UPDATES.items(), views, strict=True)
        )
        degree = len(graph.in_neighbors(v))
        shadow = f"Drawn: a shadow on 2 of its {degree:,} in-edges." * (degree > 2)
        markup = [
            lead("At node ", node_name(graph, self.scene.focus_id), ", ", self._outcome(*views)),
            columns([1, 1], *plots),
            ellipse_legend(views[1]),
            self.caveats(shadow),
        ]
        return Picture(joined(markup), bar)

    def _outcome(self, printed: EllipseView, ours: EllipseView) -> Child:
        if not holds_truth(ours):
            return "even our update has lost the truth: the radius is too small, or the run unlucky."
        if not holds_truth(printed):
            return "the printed update has lost the truth, and ours holds it."
        tight = controls.link("Take the tight radius", radius="tight") * (self.scenario.radius != "tight")
        if covers_all_weights(printed.ellipsoid, first_axes(printed.ellipsoid)):
            return ["the ellipses are still too wide to be seen. ", tight]
        return ["both hold the truth so far. ", tight, controls.link("Where can it fail?", bias="soundness")]


class ManyRuns(Reel):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.runs: Experiment[tuple[Coverage, ...]] | None = None
        if _is_observed(scene):
            learners = tuple(pinned_learner(scenario, scene, update) for update in UPDATES)
            self.runs = self.share(Experiment, _both, self.graph, learners, scene.focus, scenario.horizon)

    def draw(self, position: Position) -> Picture:
        if self.runs is None:
            return Picture(tag("div"))
        found, first = dict(zip(UPDATES.values(), self.runs.latest, strict=True)), self.runs.latest[0]
        shares = {label: each.never_left.tolist() for label, each in found.items()}
        if first.promised is not None:
            shares = {_PROMISE: [first.promised] * len(first.rounds), **shares}
        rows = [
            {"round": t, "line": label, "share": share}
            for label, values in shares.items()
            for t, share in zip(first.rounds.tolist(), values, strict=True)
        ]
        caption = [
            f"Node {shortened(self.scene.focus)} of {self.graph.name}, in {first.runs} runs of each update.",
            "A run counts while its ellipse has always held the true weights.",
        ]
        chart = Chart("coverage", "Coverage chart", _coverage_spec(int(first.rounds[-1])), rows, caption)
        counts = [
            (label, tag("b", f"{round(each.never_left[-1] * each.runs)} of {each.runs} runs"))
            for label, each in found.items()
        ]
        promise = "A constant radius promises nothing."
        if first.promised is not None:
            promise = f"Promised: at most one run in {figure(1 / (1 - first.promised))} loses it."
        note = aside(f"{promise} Sampled, and checked in {len(first.rounds)} rounds of each run.")
        tally = card(table(["", f"kept the truth to t = {first.rounds[-1]:,}"], counts), note, part="kept")
        legend = key({label: _STROKES[label] for label in shares})
        return Picture(joined([legend, chart.slot, tally, progress(first.done)]), embeds=[chart])


def _both(graph: Graph, learners: Sequence[LTLinUCB], v: str, horizon: int) -> Iterator[tuple[Coverage, ...]]:
    return zip(*(coverage(graph, learner, v, horizon=horizon) for learner in learners), strict=True)


@lru_cache(maxsize=16)
def _coverage_spec(horizon: int) -> Spec:
    scale, axis = alt.Scale(domain=[-0.02, 1.04], nice=False), alt.Axis(format="%", tickCount=5)
    y = alt.Y("share:Q", title="runs that have kept the truth", scale=scale, axis=axis)
    curves = alt.Chart().encode(rounds(log=True, horizon=horizon), y)
    figures = alt.Tooltip("round:Q", format=","), alt.Tooltip("share:Q", format=".1%")
    hints = tooltips(curves, "line:N", *figures)
    chart = curves.mark_line(strokeWidth=2.8).encode(**series("line", _STROKES)) + hints
    return spec(chart, "The share of runs whose ellipse has always held the truth", (470, 275), left=70)
