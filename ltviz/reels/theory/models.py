"""Linear thresholds beside independent cascades: one draw of each, and OIM-ETC under both."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from markupsafe import Markup

from ltviz.diffusion.live import live_edges
from ltviz.diffusion.spread import Spread, spread
from ltviz.draw import controls
from ltviz.draw.caveats import fine_print, made_up_weights
from ltviz.draw.markup import (
    ACTIVE,
    BELIEF,
    Child,
    columns,
    dot,
    html,
    joined,
    line,
    name_set,
    shortened,
    tag,
    text,
)
from ltviz.draw.moment import Moment
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import annotated, card, framed, lead, legible
from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run, graph_notes
from ltviz.reels.race import RaceReel
from ltviz.reels.reel import Bar, Picture, Reel
from ltviz.reels.standings import standings
from ltviz.scenario.model import MOST_ROUNDS, RACERS, Scenario, Scene
from ltviz.scenario.racers import learner_of

_MODELS = {"lt": "Linear threshold", "ic": "Independent cascade"}


class TwoCascades(Reel):
    fields = ("step",)

    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        graph, seeds = self.graph, scene.seeds
        lt, ic = (live_edges(graph, seeds, scenario.rng + scene.draw, model=model) for model in _MODELS)
        self.spreads = {model: spread(graph, seeds, rng=0, model=model) for model in _MODELS}
        self.panels = {
            "LT, by thresholds": (scenario.cascade(scene), None, "lt"),
            "LT, by live edges": (lt.cascade, frozenset(lt.kept), "lt"),
            "IC, a coin for each edge": (ic.cascade, frozenset(ic.kept), "ic"),
        }

    def draw(self, position: int) -> Picture:
        last = max(cascade.last_step for cascade, _, _ in self.panels.values())
        tau, seeds = min(position, last), self.scene.seeds
        panels = (
            _panel(title, self.graph, seeds, Moment(cascade, tau), kept, self.spreads[model])
            for title, (cascade, kept, model) in self.panels.items()
        )
        said = html(
            "On average {} reaches <b>{}</b> nodes under linear thresholds, "
            "and <b>{}</b> under independent cascades.",
            name_set([shortened(v) for v in seeds], most=3),
            *(f"{each.mean:.2f}" for each in self.spreads.values()),
        )
        markup = [lead(said), columns([1, 1, 1], *panels), _notes(self.graph)]
        return Picture(joined(markup), Bar(tau, range(last + 1), f"τ = {tau} of {last}"))


class TwoRaces(RaceReel):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        both = {RACERS[name].label: learner_of(name, scenario, self.graph) for name in ("etc", "random")}
        linucb = {"LT-LinUCB": LTLinUCB(scenario.n_seeds)} if scenario.both_learners else {}
        self.races = {"lt": self.race_of(both | linucb), "ic": self.race_of(both, model="ic")}
        self.refusal = None
        try:
            for learner in linucb.values():
                Run(self.graph, learner, model="ic")
        except InputError as refusal:
            self.refusal = tag("p", str(refusal), class_="warning")

    def draw(self, position: int) -> Picture:
        bar, charts, sides = self.bar(position), [], []
        for model, race in self.races.items():
            chart = race.regret_chart(bar.position, name=f"regret-{model}", size=(590, 215))
            charts.append(replace(chart, label=_MODELS[model]))
            title = tag("h4", _MODELS[model])
            sides.append(
                tag("div", title, chart.slot, standings(race, bar.position), data_part=f"race-{model}")
            )
        commit, horizon = self.races["lt"].commit, self.scenario.horizon
        said = f"OIM-ETC never commits within {horizon:,} rounds. "
        if commit:
            said = f"Under either model, OIM-ETC explores for {commit:,} rounds and then commits. "
        longer = min(MOST_ROUNDS, max(horizon, 10 * len(self.graph.nodes)))
        offer = None if commit else controls.button("Let it commit", budget="default", horizon=longer)
        markup = [lead(said, offer), columns([1, 1], *sides), self.refusal, _notes(self.graph)]
        return Picture(joined(markup), bar, charts)


def _notes(graph: Graph) -> Markup:
    """Those that IC adds, such as that the weights were rescaled for LT."""
    added = (note for note in graph_notes(graph, "ic") if note not in graph_notes(graph))
    return fine_print([made_up_weights(graph), *added])


def _panel(
    title: str,
    graph: Graph,
    seeds: Sequence[str],
    moment: Moment,
    kept: Collection[tuple[str, str]] | None,
    expected: Spread,
) -> Markup:
    """With its live edges if some were `kept`, and otherwise with its thresholds."""
    drawn, active = framed(graph, graph._seed_ids(seeds).tolist(), 400, 300), moment.turned(0, moment.tau)
    notes, lit = {}, {}
    key: tuple[Child, str]
    if kept is None:
        listeners = [v for v in drawn.places if graph.nodes[v] not in seeds]
        notes = legible(drawn, {v: f"θ {moment.cascade.threshold(graph.nodes[v]):.2f}" for v in listeners})
        key = text(11, 8, "θ", 14, font_weight=600), "threshold"
    else:
        lit = {e: [BELIEF] for e in drawn.edges if graph._names(drawn.ends(e)) in kept}
        key = line(0, 8, 22, 8, BELIEF, stroke_width=4), "live edge"
    newest = set(moment.turned(moment.tau, moment.tau))
    paint = Paint(dict.fromkeys(active, ACTIVE), None, newest, lit, weight_labels(drawn), notes)
    accuracy = "exact" if expected.exact else f"sampled, ± {expected.stderr:.2g}"
    facts = html(
        '<p>{} active. Expected spread <b>{}</b> <span class="aside">{}</span></p>',
        f"{len(active):,}",
        f"{expected.mean:.3f}",
        accuracy,
    )
    picture = annotated(drawn, paint, title, (dot(ACTIVE), "active"), key, clickable=False)
    return joined([card(tag("h4", title), facts), picture])
