"""Pick, generate, load or draw the graph that every other page uses."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from ltviz.errors import InputError
from ltviz.graph.examples import EXAMPLES
from ltviz.graph.excerpt import subgraph
from ltviz.graph.formats import to_csv, to_graphml
from ltviz.graph.formats.export import check_csv, check_graphml
from ltviz.graph.generators import FAMILIES, generate
from ltviz.graph.model import Graph
from ltviz.paths import web_asset
from ltviz.reels.graph import HEADING, GraphView
from ltviz.reels.graph.workbench import Workbench
from ltviz.ui import importing, messages, share, state
from ltviz.ui.editing import act, adopt, editor, pick, status_line, view_switch, workbench
from ltviz.ui.heading import heading
from ltviz.ui.pickers import focus_picker
from ltviz.ui.player import play
from ltviz.ui.text import how_to_read

scene = heading(*HEADING)
st.html(f"<style>{web_asset('editor.css')}</style>")
graph, bench = scene.graph, workbench()


def examples() -> None:
    choice = state.controlled("example", bench.example, lambda name: act(Workbench.with_example, name))
    choice["default"] = choice.pop("value")
    st.pills("Example", EXAMPLES, required=True, label_visibility="collapsed", **choice)


def generator() -> None:
    def kept(name: str) -> dict[str, Any]:
        return {"key": f"generate.{name}", "persist_state": "session", "label_visibility": "collapsed"}

    st.selectbox("Family", list(FAMILIES), index=list(FAMILIES).index("layered"), width=165, **kept("family"))
    st.markdown("$n$", width="content")
    st.number_input("Number of nodes", value=12, width=90, **kept("n"))
    st.selectbox("Edges", ["one-way", "two-way"], width=125, **kept("edges"))
    labels = {"random": "random weights", "in-degree": "1/in-degree"}
    st.selectbox("Weights", labels, format_func=labels.__getitem__, width=170, **kept("weights"))
    st.button("Generate", type="primary", on_click=adopt, args=(generated,))


def generated() -> Graph:
    """Each press draws anew, and a session's presses repeat."""
    family, n, edges, weights = (
        st.session_state[f"generate.{name}"] for name in ("family", "n", "edges", "weights")
    )
    presses = st.session_state["generate.presses"] = st.session_state.get("generate.presses", -1) + 1
    return generate(
        family, n, two_way=edges == "two-way", weights=weights, rng=state.scenario().rng + presses
    )


def drawing_tools() -> None:
    st.button("Empty canvas", icon=":material/draft:", on_click=act, args=(Workbench.cleared,))
    st.button("Add a node", icon=":material/add_circle:", on_click=act, args=(Workbench.edited, ["add"]))
    st.caption("Or change the graph below: it becomes your own.")


def cutter() -> None:
    def part() -> Graph:
        return subgraph(graph, state.scene().focus_id, st.session_state["part.size"])

    st.caption("Keep the nodes nearest to the node in focus, and the edges among them.")
    focus_picker()
    st.number_input("Nodes to keep", min_value=2, value=30, key="part.size")
    st.button("Cut it out", type="primary", on_click=adopt, args=(part,))


def downloads() -> None:
    for label, check, write in (("CSV", check_csv, to_csv), ("GraphML", check_graphml, to_graphml)):
        try:
            check(graph)
        except InputError as error:
            messages.error(error)
        else:
            st.download_button(
                label, partial(write, graph), f"{share.stem()}.{label.lower()}", on_click="ignore"
            )
    st.caption("GraphML keeps the positions too.")


SOURCES: dict[str, Callable[[], tuple[bytes, str] | None]] = {
    "Examples": examples,
    "Generate": generator,
    "Upload": importing.uploaded,
    "Paste": importing.pasted,
    "Draw": drawing_tools,
}
with st.container(horizontal=True, vertical_alignment="center", key="sources"):
    source = st.segmented_control(
        "Source", SOURCES, default="Examples", required=True, label_visibility="collapsed", key="source"
    )
    file = SOURCES[source]()

with st.container():
    previewing = file is not None and importing.preview(*file)

if not previewing:
    with st.container(horizontal=True, vertical_alignment="center", key="tools"):
        status_line()
        if bench.sketch.is_graph:
            view_switch()
        st.button("Undo", disabled=not bench.past, on_click=act, args=(Workbench.undone,))
        st.button("Redo", disabled=not bench.future, on_click=act, args=(Workbench.redone,))
        if bench.sketch.is_graph:
            with st.popover("Subgraph"):
                cutter()
            with st.popover("Download"):
                downloads()
    if bench.whole:
        left, right = st.columns([740, 460])
        with left:
            play(GraphView, on_pick=pick, whole=True)
        with right:
            editor()
    else:
        editor()
        play(GraphView, whole=False)

how_to_read("graph")
