"""Linear thresholds beside independent cascades: one draw of each, and OIM-ETC under both."""

from collections.abc import Collection
from dataclasses import replace

from markupsafe import Markup

from ltviz.diffusion.live import live_edges
from ltviz.diffusion.spread import Spread, spread
from ltviz.draw import controls
from ltviz.draw.colours import ACTIVE, BELIEF
from ltviz.draw.markup import columns, dot, html, joined, name_set, tag
from ltviz.draw.moment import Moment
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import annotated, card, edge_key, framed, lead, note_key, warning
from ltviz.errors import InputError
from ltviz.graph.model import Graph
from ltviz.learners.linucb import LTLinUCB
from ltviz.learners.run import Run, graph_notes
from ltviz.reels.race import RaceReel
from ltviz.reels.reel import Bar, Picture, Reel
from ltviz.reels.standings import standings
from ltviz.scenario.model import MOST_ROUNDS, RACERS, Scenario, Scene
from ltviz.scenario.racers import learner_of

_Edges = Collection[tuple[str, str]]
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
        tau, means = min(position, last), (each.mean for each in self.spreads.values())
        panels = (
            _panel(title, self.graph, Moment(cascade, tau), kept, self.spreads[model])
            for title, (cascade, kept, model) in self.panels.items()
        )
        said = "On average {} reaches <b>{:.2f}</b> nodes under linear thresholds, "
        said += "and <b>{:.2f}</b> under independent cascades."
        markup = [lead(html(said, name_set(self.scene.seeds, 3), *means)), columns([1, 1, 1], *panels)]
        bar = Bar(tau, range(last + 1), f"τ = {tau} of {last}")
        return Picture(joined(markup) + self.caveats(*_notes_under_ic(self.graph)), bar)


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
            self.refusal = warning(str(refusal))

    def draw(self, position: int) -> Picture:
        bar, charts, sides = self.bar(position), [], []
        for model, race in self.races.items():
            chart = race.regret_chart(bar.position, name=f"regret-{model}", size=(590, 215))
            charts.append(replace(chart, label=_MODELS[model]))
            parts = tag("h4", _MODELS[model]), chart.slot, standings(race, bar.position)
            sides.append(tag("div", parts, data_part=f"race-{model}"))
        commit, horizon = self.races["lt"].commit, self.scenario.horizon
        said = f"OIM-ETC never commits within {horizon:,} rounds. "
        if commit:
            said = f"Under either model, OIM-ETC explores for {commit:,} rounds and then commits. "
        if bar.position < len(self.graph.nodes) and not self.races["ic"].optimum.exact:
            said += "The first rounds are slow, while each node's spread is sampled. "
        longer = min(MOST_ROUNDS, max(horizon, 10 * len(self.graph.nodes)))
        offer = None if commit else controls.button("Let it commit", budget="default", horizon=longer)
        markup = lead(said, offer), columns([1, 1], *sides), self.refusal
        return Picture(joined(markup) + self.caveats(*_notes_under_ic(self.graph)), bar, charts)


def _notes_under_ic(graph: Graph) -> list[str]:
    """Such as that the weights were rescaled for LT."""
    return [note for note in graph_notes(graph, "ic") if note not in graph_notes(graph)]


def _panel(title: str, graph: Graph, moment: Moment, kept: _Edges | None, expected: Spread) -> Markup:
    """With its live edges if some were `kept`, and otherwise with the thresholds that have been tested."""
    seeds, active = moment.turned(0, 0), moment.turned(0, moment.tau)
    drawn, fills = framed(graph, seeds, 400, 300), dict.fromkeys(active, ACTIVE)
    onward = [e for e in drawn.edges if drawn.ends(e)[0] in fills]
    notes, lit, key = {}, {}, note_key(drawn, "θ", "threshold, once pushed")
    if kept is None:
        pushed = {drawn.ends(e)[1] for e in onward}.difference(seeds)
        in_order = sorted(pushed, key=lambda v: (moment.tau1(v), v))  # So that no note moves.
        notes = {v: f"θ {moment.cascade.threshold(graph.nodes[v]):.2f}" for v in in_order}
    else:  # In a tangle, the live edges of inactive nodes would hide the cascade.
        shown, name = (drawn.edges, "live edge") if drawn.sparse else (onward, "live edge of an active node")
        lit = {e: [BELIEF] for e in shown if graph._edge(e) in kept}
        key = [edge_key(BELIEF, name)]
    paint = Paint(fills, None, set(moment.turned(moment.tau, moment.tau)), lit, weight_labels(drawn), notes)
    accuracy = "exact" if expected.exact else f"sampled, ± {expected.stderr:.2g}"
    facts = '<p>{:,} active. Expected spread <b>{:.3f}</b> <span class="aside">{}</span></p>'
    picture = annotated(drawn, paint, title, (dot(ACTIVE), "active"), *key, clickable=False, stars=seeds)
    return card(tag("h4", title), html(facts, len(active), expected.mean, accuracy)) + picture
