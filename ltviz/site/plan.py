"""What the site holds: its pages, where each can start, and which choices are recorded from there."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ltviz.graph.examples import EXAMPLES
from ltviz.reels import algorithm, bias, diffusion, ellipses, graph, home, oracle, play, regret, theory
from ltviz.reels.lesson import Lesson, Lessons, Part
from ltviz.reels.reel import Heading, Reel
from ltviz.scenario.model import Scenario
from ltviz.scenario.stops import Stop
from ltviz.site.network import Explorer
from ltviz.site.practice import Quiz, ShortGame
from ltviz.theory.smoothness import counterexample

Changes = Mapping[str, Any]

_SMALL = 200
"""A graph with more edges gets fewer variants, since each of them holds the graph."""
_HORIZONS = {"bias/coverage": 10_000}
"""By a lesson's text: a shorter T for the default site. This one plays 200 runs."""


class Choice(NamedTuple):
    """A switch above the picture. It is shown where two of its options were recorded."""

    label: str
    options: Mapping[str, Changes]


class Allowance(NamedTuple):
    """How much is recorded from one start."""

    variants: int
    nodes: int = 1
    """That can be in focus."""
    pictures: int = 60
    """In each variant."""
    seconds: float = float("inf")
    """Of work. Only what is about a user's graph and settings is timed: nothing else has an unknown cost."""


class Page(NamedTuple):
    """A page that has no lessons in the app is one with a single lesson here."""

    lessons: Lessons
    choices: Sequence[Choice] = ()
    follows: Sequence[str] | None = None
    """The fields that a control in a picture may change. None: any but those that cost too much."""
    usual: Allowance = Allowance(20, nodes=8)
    """On the lesson's own example, or on the user's graph."""
    others: Mapping[str, Allowance] | None = None
    """On other examples."""
    seconds: float = 16
    """For each start, on a user's graph and settings."""

    @property
    def name(self) -> str:
        return self.lessons.title.lower()

    def lesson(self, scenario: Scenario) -> Lesson:
        return self.lessons.open_in(scenario) if self.lessons.field else self.lessons.by_name[""]


class Start(NamedTuple):
    """A page under a scenario that has `chosen` its graph. The changes in `first` are recorded first."""

    page: str
    scenario: Scenario
    allowance: Allowance
    first: Sequence[Changes] = ()
    listed: bool = True
    """False if only the tour leads to it."""


def _lesson(reel: type[Reel], heading: Heading, label: str = "") -> Lesson:
    return Lesson(label, heading.question, heading.example, (Part(reel, ""),))


def _alone(reel: type[Reel], heading: Heading) -> Lessons:
    return Lessons(heading.title, "", heading.title.lower(), {"": _lesson(reel, heading)})


def _choice(label: str, field: str, names: Mapping[Any, str]) -> Choice:
    return Choice(label, {name: {field: value} for value, name in names.items()})


_UPDATE = _choice("Update", "update", {"paper": "As printed", "unbiased": "Unbiased (ours)"})
_RADIUS = _choice("Radius", "radius", {"theorem2": "ρ: Theorem 2", "tight": "ρ: tight (ours)"})
_LEARNER = Choice(
    "Learner",
    {
        "LT-LinUCB": {"algorithm": "linucb", "update": "paper"},
        "Unbiased (ours)": {"algorithm": "linucb", "update": "unbiased"},
        "OIM-ETC": {"algorithm": "etc"},
    },
)
_WEIGHTS = _choice(
    "Weights",
    "counterexample",
    {None: "This graph", tuple(w for _, _, w in counterexample()[1].edges): "Our counterexample"},
)
_WAYS = _choice("Edges", "two_way", {True: "Edges go both ways", False: "One way"})
_PLAY = Lessons(
    "Play",
    "play",
    "play",
    {
        "game": _lesson(ShortGame, play.HEADINGS["game"], "Game"),
        "questions": _lesson(Quiz, play.HEADINGS["questions"], "Questions"),
    },
)

PAGES = {
    page.name: page
    for page in (
        Page(_alone(home.Home, home.HEADING), usual=Allowance(1)),
        Page(
            _alone(Explorer, graph.HEADING),
            [_choice("View", "graph_view", {"whole": "Whole network", "close": "Close-up"})],
            usual=Allowance(2),
            others=dict.fromkeys(EXAMPLES, Allowance(2)),
        ),
        Page(
            _alone(diffusion.Diffusion, diffusion.HEADING),
            [_choice("Shown", "hidden", {False: "Everything", True: "Learner's view"})],
            ["focus", "view"],
            Allowance(48, nodes=12, pictures=100),
            dict.fromkeys(EXAMPLES, Allowance(32, nodes=8, pictures=100)),
        ),
        Page(
            _alone(ellipses.Ellipses, ellipses.HEADING),
            [_RADIUS, _UPDATE],  # On a large graph there is time for one, and the radius does more.
            ["focus", "update", "radius"],
            Allowance(10, nodes=7),
            {"triangle": Allowance(4), "trap": Allowance(2)},
        ),
        Page(
            _alone(regret.Regret, regret.HEADING),
            [_choice("Bounds", "bounds", {False: "Regret alone", True: "With the paper's bounds"})],
            ["chart", "seeds_of"],
            Allowance(6),
            {"trap": Allowance(4)},
            seconds=60,
        ),
        Page(
            _alone(algorithm.Algorithm, algorithm.HEADING),
            [_LEARNER],
            ["focus", "in_numpy"],
            Allowance(11, nodes=8),
            {"rivals": Allowance(4)},
        ),
        Page(
            oracle.LESSONS,
            [_choice("Weights", "feasible", {False: "Any weights", True: "Possible weights only"})],
            seconds=8,
        ),
        Page(theory.LESSONS, [_WEIGHTS, _WAYS], usual=Allowance(12, nodes=8), seconds=8),
        Page(bias.LESSONS, usual=Allowance(8, nodes=8), seconds=8),
        Page(_PLAY, usual=Allowance(1, pictures=300)),
    )
}


def starts(own: Scenario | None) -> Iterator[Start]:
    """Each page's first is the one that it opens on. A scenario that has chosen a graph keeps to it."""
    base = replace(own or Scenario(), stride="line")  # Its bar would otherwise list every round.
    for page in PAGES.values():
        for scenario in _screens(page, base):
            part = page.lesson(scenario).part(scenario)
            if not own and part.text in _HORIZONS:
                scenario = replace(scenario, horizon=_HORIZONS[part.text])
            graphs = {base.chosen or page.lesson(scenario).example: page.usual}
            if page.others and not base.chosen:
                graphs |= {key: allowed for key, allowed in page.others.items() if key not in graphs}
            for key, allowance in graphs.items():
                if base.scene(key).graph._shape.m > _SMALL:
                    allowance = allowance._replace(variants=min(6, allowance.variants))
                if own and not part.subject(scenario):
                    allowance = allowance._replace(seconds=page.seconds)
                yield Start(page.name, _with_its_view(replace(scenario, chosen=key)), allowance)


def tour_start(stop: Stop) -> Start:
    """A stop is recorded as it opens, and with what it asks for done."""
    allowance = Allowance(1 + bool(stop.until), nodes=2, pictures=100)
    return Start(stop.page, _with_its_view(stop.scenario), allowance, [stop.until], listed=False)


def _with_its_view(scenario: Scenario) -> Scenario:
    """An automatic view would be recorded apart from the view that it stands for."""
    scene = scenario.scene(key := str(scenario.chosen))
    views = {"view": scene.view, "graph_view": scene.graph_view}
    return scenario.with_scene(
        key, **{name: "whole" if scene.shows_whole(view) else "close" for name, view in views.items()}
    )


def _screens(page: Page, base: Scenario) -> list[Scenario]:
    """One for each part of each lesson. The open one comes first."""
    field = page.lessons.field
    if not field:
        return [base]
    changes: list[dict[str, Any]] = [
        {field: name, "part": part}
        for name, lesson in page.lessons.by_name.items()
        for part in range(len(lesson.parts))
    ]
    screens = (replace(base, **each) for each in changes)
    return sorted(
        screens, key=lambda each: (getattr(each, field) != getattr(base, field), each.part != base.part)
    )
