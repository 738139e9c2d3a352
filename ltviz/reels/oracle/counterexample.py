"""The value of every seed set at a node of in-degree 3, and the two gains that decide submodularity."""

from collections.abc import Iterator, Mapping

from markupsafe import Markup

from ltviz.draw.markup import BELIEF, INK, PAPER, WARNING, at, halo, html, line, name_set, svg, tag, text
from ltviz.graph.model import Point
from ltviz.oracles.submodularity import Gains, Subset

_WIDTH, _HEIGHT = 620, 420


def lattice(r: Mapping[Subset, float], gains: Gains) -> Markup:
    """Each line adds one seed. The two that are compared are thick, and carry their gains."""
    places = dict(_places(r))
    links = (line(*places[S], *places[T], opacity=0.3) for S in r for T in r if len(T - S) == 1 and S < T)
    colour = BELIEF if gains.diminish else WARNING

    def compared(S: Subset, gain: float, colour: str, dashes: str | None) -> Markup:
        (x1, y1), (x2, y2) = places[S], places[S | {gains.added}]
        label = text((x1 + x2) / 2, (y1 + y2) / 2, f"{gain:+z.3f}", 21, font_weight=700, style=halo(9))
        return line(x1, y1, x2, y2, colour, stroke_width=6, stroke_dasharray=dashes) + label

    def box(S: Subset) -> Markup:
        involved = S - {gains.added} in (gains.small, gains.large)
        outline = {"stroke": INK, "stroke_width": 2 if involved else 0.5, "style": f"fill:{PAPER}"}
        frame = tag("rect", x=-62, y=-27, width=124, height=54, rx=9, **outline)
        value = text(0, 12, f"r = {r[S]:z.3f}", 19, font_weight=700 if involved else None)
        return at(*places[S], frame, text(0, -12, _name(S), 18), value)

    thick = compared(gains.small, gains.early, BELIEF, "9 5"), compared(gains.large, gains.late, colour, None)
    return svg(
        _WIDTH, _HEIGHT, "The optimistic value of each of the eight seed sets", links, thick, map(box, r)
    )


def verdict(gains: Gains) -> Markup:
    opening = "<b>Submodular.</b> Even in the closest case, " if gains.diminish else "<b>Not submodular:</b> "
    said = html(
        opening + "u{} adds {} to {}, {} {} to the larger set {}.",
        gains.added + 1,
        f"{gains.early:z.3f}",
        _name(gains.small),
        "and only" if gains.late < gains.early - 1e-9 else "and" if gains.diminish else "but",
        f"{gains.late:z.3f}",
        _name(gains.large),
    )
    return tag(
        "div",
        tag("p", said, class_=None if gains.diminish else "warning"),
        class_="card roomy",
        aria_live="polite",
    )


def _places(r: Mapping[Subset, float]) -> Iterator[tuple[Subset, Point]]:
    for size in range(4):
        level = [S for S in r if len(S) == size]
        for i, S in enumerate(level):
            yield S, (_WIDTH * (i + 0.5) / len(level), _HEIGHT - 30 - size * (_HEIGHT - 60) / 3)


def _name(S: Subset) -> str:
    return name_set([f"u{u + 1}" for u in sorted(S)])
