"""Diffusion: one cascade, a step at a time, with the paper's Figure 1 filling in beside it."""

from functools import partial
from typing import Any

from markupsafe import Markup

from ltviz.draw import controls, whole_network
from ltviz.draw.caveats import made_up_weights
from ltviz.draw.embeds import Export, python
from ltviz.draw.files import svg_file
from ltviz.draw.markup import Child, columns, joined, name_set, tag
from ltviz.draw.moment import Moment
from ltviz.draw.snippets import cascade_snippet
from ltviz.draw.tikz import tikz_file
from ltviz.draw.whole_network import WholeNetwork
from ltviz.graph.excerpt import is_crowded
from ltviz.reels.diffusion.card import focus_card
from ltviz.reels.diffusion.closeup import WHOLE_KEY, cascade_picture, in_edges_picture
from ltviz.reels.diffusion.figure1 import figure1, whole_figure1
from ltviz.reels.reel import Bar, Heading, Picture, Reel
from ltviz.reels.web_page import web_page
from ltviz.scenario.model import Scenario, Scene, new_scene

HEADING = Heading("Diffusion", "Who turns active when, and what does that tell the learner?", "figure1")

MOST_EXPORTED_STEPS = 200
MOST_EXPORTED_BYTES = 20_000_000

_EXPLANATION = (
    "A node turns active once the weights from its active in-neighbours reach its threshold θ. "
    "Point at a symbol for its meaning. The notation, Figure 1 and Algorithm 1 are those of "
    "“Online Influence Maximization under Linear Threshold Model” (NeurIPS 2020). Made with ltviz."
)


class Diffusion(Reel):
    fields = ("step",)

    def __init__(self, scenario: Scenario, scene: Scene, *, exported: bool = False) -> None:
        """An `exported` page holds one cascade, so it has no controls that would lead to another."""
        super().__init__(scenario, scene)
        self.exported = exported
        self.cascade, self.whole = scenario.cascade(scene), scene.shows_whole(scene.view)
        self._steps: list[dict[str, Any]] = []
        self._caveats = "" if scenario.hidden else made_up_weights(self.graph)
        if (
            is_crowded(self.graph)
            and scenario.rng + scene.draw == 0
            and scene.seeds == new_scene(self.graph).seeds
        ):
            self._caveats += " The seed was picked for a large cascade."
        if self.whole:
            self.fixed, self.libraries = whole_network.fixed(self.graph, scenario.hidden), ("vis",)
            self._caveats += f" {whole_network.thinned(self.graph)}"

    def draw(self, position: int) -> Picture:
        last, focus, hidden = self.cascade.last_step, self.scene.focus_id, self.scenario.hidden
        moment = Moment(self.cascade, min(position, last))
        network = self._network(moment)
        parts: dict[str, Child]
        if self.whole:
            seeding = None if self.exported else self._seed_buttons()
            close_up = in_edges_picture(moment, focus, hidden=hidden)
            parts = {"cascade": [network.slot, network.key], "in-edges": [close_up, seeding]}
        else:
            graph = cascade_picture(moment, focus, hidden=hidden)
            parts = {"cascade": graph, "figure1": figure1(moment, focus)}
        shares = [760, 440] if self.whole else [500, 720]
        markup = [
            self._headline(moment),
            columns(shares, *(tag("div", content, data_part=name) for name, content in parts.items())),
            tag("div", focus_card(moment, self.scene, hidden=hidden, inert=self.exported), data_part="focus"),
        ]
        bar = Bar(moment.tau, range(last + 1), f"τ = {moment.tau} of {last}")
        if self.whole:
            return Picture(joined(markup), bar, [network], self._exports())
        return Picture(joined(markup), bar, exports=[*network.exports, *self._exports()])

    def _headline(self, moment: Moment) -> Markup:
        """The switch of views, the cascade so far, and what the picture does not tell."""
        active, new = len(moment.turned(0, moment.tau)), len(moment.turned(moment.tau, moment.tau))
        count = f"{active:,} of {len(self.graph.nodes):,} active" + f", {new:,} new" * (moment.tau > 0)
        if not active:
            count = "Choose a seed to start a cascade"
        elif not self.cascade.last_step:
            count = "Nobody follows these seeds: try others, or new thresholds"
        views = {"whole": "Whole network", "close": "Figure 1"}
        switch = controls.switch("View", "view", views, "whole" if self.whole else "close")
        said = tag("b", f"{count}."), tag("span", self._caveats, class_="aside")
        return tag("div", None if self.exported else switch, said, class_="row headline")

    def _seed_buttons(self) -> Markup:
        seeds, node = self.scene.seeds, self.scene.focus
        others = tuple(v for v in seeds if v != node)
        offers: dict[str, tuple[str, ...]] = {"Make it the only seed": (node,)} if others or not seeds else {}
        if others and node in seeds:
            offers["Take it from the seeds"] = others
        elif others:
            offers["Add it to the seeds"] = (*seeds, node)
        buttons = (controls.link(label, seeds=new, step=0) for label, new in offers.items())
        return tag("div", buttons, class_="row seeding")

    def _network(self, moment: Moment) -> WholeNetwork:
        shape, focus = self.graph._shape, self.scene.focus_id
        for tau in range(len(self._steps), moment.tau + 1):
            ends = list(map(shape.ends, moment.working_edges(tau)))
            self._steps.append({"nodes": moment.turned(tau, tau), "edges": ends})
        lit, into = moment.paint(focus, {}).lit, range(shape.m)[shape.in_edges(focus)]
        pushes = [
            {"edge": e, "source": int(shape.source[e]), "colours": lit.get(e, [])}
            for e in sorted({*into[:200], *lit})
        ]
        steps = self._steps[: moment.tau + 1]
        return WholeNetwork(
            self.graph, focus, self.scenario.hidden, steps, pushes, self.scene.seeds, WHOLE_KEY
        )

    def _exports(self) -> list[Export]:
        scene, rng = self.scene, self.scenario.rng + self.scene.draw
        figure = partial(whole_figure1, self.cascade, scene.focus_id)
        return [
            Export("Figure 1 as SVG", "-figure.svg", lambda: svg_file(figure())),
            Export("Figure 1 as TikZ", "-figure.tex", lambda: tikz_file(figure())),
            Export("This cascade as a web page", "-cascade.html", self._web_page),
            python(lambda: cascade_snippet(self.graph, scene.seeds, scene.thresholds, rng, scene.focus)),
        ]

    def _web_page(self, most_steps: int | None = None) -> bytes:
        """As many steps as the file has room for."""
        steps = range(min(self.cascade.last_step + 1, most_steps or MOST_EXPORTED_STEPS))
        cut = f" This file holds the steps up to τ = {steps[-1]}." * (steps[-1] < self.cascade.last_step)
        opening = f"The linear threshold model, from the seeds {name_set(self.scene.seeds, 6)}.{cut}"
        reel = Diffusion(self.scenario, self.scene, exported=True)
        page = web_page(reel, steps, f"A cascade on {self.graph.name}", opening, _EXPLANATION)
        fitting = len(steps) * MOST_EXPORTED_BYTES // len(page)
        return page if len(steps) <= max(1, fitting) else self._web_page(max(1, fitting))
