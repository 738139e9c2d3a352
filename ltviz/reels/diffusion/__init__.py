"""Diffusion: one cascade, a step at a time, with the paper's Figure 1 filling in beside it."""

from ltviz.draw.embeds import Export, python
from ltviz.draw.files import svg_file
from ltviz.draw.markup import columns, joined, name_set, tag
from ltviz.draw.moment import Moment
from ltviz.draw.snippets import cascade_snippet
from ltviz.draw.tikz import tikz_file
from ltviz.reels.diffusion.closeup import cascade_picture, focus_card
from ltviz.reels.diffusion.figure1 import figure1, whole_figure1
from ltviz.reels.reel import Bar, Picture, Reel
from ltviz.reels.web_page import web_page
from ltviz.scenario.model import Scenario, Scene

MOST_EXPORTED_STEPS = 200
MOST_EXPORTED_BYTES = 20_000_000

_EXPLANATION = (
    "A node turns active once the weights from its active in-neighbours reach its threshold θ. "
    "Point at a symbol for its meaning. The notation, Figure 1 and Algorithm 1 are those of "
    "“Online Influence Maximization under Linear Threshold Model” (NeurIPS 2020). Made with ltviz."
)


class Diffusion(Reel):
    fields = ("step",)

    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.cascade = scenario.cascade(scene)

    def draw(self, position: int) -> Picture:
        last, focus, hidden = self.cascade.last_step, self.scene.focus_id, self.scenario.hidden
        moment = Moment(self.cascade, min(position, last))
        markup = [
            columns(
                [500, 720],
                tag("div", cascade_picture(moment, focus, hidden=hidden), data_part="cascade"),
                tag("div", figure1(moment, focus), data_part="figure1"),
            ),
            tag("div", focus_card(moment, focus, hidden=hidden), data_part="focus"),
        ]
        bar = Bar(moment.tau, range(last + 1), f"τ = {moment.tau} of {last}")
        return Picture(joined(markup), bar, exports=self._exports())

    def _exports(self) -> list[Export]:
        scene, rng = self.scene, self.scenario.rng + self.scene.draw
        return [
            Export(
                "Figure 1 as SVG",
                "-figure.svg",
                lambda: svg_file(whole_figure1(self.cascade, scene.focus_id)),
            ),
            Export(
                "Figure 1 as TikZ",
                "-figure.tex",
                lambda: tikz_file(whole_figure1(self.cascade, scene.focus_id)),
            ),
            Export("This cascade as a web page", "-cascade.html", self._web_page),
            python(lambda: cascade_snippet(self.graph, scene.seeds, scene.thresholds, rng, scene.focus)),
        ]

    def _web_page(self, most_steps: int | None = None) -> bytes:
        """As many steps as the file has room for."""
        steps = range(min(self.cascade.last_step + 1, most_steps or MOST_EXPORTED_STEPS))
        cut = f" This file holds the steps up to τ = {steps[-1]}." * (steps[-1] < self.cascade.last_step)
        opening = f"The linear threshold model, from the seeds {name_set(self.scene.seeds)}.{cut}"
        page = web_page(self, steps, f"A cascade on {self.graph.name}", opening, _EXPLANATION)
        fitting = len(steps) * MOST_EXPORTED_BYTES // len(page)
        return page if len(steps) <= max(1, fitting) else self._web_page(max(1, fitting))
