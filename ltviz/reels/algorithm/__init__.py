"""Algorithm: any round of LT-LinUCB or OIM-ETC, line by line."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import Any, NamedTuple

from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.caveats import found_opt
from ltviz.draw.embeds import python
from ltviz.draw.markup import columns, shortened, tag
from ltviz.draw.snippets import run_snippet
from ltviz.draw.symbols import prose
from ltviz.learners import until
from ltviz.learners.steps import FIRST_STEP, LAST_STEP, Step, nearest, node_ends, steps_of
from ltviz.learners.trace import ETCTrace, LinUCBTrace, trace
from ltviz.reels.algorithm.etc import etc_panel
from ltviz.reels.algorithm.in_numpy import FILE, numpy_listing, view_switch
from ltviz.reels.algorithm.linucb import linucb_panel
from ltviz.reels.algorithm.listing import glossary, listing
from ltviz.reels.algorithm.panel import ellipse, graph_picture
from ltviz.reels.reel import Bar, Counting, Heading, Picture, Reel, Task, playing
from ltviz.scenario.model import Scenario, Scene, example_scene
from ltviz.scenario.racers import learner_of

HEADING = Heading("Algorithm", "What does the learner do, line by line?", "figure1")

Place = tuple[int | None, int, str | None, int, tuple[str, int] | None]
"""The values of `Algorithm.fields`."""

_FIGURE_1_WITHIN = 300
_ROUNDS_KEPT = 4


class Round(NamedTuple):
    trace: LinUCBTrace | ETCTrace
    steps: list[Step]


class Goal(NamedTuple):
    """Something to run until."""

    wording: str
    event: Callable[[], until.Event]


class Algorithm(Reel):
    fields = ("round", "line", "visited", "beat", "until")

    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.etc = scenario.algorithm == "etc"
        self.as_printed = not self.etc and scenario.update == "paper"
        learner = learner_of("etc", scenario, self.graph) if self.etc else scenario.linucb(scene)
        self.run = self.run_of(learner)
        self.pace = 2 if scenario.stride == "round" else 0.7
        self._rounds: dict[int, Round] = {}
        self._searches: dict[tuple[str, int], until.Search] = {}

    def tasks(self, position: Place) -> Sequence[Task]:
        if position[0] is None and self._opening and not self._opening.over:
            return [self._opening.resume]
        search = self._search(position)
        resuming = [search.resume] if search and not search.over else []
        return playing(self._wanted_round(position), self.run) or resuming

    def draw(self, position: Place) -> Picture:
        asked, line, visited, beat, goal = position
        t, search, news = self._wanted_round(position), self._search(position), ""
        wanted = Step(line, self.graph._ids.get(visited or ""), beat)
        if not self.run.round:
            return Picture(tag("p", "Playing the first round.", tag("progress"), class_="lead row"))
        if self.run.round < t:
            news = f"Playing up to round {t:,}. Pause stops where it has got to."
            asked = t = self.run.round
        elif search and search.found:
            asked, t, wanted = search.checked, search.checked, search.found
        elif search and goal:
            wording = self._goals[goal[0]].wording
            news = f"Running until {wording}: not by round {search.checked:,}. Pause gives up."
            if search.over:
                news = f"Up to the horizon, T = {search.last:,}, there is no later round in which {wording}."

        played, steps = self._round(t)
        at = nearest(steps, wanted)
        # Other pages share the round, so one that nobody chose stays unchosen.
        bar = self._bar(None if asked is None else t, t, steps, at, wanted)
        if search and not search.found and self.run.round >= self._wanted_round(position):
            # While it goes on, Pause leaves the search out. Once it has failed, its picture says so.
            stops = bar.stops
            if isinstance(stops, list):
                stops = [position if stop == bar.position else stop for stop in stops]
            bar = bar._replace(stops=stops, position=position if search.over else bar.position)
        if news and not (search and search.over):
            bar = bar._replace(label=f"t = {max(t, search.checked if search else 0):,}…")
        step = steps[at]
        v = self.scene.focus_id if step.node is None else step.node
        code = python(lambda: run_snippet(self.run, self.scenario.rng, t, self.graph.nodes[v]))
        exports = [code, *[FILE] * self.as_printed]
        return Picture(self._page(played, steps, step, v, news), bar, exports=exports)

    def _page(
        self, played: LinUCBTrace | ETCTrace, steps: list[Step], step: Step, v: int, news: str
    ) -> Markup:
        """`v` is the node that the step is about."""
        if isinstance(played, ETCTrace):
            panel = etc_panel(played, step)
        else:
            panel = linucb_panel(played, step, self.scene.focus_id)
        # A click on a line goes to v's turn at it. Outside the loop, any node's turn will do.
        jumps: dict[int, Step] = {}
        for other in sorted(steps, key=lambda other: other.node != v):
            if step.node is None or other.node in (None, v):
                jumps.setdefault(other.line, other)
        code = listing(played, step.line, {line: self._jump(there) for line, there in jumps.items()})
        pictures = [graph_picture(played, panel, v), ellipse(self.graph, panel, v)]
        values = tag("h3", panel.title), panel.values, glossary(played, step.line)
        beside = columns([380, 420], pictures, tag("div", values, class_="card values", data_part="values"))
        words = news or panel.sentence
        narration = tag("p", words if isinstance(words, Markup) else prose(words), class_="narration")
        said = tag("div", narration, aria_live="polite", data_part="sentence")
        if self.as_printed:
            code += view_switch(self.scenario.in_numpy)
            beside = numpy_listing(step.line) if self.scenario.in_numpy else beside
        return columns([400, 816], [code, self._caveats], [said, beside])

    def _bar(self, asked: int | None, t: int, steps: list[Step], at: int, wanted: Step) -> Bar:
        stride, horizon = self.scenario.stride, self.run.horizon
        stops: Sequence[Place]
        if stride == "round":
            # The wanted step stays, through rounds that do not pass it.
            asked, first, last, now, back, on = t, 1, horizon, wanted, wanted, wanted
            stops = Counting(range(1, horizon + 1), self._place(t, wanted)[1:])
        else:
            first, last, now, back, on = t, t, steps[at], LAST_STEP, FIRST_STEP
            places = range(len(steps)) if stride == "line" else sorted({*node_ends(steps), at})
            stops = [self._place(asked, steps[i]) for i in places]
        menu = {goal.wording: {"until": (name, t)} for name, goal in self._goals.items()}
        return Bar(
            self._place(asked, now),
            stops,
            f"line {steps[at].line}",
            self._place(first - 1, back) if first > 1 else None,
            self._place(last + 1, on) if last < horizon else None,
            controls.number_box("Round", "round", t, 1, horizon) + controls.menu("Run until", menu),
        )

    def _place(self, t: int | None, step: Step) -> Place:
        return t, step.line, None if step.node is None else self.graph.nodes[step.node], step.beat, None

    def _jump(self, step: Step) -> dict[str, Any]:
        return dict(zip(self.fields[1:], self._place(None, step)[1:], strict=True))

    def _wanted_round(self, position: Place) -> int:
        """Left to the page, it is the first that shows Figure 1's cascade, or else 1."""
        if position[0] is None:
            return self._opening.checked if self._opening and self._opening.found else 1
        return min(max(1, position[0]), self.run.horizon)

    def _round(self, t: int) -> Round:
        if t not in self._rounds:
            played = trace(self.run, t)
            recent = dict(list(self._rounds.items())[1 - _ROUNDS_KEPT :])
            self._rounds = recent | {t: Round(played, steps_of(played, self.scene.focus_id))}
        return self._rounds[t]

    def _search(self, position: Place) -> until.Search | None:
        goal = position[-1]
        if goal is None or goal[0] not in self._goals or goal[1] != self._wanted_round(position):
            return None
        if goal not in self._searches:
            self._searches[goal] = until.Search(self.run, self._goals[goal[0]].event(), goal[1])
        return self._searches[goal]

    @cached_property
    def _opening(self) -> until.Search | None:
        goal = self._goals.get("figure1")
        return until.Search(self.run, goal.event(), 0, _FIGURE_1_WITHIN) if goal else None

    @cached_property
    def _goals(self) -> dict[str, Goal]:
        """By the names of `until.EVENTS`."""
        run, scene, figure = self.run, self.scene, example_scene("figure1")
        goals = {
            "seeds": Goal("the seed set changes", partial(until.seeds_change, run)),
            "update": Goal(
                f"{shortened(scene.focus)} is updated", partial(until.node_updated, run, scene.focus_id)
            ),
        }
        if self.etc:
            return goals | {"commit": Goal("it commits", partial(until.commits, run))}
        goals["escape"] = Goal("the truth leaves an ellipse", partial(until.truth_leaves, run))
        if self.graph == figure.graph:
            cascade = self.scenario.cascade(figure)
            goals["figure1"] = Goal("the cascade is Figure 1's", partial(until.cascade_is, run, cascade))
        return goals

    @cached_property
    def _caveats(self) -> Markup:
        best = self.run.optimum
        rough = "Seeds that are seldom played are scored on few samples." * (not best.exact)
        return tag("div", self.caveats(found_opt(best), rough, *self.run.notes), class_="under-listing")
