"""The Share menu: the link, the scenario's file, and whatever the page offers to take away.

The menu is filled only while it is open, and a download is made only when it is clicked.
"""

import re
from collections.abc import Callable

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ltviz.draw.files import svg_file
from ltviz.draw.old_charts import Spec
from ltviz.draw.plot import Plot
from ltviz.errors import InputError
from ltviz.graph.formats import spreadsheet_safe
from ltviz.scenario import links, saving
from ltviz.ui import messages, state
from ltviz.ui.components import mount, picture


def menu() -> None:
    popover = st.popover("Share", icon=":material/share:", key="share", on_change=state.touch)
    st.session_state["share.exports"] = None
    if code := st.session_state.get("share.code"):
        st.dialog("The same in Python", width="large", on_dismiss=lambda: _keep_python(None))(_code)(code)
    if not popover.open:
        return
    scenario = state.scenario()
    with popover, st.container(width=300, gap="xsmall", key="share-menu"):
        if links.to_fragment(scenario) == links.TOO_LARGE:
            st.info(links.USE_THE_FILE)
        else:
            mount("copy_link", "copy_link", {})
        _download("Download scenario", saving.file_suffix(scenario), lambda: saving.to_file(scenario))
        key = f"share.upload.{st.session_state.get('share.uploads', 0)}"
        st.file_uploader("Open scenario", key=key, on_change=_open, args=(key,))
        st.button("Presenter mode", type="tertiary", icon=":material/co_present:", on_click=_present)
        mount("exports", "exports", {}, _keep_python)
        st.session_state["share.exports"] = st.container(gap="xsmall", key="share-exports")


def is_open() -> bool:
    return _exports() is not None or bool(st.session_state.get("share.python"))


def offer(label: str, suffix: str, make: Callable[[], str | bytes]) -> None:
    """Add a download to the menu, named after the graph and ending in `suffix`, such as "-figure.svg".

    `make` runs on another thread, after the click, so it must not read the visitor's state.
    """
    if exports := _exports():
        with exports:
            _download(label, suffix, make)


def chart(label: str, key: str, rows: pd.DataFrame, drawn: Plot | Spec, *, keyed: bool = True) -> None:
    """Show a chart, and offer it in the menu as SVG and PNG, and its rows as CSV.

    A `Plot` that is not `keyed` has its legend in those files only.
    """
    if isinstance(drawn, Plot):
        picture(f"chart-{key}", drawn.picture(keyed=keyed))
    else:
        st.container(key=f"chart-{key}").vega_lite_chart(rows, drawn, width="stretch")
    if exports := _exports():
        name = f"{stem()}-{key}"
        source = {"file": svg_file(drawn.file()).decode()} if isinstance(drawn, Plot) else {"chart": key}
        with exports, st.container(horizontal=True, vertical_alignment="center"):
            mount("save_chart", f"save-{key}", {"label": label, "stem": name, **source}, using="leaving")
            st.download_button(
                "CSV", lambda: _csv(rows), f"{name}.csv", key=f"csv-{key}", on_click="ignore", type="tertiary"
            )


def offer_python(make: Callable[[], str]) -> None:
    """Add "Show the Python" to the menu. `make` gives the code, from `views.snippets`."""
    if exports := _exports():
        exports.button(
            "Show the Python", type="tertiary", icon=":material/code:", on_click=_show_python, args=(True,)
        )
    if st.session_state.get("share.python"):
        st.dialog("The same in Python", width="large", on_dismiss=lambda: _show_python(False))(_code)(make())


def _exports() -> DeltaGenerator | None:
    """The menu's place for what the page offers, while the menu is open."""
    exports: DeltaGenerator | None = st.session_state.get("share.exports")
    return exports


def stem() -> str:
    return re.sub(r"[\W_]+", "-", state.scene().graph.name)[:40].strip("-") or "graph"


def _csv(rows: pd.DataFrame) -> bytes:
    safe = rows.map(lambda cell: spreadsheet_safe(cell) if isinstance(cell, str) else cell)
    return str(safe.to_csv(index=False)).encode("utf-8-sig")


def _code(code: str) -> None:
    st.code(code, wrap_lines=True)


def _show_python(shown: bool) -> None:
    st.session_state.update({"share": False, "share.python": shown})


def _keep_python(code: str | None) -> None:
    st.session_state.update({"share": False, "share.code": code})


def _present() -> None:
    st.session_state["share"] = False
    state.change(presenting=True)


def _download(label: str, suffix: str, make: Callable[[], str | bytes]) -> None:
    st.download_button(
        label, make, stem() + suffix, on_click="ignore", type="tertiary", icon=":material/download:"
    )


def _open(key: str) -> None:
    upload = st.session_state[key]
    if upload is None:
        return
    # A new key empties the uploader, so that the same file can be opened again.
    st.session_state["share.uploads"] = st.session_state.get("share.uploads", 0) + 1
    st.session_state["share"] = False
    try:
        state.open_scenario(saving.from_file(upload.getvalue()))
    except InputError as error:
        messages.say_later(error)
