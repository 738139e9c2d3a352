"""The paper's Figure 2: an ellipse, the corner of its per-edge upper bounds, and the optimistic point."""

import math
from collections.abc import Iterator

import numpy as np
from markupsafe import Markup

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.draw import controls
from ltviz.draw.colours import BELIEF, HOPE, INK, PAPER, WARNING
from ltviz.draw.ellipse import EllipseView, Window, ellipse_legend, ellipse_picture, ellipse_slide
from ltviz.draw.embeds import Export
from ltviz.draw.files import svg_file
from ltviz.draw.markup import Child, at, columns, entry, halo, joined, line, matrix, table, tag, text, vector
from ltviz.draw.parts import card, lead, roomy, row
from ltviz.draw.symbols import about, formula, prose
from ltviz.kernels import Floats
from ltviz.oracles.workings import PUSHES, figure2, upper_corner
from ltviz.reels.reel import Bar, Picture, Reel
from ltviz.scenario.model import MOST_SEEN, Scenario, Scene

_WINDOW = Window(400, -0.03, -0.03, 0.66)
_ARROW = 84
_ANGLES = range(0, 91, 5)
_AT_ONCE = 50
_EDGES = "edge 1", "edge 2", "both edges"


def direction(degrees: int) -> Floats:
    """Scaled so that its larger entry is 1, like the chances that it stands for."""
    unit = np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))]).round(12)
    return np.asarray(unit / unit.max())


class Corner(Reel):
    fields = ("angle",)
    pace = 5

    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.ellipse = figure2(scenario.seen)
        self.corner = upper_corner(self.ellipse)
        self.earlier = [figure2(Scenario.seen)] * (scenario.seen != Scenario.seen)
        """The first ellipse stays, faintly, with its own corner."""

    def draw(self, position: int) -> Picture:
        c = direction(position)
        value, hope = self.ellipse.maximize(c)
        view = EllipseView(self.ellipse, earlier=self.earlier, hope=hope)
        said = formula(
            "In the direction $c$ = {}, the corner promises <b>{:z.3f} more</b> than any weights in the "
            "ellipse can give. Drag the tip of the arrow.",
            *(vector(c, 2), c @ self.corner - value),
        )
        beside = lead(said), self._numbers(c, hope), self._buttons(), ellipse_legend(view)
        plot = self._plot(view, position, self._handle(position))
        markup = columns([440, 760], plot, roomy(beside, part="corner"))
        export = Export("Figure 2 as SVG", "-figure2.svg", lambda: svg_file(self._file(view, position)))
        return Picture(markup, Bar(position, _ANGLES, f"direction {position}°"), exports=[export])

    def _plot(self, view: EllipseView, degrees: int, handle: Markup | None = None) -> Markup:
        """With the arrow c from the centre, and the line of equal cᵀw through the optimistic point."""
        assert view.hope is not None
        turn, stroke = f"rotate({-degrees})", {"fill": "none", "stroke": INK, "stroke_width": 2.2}
        arrow = tag("path", d=f"M0 0H{_ARROW}m-10-6 10 6-10 6", transform=turn, **stroke)
        name = text(*_along(degrees, _ARROW + 24), "c", 20, font_style="italic", style=halo())
        level = line(0, -150, 0, 150, HOPE, stroke_width=1.8, transform=turn)
        extra = [
            tag("g", (_bounds(upper_corner(old), BELIEF, "") for old in self.earlier), opacity=0.5),
            tag("g", _bounds(self.corner, WARNING, "corner"), **about("corner")),
            at(*_WINDOW.pixel(*view.hope), tag("g", level, **about("w_t"))),
            at(*_WINDOW.pixel(*self.ellipse.center), tag("g", arrow, name, **about("c")), handle),
        ]
        return ellipse_picture(view, (0, 1), ["u1 → v", "u2 → v"], window=_WINDOW, extra=joined(extra))

    def _handle(self, degrees: int) -> Markup:
        def place(angle: int) -> controls.Place:
            return controls.Place(*_along(angle, _ARROW), f"{angle}°", {"angle": angle})

        grip = tag("circle", r=14, stroke=INK, fill_opacity=0.35, style=f"fill:{PAPER}")
        return controls.handle("The direction c", place(degrees), [place(angle) for angle in _ANGLES], grip)

    def _numbers(self, c: Floats, hope: Floats) -> Markup:
        def cells(name: str, symbol: str, w: Floats) -> list[Child]:
            place = "in the ellipse" if self.ellipse.contains(w) else "outside"
            distance = prose(f"{_radii(self.ellipse, w)}: {place}")
            return [tag("span", name, **about(symbol)), vector(w, 2), f"{c @ w:.3f}", distance]

        counts = formula(
            '<div class="formulas"><span>$M$ = {}</span><span>after {:,} observations of edge 1 alone,<br>'
            "{:,} of edge 2 alone, and {:,} of both</span></div>",
            matrix(map(entry, each) for each in self.ellipse.matrix),
            *self.scenario.seen,
        )
        header = ["", "weights", formula("$c$ᵀ<var>w</var>"), "distance from the centre"]
        rows = [cells("optimistic point", "w_t", hope), cells("corner", "corner", self.corner)]
        before = (prose(f"At first the corner lay {_radii(e, upper_corner(e))} away.") for e in self.earlier)
        return card(counts, table(header, rows), before)

    def _buttons(self) -> Markup:
        added = np.minimum(MOST_SEEN, self.scenario.seen + _AT_ONCE * np.eye(len(PUSHES), dtype=int)).tolist()
        buttons = (controls.button(label, seen=seen) for label, seen in zip(_EDGES, added, strict=True))
        again = controls.link("Start again", seen=Scenario.seen)
        return row(f"Add {_AT_ONCE} observations of", buttons, again)

    def _file(self, view: EllipseView, degrees: int) -> Markup:
        """With the words that it needs on a slide."""
        notes = [
            "Square: each edge at its own upper bound.",
            f"Arrow: the direction c, at {degrees}°.",
            "Line: weights as good as the optimistic point.",
            "Observed alone: edge 1 {:,} times, edge 2 {:,}.".format(*self.scenario.seen),
            f"Observed together: {self.scenario.seen[2]:,} times.",
        ]
        title = "The corner lies outside the ellipse (after the paper's Figure 2)"
        return ellipse_slide(self._plot(view, degrees), view, title, notes)


def _radii(ellipse: Ellipsoid, w: Floats) -> str:
    return f"{ellipse._distance(w) / ellipse.radius:.2f} ρ"


def _along(degrees: int, distance: float) -> tuple[float, float]:
    return distance * math.cos(math.radians(degrees)), -distance * math.sin(math.radians(degrees))


def _bounds(corner: Floats, colour: str, label: str) -> Iterator[Markup]:
    (x, y), (left, bottom) = _WINDOW.pixel(*corner), _WINDOW.pixel(0, 0)
    dashed = {"stroke_dasharray": "7 5", "stroke_width": 1.8}
    yield line(left, y, x, y, colour, **dashed) + line(x, bottom, x, y, colour, **dashed)
    yield tag("rect", x=x - 6, y=y - 6, width=12, height=12, fill=colour)
    yield text(x + 11, y - 11, label, 18, "start", style=halo())
