"""One node's ellipse, round by round, in runs whose seeds are pinned."""

from collections.abc import Sequence
from functools import cached_property, partial

from markupsafe import Markup

from ltviz.draw.ellipse import EllipseView, first_axes, node_ellipse
from ltviz.draw.markup import tag, vector
from ltviz.draw.parts import warning
from ltviz.draw.symbols import prose
from ltviz.graph.model import Graph
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run
from ltviz.learners.watch import Watch, log_rounds
from ltviz.reels.reel import Bar, Reel, Task
from ltviz.scenario.model import Scenario, Scene

UPDATES = {"paper": "As printed", "unbiased": "Unbiased (ours)"}


def pinned_learner(scenario: Scenario, scene: Scene, update: str) -> LTLinUCB:
    return LTLinUCB(update=update, radius=scenario.radius, delta=scenario.delta, seeds=scene.seeds)


class Estimates(Reel):
    """Follows the node in focus under each of `updates`, on the same cascades."""

    fields = ("bias_round",)
    pace = 32

    def __init__(self, scenario: Scenario, scene: Scene, updates: Sequence[str]) -> None:
        super().__init__(scenario, scene)
        runs: list[Run] = [self.run_of(pinned_learner(scenario, scene, update)) for update in updates]
        self.watches = [self.share(Watch, run) for run in runs]

    def tasks(self, position: int) -> Sequence[Task]:
        v, t = self.scene.focus_id, min(position, self.scenario.horizon)
        return [partial(watch.follow, v, t) for watch in self.watches if watch.followed(v, t) < t]

    def bar(self, position: int) -> Bar:
        wanted = min(position, self.scenario.horizon)
        t = max(0, min(watch.followed(self.scene.focus_id, wanted) for watch in self.watches))
        return Bar(t, self._stops, f"t = {t:,}" + "…" * (t < wanted))

    def views(self, t: int) -> list[EllipseView]:
        truth = self.graph.in_weights(self.scene.focus)
        trails = ([each.ellipsoid for each in watch.trail(self.scene.focus_id, t)] for watch in self.watches)
        return [EllipseView(trail[-1], truth, path=[each.center for each in trail]) for trail in trails]

    @cached_property
    def _stops(self) -> list[int]:
        return log_rounds(self.scenario.horizon, 48)


def holds_truth(view: EllipseView) -> bool:
    return view.truth is not None and view.ellipsoid.contains(view.truth)


def estimate_picture(
    graph: Graph, v: str, view: EllipseView, size: int, extra: Markup | None = None
) -> Markup:
    """The ellipse along v's first two in-edges, and whether it holds the truth."""
    axes, inside = first_axes(view.ellipsoid), holds_truth(view)
    estimate = prose(f"ŵ = {vector(view.ellipsoid.center[list(axes)])}. ")
    verdict = warning(estimate, tag("b", f"The truth is {'inside' if inside else 'outside'}."), unless=inside)
    return node_ellipse(graph, graph._id(v), view, axes, size=size, extra=extra) + verdict
