"""Ellipses: a node's confidence ellipsoid, shrinking as LT-LinUCB plays."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial

from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.caveats import made_up_weights
from ltviz.draw.ellipse import EllipseView, ellipse_legend, first_axes, node_ellipse
from ltviz.draw.embeds import Export, python
from ltviz.draw.files import svg_file
from ltviz.draw.markup import aside, columns, shortened, tag
from ltviz.draw.snippets import run_snippet
from ltviz.draw.strokes import key
from ltviz.learners.watch import Watch, log_rounds
from ltviz.reels.ellipses.knowledge import Knowledge
from ltviz.reels.ellipses.opening import Opening, usual_focus
from ltviz.reels.ellipses.size_chart import LINES, size_chart
from ltviz.reels.ellipses.verdict import verdict
from ltviz.reels.reel import Bar, Heading, Picture, Reel, Task
from ltviz.scenario.model import Scenario, Scene

HEADING = Heading("Ellipses", "What does the learner know about each node's in-weights?", "rivals")

Place = tuple[int | None, str]
"""The round, unless it is left to the page, and the node in focus."""

_COLUMNS = 480, 720
_STOPS_PER_DECADE = 60
_RADII = {"theorem2": "Theorem 2's radius", "lemma1": "Lemma 1's radius", "tight": "the tight radius (ours)"}


class Ellipses(Reel):
    fields = ("round", "focus")
    pace = 32

    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.run = self.run_of(scenario.linucb(scene))
        self.watch = self.share(Watch, self.run)
        self._rounds = log_rounds(self.run.horizon, _STOPS_PER_DECADE)
        self._openings: dict[str, Opening] = {}

    def tasks(self, position: Place) -> Sequence[Task]:
        if position[0] is None and (opening := self._opening(position[1])).to_try:
            return [opening.resume]
        t, focus = self._resolved(position)
        v = self._shown(focus)
        return [partial(self.watch.follow, v, t)] if self.watch.followed(v, t) < t else []

    def draw(self, position: Place) -> Picture:
        scenario, (t, focus) = self.scenario, self._resolved(position)
        v = self._shown(focus)
        if self.tasks(position):
            return self._progress(position, t, focus)
        known = Knowledge(self.watch, v, t, self.scene.axes)
        sizes = size_chart(known.trail, self.run.horizon, f"{known.title}.")
        instead = f"{shortened(focus)} has no in-edge, and so no ellipse." * (focus != known.name)
        plot = tag("div", known.plot(zoom=scenario.zoom), ellipse_legend(known.view), data_part="ellipse")
        inspect = controls.inspect(t, algorithm="linucb", focus=focus)
        beside = [
            tag("div", aside(instead), verdict(known, scenario), data_part="verdict"),
            columns(
                [400, 304],
                tag("div", known.whereabouts(pinned=scenario.pinned), data_part="network"),
                tag("div", known.gallery(), inspect, data_part="gallery"),
            ),
            known.numbers(),
        ]
        shrinking = [tag("h4", "How the ellipsoid has shrunk"), key(LINES), sizes.slot]
        markup = [
            columns(_COLUMNS, plot, beside),
            self._caveats,
            tag("div", columns(_COLUMNS, shrinking, known.shadows()), class_="further"),
        ]
        slide = partial(known.slide, self._credits, zoom=scenario.zoom)
        exports = [
            Export("The ellipse as SVG", "-ellipse.svg", lambda: svg_file(slide())),
            python(lambda: run_snippet(self.run, scenario.rng, t, known.name)),
        ]
        return Picture(tag("div", markup, class_="ellipses"), self._bar(t, focus), [sizes], exports)

    def _progress(self, position: Place, t: int, focus: str) -> Picture:
        """The picture as far as the run has got. While the node is still being chosen, only its ellipse."""
        v = self._shown(focus)
        if position[0] is not None and (ready := self.watch.followed(v, t)) >= 0:
            return replace(self.draw((ready, focus)), bar=self._bar(ready, focus, "…"))
        t, name = min(t, self.run.round), self.graph.nodes[v]
        view = EllipseView(self.run.confidence(name, t), self.graph.in_weights(name))
        plot = [node_ellipse(self.graph, v, view, first_axes(view.ellipsoid)), ellipse_legend(view)]
        goal = "until an ellipse comes into view" if position[0] is None else f"up to round {position[0]:,}"
        said = tag("p", f"Playing {goal}. Pause stops here. ", tag("progress"), class_="lead")
        markup = columns(_COLUMNS, tag("div", plot), said) + self._caveats
        return Picture(tag("div", markup, class_="ellipses"), self._bar(t, focus, "…"))

    def _bar(self, t: int, focus: str, more: str = "") -> Bar:
        return Bar((t, focus), [(stop, focus) for stop in sorted({*self._rounds, t})], f"t = {t:,}{more}")

    def _resolved(self, position: Place) -> tuple[int, str]:
        t, focus = position
        if t is not None:
            return min(t, self.run.horizon), focus
        opening = self._opening(focus)
        return opening.round, focus if opening.node == self._shown(focus) else self.graph.nodes[opening.node]

    def _opening(self, focus: str) -> Opening:
        if focus not in self._openings:
            free = not self.scene.focused and focus == usual_focus(self.graph)
            self._openings[focus] = Opening(self.run, self._shown(focus), free=free)
        return self._openings[focus]

    def _shown(self, focus: str) -> int:
        """The node in focus, or if it has no in-edge, the first that has."""
        return self.graph._id(focus) if self.graph.in_neighbors(focus) else int(self.graph._shape.target[0])

    @cached_property
    def _caveats(self) -> Markup:
        ours = "The update is ours, not the paper's." * (self.scenario.update != "paper")
        return self.caveats(ours, *self.run.notes)

    @property
    def _credits(self) -> list[str]:
        """Whose ellipse this is, for a slide."""
        update, radius = self.scenario.update, self.scenario.radius
        return [
            f"LT-LinUCB, {'as printed' if update == 'paper' else 'with the unbiased update (ours)'},",
            f"with {_RADII[radius] if isinstance(radius, str) else 'a constant radius'}.",
            made_up_weights(self.graph),
        ]
