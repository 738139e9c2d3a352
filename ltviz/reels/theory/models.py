"""One draw of a diffusion model, as far as some step."""

from collections.abc import Collection, Sequence

from markupsafe import Markup

from ltviz.diffusion.spread import Spread
from ltviz.draw.markup import ACTIVE, BELIEF, Child, dot, html, joined, line, tag, text
from ltviz.draw.moment import Moment
from ltviz.draw.network import Paint, weight_labels
from ltviz.draw.parts import annotated, card, framed, legible
from ltviz.graph.model import Graph


def cascade_panel(
    title: str,
    graph: Graph,
    seeds: Sequence[str],
    moment: Moment,
    kept: Collection[tuple[str, str]] | None,
    expected: Spread,
) -> Markup:
    """With its live edges if some were `kept`, and otherwise with its thresholds."""
    drawn, active = framed(graph, graph._seed_ids(seeds).tolist(), 400, 310), moment.turned(0, moment.tau)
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
