"""The confidence sets that the oracles are given: those of LT-LinUCB's run, after some rounds."""

from collections.abc import Sequence
from copy import deepcopy
from functools import cached_property

from markupsafe import Markup

from ltviz.confidence.sets import Sets
from ltviz.draw import controls
from ltviz.draw.markup import tag
from ltviz.draw.parts import lead, progress
from ltviz.reels.reel import Picture, Position, Reel, Task, playing
from ltviz.scenario.model import Scenario, Scene

_FEW_EDGES = 30


class OnSets(Reel):
    """Plays the run up to round `t`. A subclass draws what an oracle makes of its `sets`."""

    opening = 1000
    """The round, until the user chooses one. A larger graph opens earlier, to be quick."""

    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.run = self.run_of(scenario.linucb(scene))
        opening = self.opening if self.graph._shape.m <= _FEW_EDGES else 10
        self.t = min(scenario.horizon, opening if scene.oracle_round is None else scene.oracle_round)
        self.key = self.run._setting.plan_key(self.t + 1)
        """The randomness of the run's own next plan."""

    def tasks(self, position: Position) -> Sequence[Task]:
        return playing(self.t, self.run)

    def draw(self, position: Position) -> Picture:
        if self.run.round >= self.t:
            return self.draw_answer(position)
        waiting = lead(f"Playing up to round {self.t:,}: at {self.run.round:,}.")
        return Picture(waiting + progress(self.run.round / self.t))

    def draw_answer(self, position: Position) -> Picture:
        raise NotImplementedError

    @cached_property
    def sets(self) -> Sets:
        """A copy, since the run overwrites its own."""
        return deepcopy(self.run._beliefs_after(self.t).sets_for(self.t + 1))

    def opening_line(self, *sentence: str | Markup, too_wide: bool = False) -> Markup:
        """What is shown, and the round. For sets that are `too_wide` to show much, a way to smaller ones."""
        later = min(self.scenario.horizon, max(1000, 10 * self.t))
        narrower = controls.link(
            f"Take the tight radius, at round {later:,}", radius="tight", oracle_round=later
        )
        helps = too_wide and (self.scenario.radius, self.t) != ("tight", later)
        box = controls.number_box("Sets after round", "oracle_round", self.t, 0, self.scenario.horizon)
        return tag("div", lead(*sentence, " ", narrower if helps else None), box, class_="split opening")
