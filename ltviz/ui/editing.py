"""This visitor's workbench, and the editor that drives it: the canvas beside the edge table."""

import re
from collections.abc import Callable
from typing import Any

import streamlit as st
from markupsafe import Markup

from ltviz.draw.markup import shortened, tag
from ltviz.draw.parts import warning
from ltviz.errors import InputError
from ltviz.graph.examples import load_example
from ltviz.graph.model import Graph
from ltviz.graph.sketch import Edge
from ltviz.reels.graph.canvas import canvas, surroundings
from ltviz.reels.graph.edge_table import edge_table, listing
from ltviz.reels.graph.overview import facts, obstacle, sentences
from ltviz.reels.graph.workbench import Workbench
from ltviz.scenario.model import OWN
from ltviz.ui import state
from ltviz.ui.choices import switch
from ltviz.ui.components import mount, picture


def workbench() -> Workbench:
    kept: Workbench | None = st.session_state.get("workbench")
    return kept.on(state.scenario()) if kept else Workbench(state.scenario())


def act(action: Callable[..., Workbench], *arguments: Any) -> None:
    """Call a method of the workbench. If it refuses, nothing changes and the status line says why."""
    try:
        bench = action(workbench(), *arguments)
    except InputError as error:
        st.session_state["editor.refusal"] = str(error)
    else:
        visitor = state.visitor()  # Streamlit can stop a callback here, but not between the next two lines.
        st.session_state["workbench"] = bench
        visitor.change(lambda _: bench.scenario)


def adopt(make: Callable[[], Graph]) -> None:
    """Make a new graph the user's own. Undo brings back the one before."""
    act(lambda bench: bench.with_graph(make()))


def status_line() -> None:
    """n, m and D, unless there is something more pressing. Its height is fixed, so the canvas stays put."""
    bench, refusal = workbench(), st.session_state.get("editor.refusal")
    if refusal:
        status = warning(tag("b", refusal), " Nothing was changed.", role="alert")
    else:
        status = (
            facts(bench.scene.graph) if bench.sketch.is_graph else obstacle(bench.sketch, bench.scene.graph)
        )
    picture("status", status)
    if bench.sketch.overfull:
        st.button("Rescale to 1", type="primary", on_click=act, args=(Workbench.edited, ["rescale"]))


def view_switch() -> None:
    bench = workbench()
    views = {"whole": "Whole network", "close": "Editor" if bench.sketch.drawable else "Close-up"}
    choice = state.controlled(
        f"view.{views['close']}",
        "whole" if bench.whole else "close",
        lambda view: state.change_scene(graph_view=view),
    )
    switch("View", views, **choice)


def editor() -> None:
    """The table, beside the canvas unless the whole network has taken its place."""
    bench = workbench()
    sketch, scene, drawing = bench.sketch, bench.scene, Markup()
    if not bench.whole:
        drawing = canvas(sketch) if sketch.drawable else surroundings(scene.graph, scene.focus_id)
    query, page = _browsing()
    listed = listing(sketch, query, page)
    _browse(query, listed.page)
    data = {
        "canvas": str(drawing),
        "drawable": sketch.drawable,
        "notes": str(_notes(bench)),
        "table": str(edge_table(sketch, listed.edges)),
        "query": query,
        "page": listed.page,
        "pages": listed.pages,
        "caption": listed.caption,
        "refused": bool(st.session_state.pop("editor.refusal", None)),
    }
    mount("editor", "editor", data, _handle)


def _notes(bench: Workbench) -> Markup:
    if bench.example:
        return tag("p", load_example(bench.example).about)
    # Only the preview has the options that a note offers.
    notes = sentences("What loading changed", [re.sub(r" Choose \w+=.*", "", n) for n in bench.sketch.notes])
    if bench.past and bench.key == OWN and (before := bench.past[-1].scenario.scenes.get(OWN)):
        name = before.graph.name
        if (name, bench.past[-1].loads) != (bench.scene.graph.name, bench.loads):
            notes += tag("p", f"This took the place of {shortened(name, 30)}. Undo brings it back.")
    return notes


def _browsing() -> tuple[str, int | Edge]:
    """The table's search and page. Another graph starts afresh."""
    subject, query, page = st.session_state.get("editor.browsing", (None, "", 0))
    return (query, page) if subject == _subject() else ("", 0)


def _browse(query: str, page: int | Edge = 0) -> None:
    st.session_state["editor.browsing"] = _subject(), query, page


def _subject() -> tuple[str, int]:
    bench = workbench()
    return bench.sketch.origin, bench.loads


def pick(number: str) -> None:
    """Put a node in focus, and list its edges."""
    state.focus_on(number)
    _browse(state.scene().focus)


def _handle(event: list[Any]) -> None:
    match event:
        case ["undo"]:
            act(Workbench.undone)
        case ["redo"]:
            act(Workbench.redone)
        case ["page", page]:
            _browse(_browsing()[0], page)
        case ["search", query]:
            _browse(query)
            if (workbench().whole or not workbench().sketch.drawable) and query in state.scene().graph._ids:
                state.change_scene(focus=query)
        case ["pick", number]:
            pick(number)
        case ["row", source, target, _] if target:  # The table turns to the new edge.
            query, edge = _browsing()[0], (source.strip(), target.strip())
            _browse(query if query in edge else "", edge)
            act(Workbench.edited, event)
        case _:
            act(Workbench.edited, event)
