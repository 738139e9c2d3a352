"""Edits to the scenario's graph, with undo and redo. Plain values: Streamlit plays no part."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.graph.sketch import EDITED, Sketch, typed_weight
from ltviz.reels.graph.canvas import sketch_of
from ltviz.scenario.model import OWN, Scenario, Scene, new_scene

EXAMPLE = "figure1"
"""What Graph shows until the user chooses."""

MOST_STEPS = 100
_MOST_EDGES_KEPT = 5_000_000


class Drawing(NamedTuple):
    """A sketch, and the graph that other pages show while it is on the canvas."""

    sketch: Sketch
    graph: Graph


class Version(NamedTuple):
    scenario: Scenario
    drawing: Drawing | None
    loads: int


@dataclass(frozen=True)
class Workbench:
    scenario: Scenario
    drawing: Drawing | None = None
    """Holds a sketch that is not yet a graph, and keeps the canvas from being fitted anew at each edit."""
    past: tuple[Version, ...] = ()
    future: tuple[Version, ...] = ()
    loads: int = 0
    """How many graphs have come from elsewhere. It tells apart those of one name."""

    @property
    def key(self) -> str:
        return self.scenario.chosen or EXAMPLE

    @property
    def scene(self) -> Scene:
        return self.scenario.scene(self.key)

    @property
    def sketch(self) -> Sketch:
        """What the canvas and the table show."""
        if self.drawing and self.drawing.graph == self.scene.graph:
            return self.drawing.sketch
        return sketch_of(self.scene.graph)

    @property
    def example(self) -> str | None:
        """The example that is on show, untouched."""
        return self.key if self.key != OWN and self.sketch.is_graph else None

    @property
    def whole(self) -> bool:
        """Whether the whole network stands in place of the canvas."""
        return bool(self.sketch.weights) and self.scene.shows_whole(self.scene.graph_view)

    def on(self, scenario: Scenario) -> Self:
        """Catch up with the other pages. If one of them replaced the user's graph, that can be undone too."""
        was, now = self.scenario.scenes.get(OWN), scenario.scenes.get(OWN)
        if was and now and was.graph != now.graph:
            return replace(self._next(scenario, None), loads=self.loads + 1)
        return replace(self, scenario=scenario)

    def with_example(self, name: str) -> Self:
        return self._next(replace(self.scenario, chosen=name), None)

    def with_graph(self, graph: Graph) -> Self:
        return replace(self._next(self.scenario.with_own(new_scene(graph)), None), loads=self.loads + 1)

    def cleared(self) -> Self:
        return self._next(self.scenario, Drawing(Sketch(), self.scene.graph))

    def edited(self, edit: Sequence[Any]) -> Self:
        """Apply an edit as the browser sends it. Once the sketch is a graph, it is the user's own."""
        sketch, scene = _applied(self.sketch, edit), self.scene
        if sketch == self.sketch:
            return self
        if sketch.name == self.example:
            sketch = replace(sketch, name=sketch.name + EDITED)
        if not sketch.is_graph:
            return self._next(self.scenario, Drawing(sketch, scene.graph))
        graph = sketch.graph()
        if graph._digest == scene.graph._digest:
            scene = replace(scene, graph=graph)
        elif edit[0] == "rename" and self.sketch.is_graph:
            scene = _renamed(scene, graph)
        else:
            scene = new_scene(graph, scene if self.sketch.weights else None)
        if scene.shows_whole(scene.graph_view) != self.whole:  # An edit never changes the view.
            scene = replace(scene, graph_view="whole" if self.whole else "close")
        drawing = Drawing(sketch, graph) if sketch.drawable else None
        return self._next(self.scenario.with_own(scene), drawing)

    def undone(self) -> Self:
        if not self.past:
            return self
        return replace(self._at(self.past[-1]), past=self.past[:-1], future=(*self.future, self._version))

    def redone(self) -> Self:
        if not self.future:
            return self
        return replace(self._at(self.future[-1]), past=(*self.past, self._version), future=self.future[:-1])

    @property
    def _version(self) -> Version:
        return Version(self.scenario, self.drawing, self.loads)

    def _at(self, version: Version) -> Self:
        """If only positions differ, what was done on other pages meanwhile still holds."""
        now, then = self.scenario.scenes.get(OWN), version.scenario.scenes.get(OWN)
        same_own = (version.scenario.chosen, version.loads) == (OWN, self.loads)
        if same_own and now and then and now.graph._digest == then.graph._digest:
            scenario = self.scenario.with_scene(OWN, graph=then.graph)
        else:
            scenario = self.scenario.with_own_of(version.scenario)
        scenario = replace(scenario, chosen=version.scenario.chosen)
        return replace(self, scenario=scenario, drawing=version.drawing, loads=version.loads)

    def _next(self, scenario: Scenario, drawing: Drawing | None) -> Self:
        steps = min(MOST_STEPS, 1 + _MOST_EDGES_KEPT // self.scene.graph._shape.m)
        return type(self)(scenario, drawing, (*self.past, self._version)[-steps:], loads=self.loads)


def _applied(sketch: Sketch, edit: Sequence[Any]) -> Sketch:
    def name(typed: str) -> str:
        return typed if typed in sketch.places else typed.strip()

    match edit:
        case ["add"]:
            return sketch.with_node()
        case ["add", x, y]:
            return sketch.with_node(place=(x, y))
        case ["move", node, x, y]:
            return sketch.moved(node, (x, y))
        case ["rename", node, typed]:
            return sketch.renamed(node, name(typed))
        case ["delete", node]:
            return sketch.without_node(node)
        case ["delete", u, v]:
            return sketch.without_edge((u, v))
        case ["row", typed, "", ""]:
            return sketch.with_node(name(typed))
        case ["row", u, v, ""]:
            return sketch.with_edge(name(u), name(v))
        case ["row", u, v, typed]:
            return sketch.with_edge(name(u), name(v), typed_weight((u, v), typed))
        case ["weight", u, v, typed]:
            return sketch.reweighted((u, v), typed_weight((u, v), typed))
        case ["change", u, v, source, target, typed]:  # None stands for a field that was left alone.
            edge = u if source is None else name(source), v if target is None else name(target)
            changed = sketch.redirected((u, v), edge)
            return changed if typed is None else changed.reweighted(edge, typed_weight(edge, typed))
        case ["rescale"]:
            return sketch.rescaled()
    raise InputError(f"The edit {edit!r} is not known.")


def _renamed(scene: Scene, graph: Graph) -> Scene:
    """The same scene on `graph`, whose nodes differ in a name only."""
    new = dict(zip(scene.graph.nodes, graph.nodes, strict=True))
    lists: Any = {
        field: tuple(new.get(v, v) for v in getattr(scene, field)) for field in ("seeds", "clicks", "axes")
    }
    thresholds = {new[v]: theta for v, theta in scene.thresholds.items()}
    visited = new.get(scene.visited or "")
    return replace(
        scene, graph=graph, focus=new[scene.focus], visited=visited, thresholds=thresholds, **lists
    )
