"""The paper's Figure 2: an ellipse, the corner of its per-edge upper bounds, and the optimistic point."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from markupsafe import Markup

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.draw.ellipse import Sketch, Window, ellipse_legend, ellipse_picture
from ltviz.draw.markup import (
    BELIEF,
    HOPE,
    INK,
    WARNING,
    at,
    entry,
    halo,
    html,
    joined,
    line,
    matrix,
    table,
    tag,
    text,
)
from ltviz.kernels import Floats
from ltviz.oracles.workings import upper_corner

_WINDOW = Window(440, -0.03, -0.03, 0.66)
_ARROW = 60


def direction(degrees: int) -> Floats:
    """Scaled so that its larger entry is 1, like the chances that it stands for."""
    unit = np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))]).round(12)
    return np.asarray(unit / unit.max())


def corner_picture(ellipse: Ellipsoid, first: Ellipsoid, degrees: int) -> tuple[Markup, Markup]:
    """The picture and its legend. The `first` ellipse stays, faintly, with its own corner."""
    changed = not np.array_equal(ellipse.matrix, first.matrix)
    sketch = Sketch(ellipse, earlier=[first] * changed, hope=ellipse.maximize(direction(degrees))[1])
    extra = [
        tag("g", _bounds(upper_corner(first), BELIEF, ""), opacity=0.5) if changed else None,
        _bounds(upper_corner(ellipse), WARNING, "corner"),
        _pointer(sketch, degrees),
    ]
    drawn = ellipse_picture(sketch, (0, 1), ["u1 → v", "u2 → v"], window=_WINDOW, extra=joined(extra))
    return drawn, ellipse_legend(sketch)


def corner_numbers(ellipse: Ellipsoid, first: Ellipsoid, seen: Sequence[int], degrees: int) -> Markup:
    c = direction(degrees)
    value, hope = ellipse.maximize(c)
    corner = upper_corner(ellipse)

    def row(name: str, w: Floats, reached: float) -> list[str]:
        distance = ellipse._distance(w) / ellipse.radius
        place = "in the ellipse" if ellipse.contains(w) else "outside"
        return [name, "({:.2f}, {:.2f})".format(*w), f"{reached:.3f}", f"{distance:.2f} ρ: {place}"]

    rows = [row("optimistic point", hope, value), row("corner", corner, float(c @ corner))]
    return html(
        '<div class="card roomy"><div class="formulas"><span><var>M</var> = {}</span>'
        "<span>after {} observations of edge 1 alone,<br>{} of edge 2 alone, and {} of both</span></div>{}"
        "<p>In the direction <var>c</var> = ({}), the corner promises <b>{} more</b> than any weights in the "
        "ellipse can give. At the start it lay {} ρ from the centre.</p></div>",
        matrix([map(entry, cells) for cells in ellipse.matrix]),
        *(f"{count:,}" for count in seen),
        table(["", "weights w", "cᵀw", "distance from the centre"], rows),
        "{:.2f}, {:.2f}".format(*c),
        f"{c @ corner - value:z.3f}",
        f"{first._distance(upper_corner(first)) / first.radius:.2f}",
    )


def _bounds(corner: Floats, colour: str, label: str) -> Iterator[Markup]:
    (x, y), (left, bottom) = _WINDOW.pixel(*corner), _WINDOW.pixel(0, 0)
    dashed = {"stroke_dasharray": "7 5", "stroke_width": 1.8}
    yield line(left, y, x, y, colour, **dashed) + line(x, bottom, x, y, colour, **dashed)
    yield tag("rect", x=x - 6, y=y - 6, width=12, height=12, fill=colour)
    yield text(x + 11, y - 11, label, 18, "start", style=halo())


def _pointer(sketch: Sketch, degrees: int) -> Markup:
    """The arrow c from the centre, and the line of equal cᵀw through the optimistic point."""
    assert sketch.hope is not None
    turn = f"rotate({-degrees})"
    arrow = tag(
        "path", d=f"M0 0H{_ARROW}m-10-6 10 6-10 6", fill="none", stroke=INK, stroke_width=2.2, transform=turn
    )
    x, y = (_ARROW + 13) * math.cos(math.radians(degrees)), -(_ARROW + 13) * math.sin(math.radians(degrees))
    level = line(0, -150, 0, 150, HOPE, stroke_width=1.8, transform=turn)
    name = text(x, y, "c", 20, font_style="italic", style=halo())
    return at(*_WINDOW.pixel(*sketch.hope), level) + at(*_WINDOW.pixel(*sketch.ellipsoid.center), arrow, name)
