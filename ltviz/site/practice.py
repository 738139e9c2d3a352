"""Play without a server: the app's game and questions, drawn ahead for every move that can be made."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from markupsafe import Markup, escape

from ltviz.draw import controls
from ltviz.draw.markup import shortened, tag
from ltviz.practice.questions import QUESTIONS
from ltviz.reels.play.game import GameReel
from ltviz.reels.play.questions import Questions, after_pick
from ltviz.reels.reel import Picture, Position, Reel
from ltviz.scenario.model import Scenario, Scene

_ROUNDS, _CANDIDATES = 5, 3
"""So a game can go in 3⁵ ways."""
_PICK = re.compile(r' data-pick="([^"]*)"')


class Branching(Reel):
    """Its position is the moves so far. Where the app would report a click, the click sets the position."""

    openings: tuple[Position, ...]
    """Each begins a part, which is recorded whole or not at all."""

    def picture(self, scene: Scene) -> Picture:
        """As the app draws it."""
        raise NotImplementedError

    def after(self, scene: Scene, pick: str) -> dict[str, Any] | None:
        """The changes that a click makes. None if it is not on offer."""
        raise NotImplementedError

    def limit(self, parts: int) -> str:
        """How a recording of that many parts differs from the app."""
        raise NotImplementedError

    def branches(self, opening: Position) -> Iterator[tuple[Position, Picture]]:
        """All that clicks lead to from `opening`, the nearest first."""
        found = [opening]
        for position in found:
            picture, following = self._linked(position)
            found += (there for there in following if there not in found)
            yield position, picture

    def _linked(self, position: Position) -> tuple[Picture, list[Position]]:
        scene, following = replace(self.scene, **self.fields_at(position)), []

        def link(pick: re.Match[str]) -> str:
            if (changes := self.after(scene, pick[1])) is None:
                return pick[0]
            following.append(self.position_in(self.scenario, replace(scene, **changes)))
            return f' data-set="{escape(controls.setting(**self.fields_at(following[-1]))["data_set"])}"'

        picture = self.picture(scene)
        again = controls.link("Start again", **self.fields_at(self.openings[0]))
        return replace(picture, markup=Markup(_PICK.sub(link, picture.markup)) + again), following


class ShortGame(Branching):
    fields = ("clicks",)
    openings = ((),)

    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(replace(scenario, game_rounds=_ROUNDS, game_seeds=1), scene)
        # By their arrows alone, since the weights are secret: far more out than in, or else many out.
        out = self.graph._shape.out_degrees()
        ranked = np.lexsort((-out, self.graph._shape.in_degrees() - out))
        self._candidates = {str(v): self.graph.nodes[v] for v in sorted(ranked[:_CANDIDATES])}

    def picture(self, scene: Scene) -> Picture:
        reel = GameReel(self.scenario, scene)
        self.shared += reel.shared  # The algorithms play once, for all endings.
        picture = reel.finished(())
        if len(scene.clicks) == _ROUNDS:
            return picture
        seeds = (
            tag("button", f"Seed {shortened(name, 20)}", class_="action", data_pick=v)
            for v, name in self._candidates.items()
        )
        return replace(picture, markup=tag("div", seeds, class_="row", data_part="board") + picture.markup)

    def after(self, scene: Scene, pick: str) -> dict[str, Any] | None:
        seeds = [self._candidates.get(v) for v in pick.split()]
        return None if None in seeds else {"clicks": (*scene.clicks, *seeds)}

    def limit(self, parts: int) -> str:
        return (
            f"This recording holds a game of {_ROUNDS} rounds, in which you choose among "
            f"{len(self._candidates)} seeds. The algorithms may choose any node."
        )


class Quiz(Branching):
    """Earlier answers are forgotten, or each question would be drawn again for all of them."""

    fields = ("asked", "ticks", "answers")
    openings = tuple((i, (), ((),) * i) for i in range(QUESTIONS))

    def picture(self, scene: Scene) -> Picture:
        return Questions(self.scenario, scene, scored=False).draw(())

    def after(self, scene: Scene, pick: str) -> dict[str, Any]:
        return after_pick(scene, pick)

    def limit(self, parts: int) -> str:
        held = "all" if parts == QUESTIONS else f"{parts} of the"
        return f"This recording holds {held} {QUESTIONS} questions, and keeps no score."
