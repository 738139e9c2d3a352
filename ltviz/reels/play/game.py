"""The game. Its whole state is the scene's `clicks`, from which it is played again after each one."""

from statistics import fmean

from ltviz.draw.parts import lead, progress
from ltviz.practice.game import Game, Rules
from ltviz.reels.play.board import board, require_drawable
from ltviz.reels.play.result import result
from ltviz.reels.reel import Picture, Position, Reel, Task, playing
from ltviz.scenario.model import Scenario, Scene


class GameReel(Reel):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        require_drawable(self.graph)
        rules = Rules(self.graph, scenario.deal, scenario.game_rounds, scenario.game_seeds)
        self.game = Game(rules, scene.clicks)
        learners = rules.opponents() if self.game.over else {}
        self.opponents = {label: self.share(Rules.run, rules, each) for label, each in learners.items()}

    def tasks(self, position: Position) -> list[Task]:
        return playing(self.game.rules.rounds, *self.opponents.values())

    def draw(self, position: Position) -> Picture:
        if not self.game.over:
            return Picture(board(self.game, peek=self.scenario.peek))
        if not self.tasks(position):
            return result(self.game, self.opponents)
        done = fmean(run.round / run.horizon for run in self.opponents.values())
        return Picture(lead("The algorithms are playing the same rounds.") + progress(done))
