"""Parts of a picture that change the scenario: buttons, switches, boxes and handles."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from markupsafe import Markup

from ltviz.draw.markup import Child, tag


def setting(**changes: Any) -> dict[str, str]:
    """An attribute with which a click changes fields of the scenario or the scene. `page` goes there."""
    return {"data_set": _compact(changes)}


def button(label: Child, **changes: Any) -> Markup:
    return tag("button", label, class_="action", **setting(**changes))


def link(label: Child, **changes: Any) -> Markup:
    """A button for the end of a sentence."""
    return tag("button", label, class_="action quiet", **setting(**changes))


def inspect(t: int, **changes: Any) -> Markup:
    """The way to the start of round t on Algorithm."""
    start = {"round": max(1, t), "line": 0, "visited": None, "beat": 0}
    return link("Inspect this round", page="algorithm", **start, **changes)


def switch(label: str, field: str, options: Mapping[Any, str], chosen: Any) -> Markup:
    """A row of buttons for the values of one field."""
    buttons = (
        tag("button", name, aria_pressed=str(value == chosen).lower(), **setting(**{field: value}))
        for value, name in options.items()
    )
    return tag("div", buttons, class_="switch", role="group", aria_label=label)


def number_box(label: str, field: str, value: int, least: int, most: int) -> Markup:
    limits = {"min": least, "max": most, "aria_label": label}
    return tag("label", label, tag("input", type="number", value=value, data_field=field, **limits))


def menu(label: str, options: Mapping[str, Mapping[str, Any]]) -> Markup:
    """Each option makes some changes."""
    entries = (tag("option", name, value=_compact(changes)) for name, changes in options.items())
    return tag("select", tag("option", label, value="", hidden=""), entries, data_field="", aria_label=label)


class Place(NamedTuple):
    """Where a handle can be, what it reads there, and what that changes."""

    x: float
    y: float
    reading: str
    changes: Mapping[str, Any]


def handle(label: str, now: Place, track: Sequence[Place], *drawing: Child) -> Markup:
    """SVG that is drawn around the origin, and dragged along `track`. Text of the class "reading" follows."""
    nearest = min(range(len(track)), key=lambda i: abs(track[i].x - now.x) + abs(track[i].y - now.y))
    places = [(round(x, 1), round(y, 1), reading, changes) for x, y, reading, changes in track]
    slider = {"role": "slider", "tabindex": 0, "aria_label": label, "aria_valuetext": now.reading}
    # The track has an element to itself, so that it is not sent again when the handle moves.
    return tag(
        "g",
        tag("g", data_track=_compact(places)),
        drawing,
        class_="handle",
        transform=f"translate({now.x:.1f} {now.y:.1f})",
        aria_valuenow=nearest,
        aria_valuemax=len(track) - 1,
        **slider,
    )


def _compact(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))
