"""An uploaded file or pasted text: a preview of how it was understood, corrections, and the go-ahead."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

import streamlit as st

from ltviz.errors import InputError
from ltviz.graph.formats import Overrides, Reading, read_graph
from ltviz.reels.graph.canvas import surroundings
from ltviz.reels.graph.overview import understood
from ltviz.scenario.model import new_scene
from ltviz.ui import messages
from ltviz.ui.components import picture
from ltviz.ui.editing import adopt

Reader = Callable[[Overrides], Reading | InputError]

_FORMATS = "Edge list, CSV, xlsx, matrix, GML, GraphML, GEXF, Pajek, Matrix Market, JSON or DOT"
_ENCODINGS = (
    "utf-8",
    "utf-16",
    "cp1250",
    "cp1251",
    "cp1252",
    "cp1253",
    "cp1254",
    "cp932",
    "gbk",
    "big5",
    "cp949",
)
_AS_READ = "Automatic"


def uploaded() -> tuple[bytes, str] | None:
    """The file's content and name, once there is one."""
    file = st.file_uploader("Graph file", label_visibility="collapsed", key=_key("file"), width=400)
    st.caption(f"{_FORMATS}. You see a preview first.", width=390)
    return (file.getvalue(), file.name) if file else None


def pasted() -> tuple[bytes, str] | None:
    hint = "One edge a line, such as:  ann bob 0.4\nor cells from a spreadsheet, or a whole file's text"
    text = st.text_area(
        "Graph as text", placeholder=hint, height=68, label_visibility="collapsed", key=_key("text")
    )
    # Leaving the field sends its text. The button gives the user somewhere to go.
    st.button("Preview")
    return (text.encode(errors="replace"), "pasted") if text else None


def preview(data: bytes, file_name: str) -> bool:
    """Show what was understood, or why nothing was. True if there is a graph to take."""
    read = _reader(data, file_name)
    with st.container(horizontal=True, vertical_alignment="bottom", key="corrections"):
        reading = read(_corrections(read, _key(str(hash(data)))))
        refused = isinstance(reading, InputError)
        st.button("Use this graph", type="primary", disabled=refused, on_click=_accept, args=(reading,))
        st.button("Cancel", on_click=_close)
    if isinstance(reading, InputError):
        messages.error(f"{reading} The graph below is still loaded.")
        return False
    left, right = st.columns(2)
    with left:
        focus = new_scene(reading.graph).focus_id
        picture("preview", surroundings(reading.graph, focus, (600, 400), clickable=False))
    with right:
        picture("understood", understood(reading))
    return True


def _corrections(read: Reader, key: str) -> Overrides:
    def choose(label: str, choices: Mapping[str, Any], scope: object = "", **options: Any) -> Any:
        chosen = st.selectbox(
            label, choices, index=None, placeholder=_AS_READ, key=f"{key}.{label}{scope}", **options
        )
        return choices.get(chosen, chosen) if chosen else None

    directed = choose("Direction", {"Directed": True, "Undirected": False})
    columns_here = st.container(horizontal=True, width=480)
    weighting = choose("Weighting", {"From the file": "file", "1/in-degree": "in-degree"})
    with st.popover("More"):
        table = Overrides(
            header=choose("First row", {"A header": True, "An edge": False}),
            matrix=choose("Kind of table", {"A list of edges": False, "An adjacency matrix": True}),
            encoding=choose("Encoding", {name: name for name in _ENCODINGS}, accept_new_options=True),
        )
    names = {name: name for name in _columns(read, table)}
    with columns_here:
        source, target, weight = (
            choose(f"{role} column", names, table, accept_new_options=not names)
            for role in ("From", "To", "Weight")
        )
    return replace(
        table, directed=directed, source=source, target=target, weight=weight, weighting=weighting or "file"
    )


def _columns(read: Reader, table: Overrides) -> tuple[str, ...]:
    """A file that is refused for its weights still has columns to choose from."""
    for overrides in (table, replace(table, weighting="in-degree")):
        if isinstance(reading := read(overrides), Reading):
            return reading.columns
    return ()


def _reader(data: bytes, file_name: str) -> Reader:
    """Reads this file, and remembers its last readings, so that a rerun does not parse it again."""

    @lru_cache(maxsize=3)
    def read(overrides: Overrides) -> Reading | InputError:
        try:
            return read_graph(data, file_name, overrides)
        except InputError as error:
            return InputError(str(error))

    if st.session_state.get("import.reader", (None,))[0] != (data, file_name):
        st.session_state["import.reader"] = (data, file_name), read
    kept: Reader = st.session_state["import.reader"][1]
    return kept


def _accept(reading: Reading) -> None:
    adopt(lambda: reading.graph)
    _close()


def _close() -> None:
    """New keys give empty widgets."""
    st.session_state["import.serial"] = st.session_state.get("import.serial", 0) + 1
    st.session_state.pop("import.reader", None)


def _key(name: str) -> str:
    return f"import.{st.session_state.get('import.serial', 0)}.{name}"
