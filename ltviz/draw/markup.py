"""HTML and SVG from Python values. Whatever is not already `Markup` is escaped, so names stay text."""

from collections.abc import Iterable, Sequence
from typing import Any

from markupsafe import Markup, escape

from ltviz.draw.colours import INK, PAPER

MATH_FONT = "'Source Serif', Georgia, serif"

Child = str | Iterable["Child"] | None


def tag(name: str, /, *children: Child, **attributes: Any) -> Markup:
    """An element. `_` in an attribute's name is written as `-`, or dropped at the end. None is left out.

    >>> tag("b", "<x>", class_="big", data_size=1.234)
    Markup('<b class="big" data-size="1.23">&lt;x&gt;</b>')
    """
    written = "".join([_attribute(key, value) for key, value in attributes.items() if value is not None])
    return Markup(f"<{name}{written}>{''.join(map(_escaped, children))}</{name}>")


def _attribute(key: str, value: Any) -> str:
    shown = round(value, 2) if isinstance(value, float) else value if type(value) is int else escape(value)
    return f' {key.rstrip("_").replace("_", "-")}="{shown}"'


def joined(children: Child) -> Markup:
    return Markup(_escaped(children))


def _escaped(children: Child) -> str:
    if isinstance(children, str):
        return children if isinstance(children, Markup) else escape(children)
    return "" if children is None else "".join(map(_escaped, children))


def html(template: str, *values: object) -> Markup:
    """Our own HTML, with escaped `values` in its {} slots."""
    return Markup(template).format(*values)


def svg(width: float, height: float, description: str, *children: Child, **attributes: Any) -> Markup:
    """A picture that scales to its container, and that stands alone as a file."""
    return tag(
        "svg",
        children,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width:g} {height:g}",
        role="group",
        aria_label=description,
        **attributes,
    )


def text(
    x: float, y: float, content: Child, size: float = 16, anchor: str = "middle", **attributes: Any
) -> Markup:
    """SVG text, centred on y."""
    attributes = {"fill": INK, "dominant_baseline": "central", **attributes}
    return tag("text", content, x=x, y=y, font_size=size, text_anchor=anchor, **attributes)


def halo(width: float = 4) -> str:
    """A style that keeps SVG text legible where lines cross it."""
    return f"paint-order:stroke;stroke:{PAPER};stroke-width:{width}px;stroke-linejoin:round"


def line(x1: float, y1: float, x2: float, y2: float, stroke: str = INK, **attributes: Any) -> Markup:
    return tag("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, **attributes)


def at(x: float, y: float, *children: Child, **attributes: Any) -> Markup:
    return tag("g", children, transform=f"translate({x:.1f} {y:.1f})", **attributes)


def pickable(value: object, label: str) -> dict[str, Any]:
    """Attributes that make an element report `value` when it is clicked, or chosen by keyboard."""
    return {"data_pick": value, "tabindex": 0, "role": "button", "aria_label": label}


def shortened(name: str, most: int = 14) -> str:
    return name if len(name) <= most else name[: most - 1] + "…"


def name_set(names: Iterable[str], most: int = 4, letters: int = 20) -> str:
    """At `most` so many names, each of so many `letters`.

    >>> name_set(["a", "b"]), name_set([]), name_set("abcd", most=2)
    ('{a, b}', '∅', '{a, b, … 2 more}')
    """
    every = list(names)
    shown = [shortened(name, letters) for name in every[:most]]
    more = [f"… {len(every) - most:,} more"] if len(every) > most else []
    return "{" + ", ".join([*shown, *more]) + "}" if every else "∅"


def weight(value: float) -> str:
    """Two decimals, or as many as a small weight needs.

    >>> weight(0.2), weight(0.0042), weight(0)
    ('0.20', '0.0042', '0.00')
    """
    return f"{value:.2g}" if 0 < abs(value) < 0.01 else f"{value:.2f}"


def margin(stderr: float) -> str:
    """The error of a whole number. A small one keeps a decimal, so that it does not read as none.

    >>> margin(0.44), margin(1234.5), margin(0)
    ('± 0.4', '± 1,234', '± 0')
    """
    return f"± {stderr:,.{int(0 < stderr < 10)}f}"


def vector(values: Iterable[float], digits: int = 3, most: int | None = None) -> str:
    """
    >>> vector([0.5, -1e-17]), vector([1, -1, 1], digits=1, most=2)
    ('(0.500, 0.000)', '(1.0, −1.0, …)')
    """
    written = [f"{value:z.{digits}f}".replace("-", "−") for value in values]
    shown = written[:most]
    return "(" + ", ".join(shown + ["…"] * (len(shown) < len(written))) + ")"


def aside(*content: Child) -> Markup:
    return tag("p", content, class_="aside")


def columns(shares: Sequence[float], *contents: Child) -> Markup:
    """Side by side, and one under the other on a phone."""
    widths = " ".join(f"minmax(0,{share:g}fr)" for share in shares)
    return tag("div", (tag("div", each) for each in contents), class_="columns", style=f"--widths:{widths}")


def entry(value: float) -> str:
    """An entry of M or b, which is a count under the printed update.

    >>> entry(1200.0), entry(2.345)
    ('1,200', '2.3')
    """
    return f"{value:z,.0f}" if abs(value) >= 100 or abs(value - round(value)) < 1e-6 else f"{value:z.1f}"


def marked(content: str, wanted: object = True) -> Markup:
    """Highlighted and bold, if that is `wanted`."""
    return tag("mark", content) if wanted else escape(content)


def matrix(rows: Iterable[Iterable[Child]], most: int = 4) -> Markup:
    """Cells between brackets, cut off with dots after `most` rows and columns."""
    cells = [list(row) for row in rows]
    wide = bool(cells) and len(cells[0]) > most
    shown: list[list[Child]] = [[*row[:most], *["⋯"] * wide] for row in cells[:most]]
    if len(cells) > most:
        shown.append(["⋮"] * len(shown[0]))
    return tag(
        "table", tag("tbody", (tag("tr", (tag("td", c) for c in row)) for row in shown)), class_="matrix"
    )


def table(header: Iterable[Child], rows: Iterable[Iterable[Child]], **attributes: Any) -> Markup:
    head = tag("thead", tag("tr", (tag("th", cell) for cell in header)))
    body = tag("tbody", (tag("tr", (tag("td", cell) for cell in row)) for row in rows))
    return tag("table", head, body, **{"class_": "figures", **attributes})


def legend(*entries: tuple[Child, Child]) -> Markup:
    """Each entry is a sample, drawn in a box of 22 × 16, and what it means."""
    items = (
        tag("span", tag("svg", sample, viewBox="0 0 22 16", aria_hidden="true"), meaning)
        for sample, meaning in entries
    )
    return tag("div", items, class_="legend")


def dot(fill: str, **attributes: Any) -> Markup:
    """A legend's sample of a node."""
    return tag("circle", cx=11, cy=8, r=6, style=f"fill:{fill}", **{"stroke": INK, **attributes})
