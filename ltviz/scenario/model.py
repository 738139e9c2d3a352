"""The app's whole state, as plain values. Every page reads it, and saving or sharing writes it.

A new field needs a default, and nothing else: `fields` saves it, and checks it against the choices
or the range that it declares, which must be no wider than its widget's. Saved files must open for good,
so never rename a field or narrow it.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from operator import attrgetter
from typing import Annotated, Any, NamedTuple, Self

from ltviz.confidence.radius import RADII
from ltviz.confidence.updates import UPDATES
from ltviz.diffusion.cascade import Cascade, diffuse
from ltviz.graph.examples import EXAMPLES, load_example
from ltviz.graph.excerpt import is_crowded
from ltviz.graph.model import Graph
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.until import EVENTS
from ltviz.oracles.pair import METHODS
from ltviz.oracles.submodularity import COUNTEREXAMPLE
from ltviz.scenario.fields import IN_GRAPH, Between, Count, OneOf, read_field
from ltviz.scenario.opening import seed_and_focus
from ltviz.scenario.own_learners import OWN_LEARNERS
from ltviz.theory.families import TABLE1
from ltviz.theory.features import HORIZON as FEATURE_HORIZON

OWN = "own"
"""Stands for the user's own graph, where an example's name could stand."""

MOST_ROUNDS = 1_000_000
MOST_DEALS, MOST_GAME_ROUNDS, MOST_GAME_SEEDS = 1_000_000, 200, 5
_VIEWS = ("auto", "whole", "close")
_BUDGETS = ("default", "gap-free", "gap-dependent")

MOST_SEEN, MOST_PICKS, LARGEST_ENTRY = 100_000, 50, 1e6

Row = tuple[float, float, float]
SceneKey = Annotated[str, OneOf((*EXAMPLES, OWN))]
Weight = Annotated[float, Between(0, 1)]
Triangle = tuple[Weight, Weight, Weight]
"""The weights of s → a, s → v and a → v."""


class Racer(NamedTuple):
    label: str
    update: str | None = None
    radius: str | float = "theorem2"


RACERS = {
    "paper-theorem2": Racer("LT-LinUCB, Theorem 2's radius", "paper"),
    "paper-lemma1": Racer("LT-LinUCB, Lemma 1's radius", "paper", "lemma1"),
    "paper-tight": Racer("LT-LinUCB, tight radius (ours)", "paper", "tight"),
    "unbiased-theorem2": Racer("Unbiased update (ours), Theorem 2's radius", "unbiased"),
    "unbiased-tight": Racer("Unbiased update, tight radius (both ours)", "unbiased", "tight"),
    "etc": Racer("OIM-ETC"),
    "thompson": Racer("Thompson sampling, unbiased update (ours)"),
    "no-optimism": Racer("No optimism (radius 0)", "paper", 0.0),
    "degree": Racer("Highest degree, with no learning"),
    "random": Racer("Random seeds"),
}
"""Those with an `update` are LT-LinUCB."""


@dataclass(frozen=True)
class Scene:
    """One graph, and everything that has meaning only on that graph."""

    graph: Graph
    seeds: Annotated[tuple[str, ...], IN_GRAPH]
    focus: Annotated[str, IN_GRAPH]
    thresholds: Annotated[Mapping[str, float], IN_GRAPH, Between(0, 1, "(]")] = field(default_factory=dict)
    """Those that were set by hand. The rest are drawn."""
    draw: Count = 0
    """How many times new thresholds were asked for."""
    clicks: Annotated[tuple[str, ...], IN_GRAPH] = ()
    """The nodes that were picked in the game on Play, in order."""
    answers: tuple[tuple[Count, ...], ...] = ()
    asked: Count = 0
    """The options that were ticked in each question on Play, and the question on screen."""
    ticks: tuple[Count, ...] = ()
    """The options that are ticked in that question, until it is checked."""
    step: Count = 0
    """τ, on Diffusion."""
    round: Count | None = None
    """t, on Ellipses and Algorithm. None leaves it to the page."""
    raced: Count = 0
    """t, on Regret."""
    axes: tuple[str, str] | tuple[()] = ()
    """The two in-neighbours along which Ellipses shows an ellipsoid that has more."""
    line: Count = 0
    visited: str | None = None
    beat: Count = 0
    """Where Algorithm stands within the round: a `Step`, with its node by name."""
    until: tuple[Annotated[str, OneOf(EVENTS)], Count] | None = None
    """What Algorithm is running until, and from which round. In any other round it means nothing."""
    layer: Count = 0
    pick: Count = 0
    """How far Algorithms 5 and 4 have got, on Oracle."""
    oracle_round: Count | None = None
    bias_round: Count = 10_000
    """t, on Oracle and on Bias. None leaves it to the lesson."""
    other: tuple[Weight, ...] = ()
    """w′, on Theory: a weight for each edge, by target and then by source. Otherwise the page's own."""
    focused: bool = False
    """Whether the user has picked the focus. Until then Ellipses may open on a node that shows more."""
    view: Annotated[str, OneOf(_VIEWS)] = "auto"
    graph_view: Annotated[str, OneOf(_VIEWS)] = "auto"
    """Whether Diffusion and Graph show the whole network or the close-up. "auto" goes by the graph's size."""

    def shows_whole(self, view: str) -> bool:
        return is_crowded(self.graph) if view == "auto" else view == "whole"

    @property
    def focus_id(self) -> int:
        return self.graph._id(self.focus)


@dataclass(frozen=True)
class Scenario:
    chosen: SceneKey | None = None
    """An example's name, or OWN. Until the user chooses, each page shows the example that suits it."""
    scenes: Mapping[SceneKey, Scene] = field(default_factory=dict)
    """The scenes that the user has touched, so that nothing is lost by looking at another graph."""
    rng: Annotated[int, Between(0, 2**31)] = 0

    n_seeds: Annotated[int, Between(1, 1000)] = 1
    horizon: Annotated[int, Between(1, MOST_ROUNDS)] = 100_000
    update: Annotated[str, OneOf(UPDATES)] = "paper"
    radius: Annotated[str | float, OneOf(RADII), Between(0, 1000)] = "theorem2"
    delta: Annotated[float | None, Between(1e-12, 0.99)] = None
    oracle: Annotated[str, OneOf(METHODS)] = "auto"
    replan: Annotated[float | None, Between(0, 10)] = None
    pinned: bool = False
    """Whether LT-LinUCB, on Ellipses and Algorithm, plays the scene's seeds instead of its own."""
    budget: Annotated[str | int, OneOf(_BUDGETS), Between(1, MOST_ROUNDS)] = "default"
    """OIM-ETC's k."""
    algorithm: Annotated[str, OneOf(("linucb", "etc"))] = "linucb"
    """The learner that Algorithm opens up."""
    stride: Annotated[str, OneOf(("line", "node", "round"))] = "line"
    """What one step is on Algorithm."""
    in_numpy: bool = False
    """Whether Algorithm shows examples/algorithm1.py in place of its pictures."""

    racers: Annotated[tuple[str, ...], OneOf(RACERS)] = ("paper-theorem2", "paper-tight", "etc")
    own_racers: tuple[str, ...] = field(default_factory=lambda: tuple(OWN_LEARNERS))
    """The user's learners that race, by name. One that this server has not loaded is left out."""
    repetitions: Annotated[int, Between(1, 10)] = 3
    scaled: bool = False
    """Whether regret is measured against αβ·Opt, as in the paper, instead of Opt."""

    bounds: bool = False
    chart: Annotated[str, OneOf(("spread", "seeds", "error"))] = "spread"
    seeds_of: Count = 0
    """Regret's second chart, and the place in `racers` of the learner whose seeds that charts."""

    theory: Annotated[str, OneOf(("smoothness", "constants", "bounds", "budget", "models", "features"))] = (
        "smoothness"
    )
    bias: Annotated[str, OneOf(("cases", "coverage", "trap", "soundness"))] = "cases"
    """The lessons that are open on Theory and on Bias."""
    part: Annotated[int, Between(0, 1)] = 0
    """Of a lesson in two parts."""
    counterexample: Triangle | None = None
    """w′, while Theory shows the counterexample to Theorem 1 in place of the graph."""
    family: Annotated[str, OneOf(TABLE1)] = "tree"
    two_way: bool = True
    """The row of Table 1 that is charted, and whether the families' edges go both ways."""
    both_learners: bool = False
    """Whether LT-LinUCB is entered under the two models, beside OIM-ETC."""
    feature_round: Annotated[int, Between(0, FEATURE_HORIZON)] = 300
    departs: bool = False
    """t in the lesson on edge features, and whether its weights depart from the features."""
    triangle: Triangle | None = None
    """On Bias. None: the example's."""

    optimism: Annotated[str, OneOf(("corner", "dag", "counterexample", "contest"))] = "corner"
    """The lesson that is open on Oracle."""
    seen: Annotated[tuple[int, int, int], Between(0, MOST_SEEN)] = (15, 15, 25)
    angle: Annotated[int, Between(0, 90)] = 20
    """Figure 2's observations of either edge and of both, and its direction in degrees."""
    picks: Annotated[int, Between(1, MOST_PICKS)] = 3
    matrix: Annotated[tuple[Row, Row, Row], Between(-LARGEST_ENTRY, LARGEST_ENTRY)] = COUNTEREXAMPLE
    feasible: bool = False
    """The counterexample's M, and whether its ellipsoid is cut to the possible weights."""
    epsilon: Annotated[float, Between(0.001, 1)] = 0.02
    """Of the ε-net on Oracle."""

    zoom: bool = False
    """Whether Ellipses follows the ellipse, instead of keeping its axes fixed."""
    hidden: bool = False
    """The learner's view: no weights and no thresholds."""
    presenting: bool = False

    play: Annotated[str, OneOf(("game", "questions"))] = "game"
    deal: Annotated[int, Between(0, MOST_DEALS)] = 0
    question_set: Annotated[int | None, Between(0, MOST_DEALS)] = None
    """The numbers of the game and of the set of questions, shown as one more. None: the same as `deal`."""
    game_rounds: Annotated[int, Between(1, MOST_GAME_ROUNDS)] = 30
    game_seeds: Annotated[int, Between(1, MOST_GAME_SEEDS)] = 1
    peek: bool = False
    """Whether the player's ellipses are shown."""

    stop: Count = 0
    """Where the tour is, or was left."""
    shelved: str | None = None
    """During the tour: the user's own scenario, as the fragment of a link."""

    @property
    def set_number(self) -> int:
        return self.deal if self.question_set is None else self.question_set

    def scene(self, key: str) -> Scene:
        return self.scenes.get(key) or example_scene(key)

    def with_scene(self, key: str, **changes: Any) -> Self:
        return replace(self, scenes={**self.scenes, key: replace(self.scene(key), **changes)})

    def with_plain(self, key: str, values: Mapping[str, Any]) -> Self:
        """With JSON `values` for fields of its own or of the scene `key`, checked as those of a file are.

        If they choose a graph, that one's scene takes the place of `key`.
        """
        key = read_field(Scenario, "chosen", values.get("chosen"), None) or key
        found = checked(values, self.scene(key).graph)
        of_scene = {name: found.pop(name) for name in values.keys() & OF_SCENE}
        return replace(self.with_scene(key, **of_scene) if of_scene else self, **found)

    def with_own(self, scene: Scene) -> Self:
        return replace(self, chosen=OWN, scenes={**self.scenes, OWN: scene})

    def without_own(self) -> Self:
        examples = {key: scene for key, scene in self.scenes.items() if key != OWN}
        return replace(self, chosen=None if self.chosen == OWN else self.chosen, scenes=examples)

    def with_own_of(self, other: "Scenario") -> Self:
        """With the user's graph as `other` has it, or without any."""
        own = {OWN: self._adopted(other.scenes[OWN], other)} if OWN in other.scenes else {}
        return replace(self, scenes={**self.without_own().scenes, **own})

    def with_rules(self, **rules: Any) -> Self:
        """With another game or set of questions, on every graph."""
        new = replace(self, **{"question_set": self.set_number, **rules})
        return replace(new, scenes={key: new._adopted(scene, self) for key, scene in self.scenes.items()})

    def _adopted(self, scene: Scene, source: "Scenario") -> Scene:
        """A scene of `source`. Its moves and its answers mean nothing under other rules."""
        if _game_rules(self) != _game_rules(source):
            scene = replace(scene, clicks=())
        return (
            scene if self.set_number == source.set_number else replace(scene, answers=(), ticks=(), asked=0)
        )

    def cascade(self, scene: Scene) -> Cascade:
        return diffuse(scene.graph, scene.seeds, thresholds=scene.thresholds, rng=self.rng + scene.draw)

    def linucb(self, scene: Scene) -> LTLinUCB:
        pinned = scene.seeds if self.pinned else None
        return LTLinUCB(
            1 if self.pinned else self.n_seeds,
            update=self.update,
            radius=self.radius,
            delta=self.delta,
            oracle=self.oracle,
            seeds=pinned,
            replan=self.replan,
        )


_game_rules = attrgetter("deal", "game_rounds", "game_seeds")

OF_SCENE = frozenset(each.name for each in fields(Scene)) - {"graph"}
SETTINGS = frozenset(each.name for each in fields(Scenario)) - {
    "chosen",
    "scenes",
    "stop",
    "shelved",
    "presenting",
}
"""The scenario's fields that bear on what a page shows of a scene."""


def value_of(name: str, scenario: Scenario, scene: Scene) -> Any:
    return getattr(scene if name in OF_SCENE else scenario, name)


def checked(values: Mapping[str, Any], graph: Graph | None = None) -> dict[str, Any]:
    """JSON values as those of the fields that they are named after."""
    owners = {name: Scene if name in OF_SCENE else Scenario for name in values}
    return {name: read_field(owners[name], name, value, graph) for name, value in values.items()}


def example_scene(name: str) -> Scene:
    example = load_example(name)
    return Scene(example.graph, example.seeds, example.focus, example.thresholds)


def new_scene(graph: Graph, before: Scene | None = None) -> Scene:
    """A scene worth watching. For a graph that was edited from `before`, whatever still applies is kept."""
    seed, focus = graph._names(seed_and_focus(graph))
    if before is None:
        return Scene(graph, (seed,), focus)
    seeds = tuple(v for v in before.seeds if v in graph._ids) or (seed,)
    thresholds = {v: theta for v, theta in before.thresholds.items() if v in graph._ids}
    return Scene(graph, seeds, before.focus if before.focus in graph._ids else focus, thresholds, before.draw)
