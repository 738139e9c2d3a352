"""The value of every seed set at a node of in-degree 3, and the two gains that decide submodularity."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
from markupsafe import Markup

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.draw import controls
from ltviz.draw.colours import BELIEF, INK, PAPER, WARNING
from ltviz.draw.markup import aside, at, columns, halo, line, matrix, name_set, svg, tag, text
from ltviz.draw.parts import card, roomy, warning
from ltviz.draw.symbols import about, formula
from ltviz.errors import InputError
from ltviz.graph.model import Point
from ltviz.oracles.submodularity import Gains, Subset, subset_values, worst_gains
from ltviz.reels.reel import Picture, Position, Reel
from ltviz.scenario.model import LARGEST_ENTRY, Scenario

Matrix = Sequence[Sequence[float]]

_WIDTH, _HEIGHT = 620, 400
_STEP = 0.5


class Counterexample(Reel):
    def draw(self, position: Position) -> Picture:
        M, feasible = self.scenario.matrix, self.scenario.feasible
        try:
            r = subset_values(Ellipsoid(np.zeros(3), M, 1), feasible=feasible)
        except InputError as error:
            reason = f"{error} Otherwise it gives no ellipsoid. Raise its diagonal, or lower the rest."
            return Picture(columns([640, 560], tag("p", reason, class_="refusal"), _editor(M)))
        gains = worst_gains(r)
        notes = aside(
            "Each line adds one seed. Gains are worked out before rounding, so a last digit may seem off. ",
            "As in the paper, weights may be negative here, so a further seed can even lower r."
            * (not feasible),
        )
        return Picture(columns([640, 560], _lattice(r, gains), roomy(_verdict(gains), _editor(M), notes)))


def with_entry(M: Matrix, i: int, j: int, value: float) -> Matrix:
    """M stays symmetric."""
    changed = np.array(M)
    changed[i, j] = changed[j, i] = np.clip(value, -LARGEST_ENTRY, LARGEST_ENTRY)
    return tuple(map(tuple, changed.tolist()))


def _editor(M: Matrix) -> Markup:
    def step(i: int, j: int, sign: str, verb: str, by: float) -> Markup:
        change = controls.setting(matrix=with_entry(M, i, j, M[i][j] + by))
        return tag("button", sign, class_="step", aria_label=f"{verb} row {i + 1}, column {j + 1}", **change)

    def cell(i: int, j: int) -> Markup:
        parts = step(i, j, "−", "Lower", -_STEP), tag("b", f"{M[i][j]:zg}"), step(i, j, "+", "Raise", _STEP)
        return tag("span", parts, class_="split", **about(f"M{min(i, j)}{max(i, j)}"))

    cells = matrix([cell(i, j) for j in range(3)] for i in range(3))
    back = controls.link("Back to the paper's M", matrix=Scenario.matrix)
    return card(tag("div", tag("span", formula("$M$ = {}", cells)), back, class_="formulas"))


def _lattice(r: Mapping[Subset, float], gains: Gains) -> Markup:
    """Each line adds one seed. The two that are compared are thick, and carry their gains."""
    places = {S: _place(S) for S in r}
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
    description = "The optimistic value of each of the eight seed sets"
    return svg(_WIDTH, _HEIGHT, description, links, thick, map(box, r), data_part="lattice")


def _verdict(gains: Gains) -> Markup:
    name = tag("b", "Submodular." if gains.diminish else "Not submodular:")
    turn = "and only" if gains.late < gains.early - 1e-9 else "and" if gains.diminish else "but"
    early = f"u{gains.added + 1} adds {gains.early:z.3f} to {_name(gains.small)}"
    late = f"{turn} {gains.late:z.3f} to the larger set {_name(gains.large)}"
    said = warning(
        name, " Even in the closest case," * gains.diminish, f" {early}, {late}.", unless=gains.diminish
    )
    return card(said, part="verdict", aria_live="polite")


def _place(S: Subset) -> Point:
    """Sets of one size stand in one row, in order."""
    level = list(map(frozenset, combinations(range(3), len(S))))
    return _WIDTH * (level.index(S) + 0.5) / len(level), _HEIGHT - 30 - len(S) * (_HEIGHT - 60) / 3


def _name(S: Subset) -> str:
    return name_set(f"u{u + 1}" for u in sorted(S))
