"""An uploaded file or pasted text: a preview of how it was understood, corrections, and the go-ahead."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

import streamlit as st

from ltviz.graph.formats import Overrides, Reading, Refusal, read_graph
from ltviz.reels.graph.canvas import surroundings
from ltviz.reels.graph.overview import understood
from ltviz.scenario.model import new_scene
from ltviz.ui import messages
from ltviz.ui.components import picture
from ltviz.ui.editing import adopt

Reader = Callable[[Overrides], Reading | Refusal]

_FORMATS = "CSV, xlsx, edge list, matrix, GML, GraphML, GEXF, Pajek, JSON, DOT and more, zipped or not"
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
_MOST_COLUMNS = 12

# For each option of `load_graph`: its control's label, and the control's word for each value.
_CONTROLS: dict[str, tuple[str, dict[Any, str]]] = {
    "directed": ("Direction", {True: "Directed", False: "Undirected"}),
    "source": ("From column", {}),
    "target": ("To column", {}),
    "weight": ("Weighting", {None: "From the file", False: "1/in-degree"}),
    "header": ("First row", {True: "A header", False: "An edge"}),
    "format": (
        "Format",
        {"edgelist": "Edge list", "matrix": "Adjacency matrix", "adjlist": "Adjacency list"}
        | {"sif": "SIF", "tgf": "TGF", "gdf": "GDF", "gml": "GML", "graphml": "GraphML or GEXF"}
        | {"pajek": "Pajek", "mtx": "Matrix Market", "json": "JSON", "dot": "DOT"},
    ),
    "negative": ("Negative weights", {"refuse": "Refuse", "drop": "Drop"}),
    "encoding": ("Encoding", {name: name for name in _ENCODINGS}),
}
_WEIGHT_COLUMN = "Weight column"
# Messages name an option as Python spells it. What stands in quotation marks is the user's own text.
_OPTION = re.compile(rf'“[^”]*”|\b({"|".join(_CONTROLS)})=(?:(True|False)|"(\w+)")?')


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
    read, key = _reader(data, file_name), _key(str(hash(data)))
    with st.container(horizontal=True, vertical_alignment="bottom", key="corrections"):
        reading = read(_corrections(read, key))
        refused = isinstance(reading, Refusal)
        st.button("Use this graph", type="primary", disabled=refused, on_click=_accept, args=(reading,))
        st.button("Cancel", on_click=_close)
    if isinstance(reading, Refusal):
        messages.error(f"{_in_page_words(str(reading))} The graph below is still loaded.")
        _offer_corrections("Try:", [str(reading)], key)
        _show_columns(reading)
        return False
    left, right = st.columns(2)
    with left:
        _offer_corrections("If a guess is wrong:", reading.graph.notes, key)
        focus = new_scene(reading.graph).focus_id
        picture("preview", surroundings(reading.graph, focus, (600, 400), clickable=False))
    with right:
        picture(
            "understood", understood(replace(reading, guesses=tuple(map(_in_page_words, reading.guesses))))
        )
    return True


def _corrections(read: Reader, key: str) -> Overrides:
    def select(label: str, words: Mapping[Any, str], scope: object = "", **options: Any) -> Any:
        chosen = st.selectbox(
            label,
            list(words.values()),
            index=None,
            placeholder=_AS_READ,
            key=f"{key}.{label}{scope}",
            **options,
        )
        return next((value for value, word in words.items() if word == chosen), chosen)

    def choose(option: str, **options: Any) -> Any:
        return select(*_CONTROLS[option], **options)

    directed = choose("directed")
    columns_here = st.container(horizontal=True, width=480)
    weighting = choose("weight")
    with st.popover("More"):
        layout = Overrides(header=choose("header"), format=choose("format"))
        negative = choose("negative") or "refuse"
        layout = replace(layout, encoding=choose("encoding", accept_new_options=True))
    names = {name: name for name in read(layout).columns}
    with columns_here:
        source, target, weight = (
            select(label, names, layout, accept_new_options=not names)
            for label in (_CONTROLS["source"][0], _CONTROLS["target"][0], _WEIGHT_COLUMN)
        )
    weight = weight if weighting is None else weighting
    return replace(layout, directed=directed, source=source, target=target, weight=weight, negative=negative)


def _setting(named: re.Match[str]) -> tuple[str, str | None]:
    """The label of the control that a message names, and its word for the value, if one is named."""
    option, truth, text = named.groups()
    label, words = _CONTROLS[option]
    if truth or text:
        return label, words.get(text or truth == "True")
    return _WEIGHT_COLUMN if option == "weight" else label, None


def _in_page_words(message: str) -> str:
    return _OPTION.sub(
        lambda named: f"“{': '.join(filter(None, _setting(named)))}”" if named[1] else named[0], message
    )


def _offer_corrections(lead: str, sentences: Iterable[str], key: str) -> None:
    """A button for each setting that the sentences name."""
    named = (match for sentence in sentences for match in _OPTION.finditer(sentence) if match[1])
    settings = [(label, word) for label, word in dict.fromkeys(map(_setting, named)) if word]
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        if settings:
            st.caption(lead, width="content")
        for label, word in settings:
            st.button(f"{label}: {word}", on_click=st.session_state.update, args=({f"{key}.{label}": word},))


def _show_columns(refusal: Refusal) -> None:
    """The first rows, if the way out is to choose among their columns."""
    if refusal.rows and re.search(r"\b(?:source|weight)=(?!False)", str(refusal)):
        rows = [dict(zip(refusal.columns[:_MOST_COLUMNS], row, strict=False)) for row in refusal.rows]
        st.dataframe(rows, width="content")


def _reader(data: bytes, file_name: str) -> Reader:
    """Reads this file, and remembers its last readings, so that a rerun does not parse it again."""

    @lru_cache(maxsize=3)
    def read(overrides: Overrides) -> Reading | Refusal:
        try:
            return read_graph(data, file_name, overrides)
        except Refusal as refusal:
            return refusal.with_traceback(None)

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
