"""The Share menu: the link, the scenario's file, and the exports that the page's pictures offer."""

import re

import streamlit as st

from ltviz.scenario import links, saving
from ltviz.ui import messages, state
from ltviz.ui.components import mount


def menu() -> None:
    popover = st.popover("Share", icon=":material/share:", key="share", on_change="rerun")
    if code := st.session_state.get("share.code"):
        dialog = st.dialog("The same in Python", width="large", on_dismiss=lambda: _show_python(None))
        dialog(_listing)(code)
    if not popover.open:
        return
    scenario = state.scenario()
    with popover, st.container(width=300, gap="xsmall", key="share-menu"):
        if links.to_fragment(scenario) == links.TOO_LARGE:
            st.info(links.USE_THE_FILE)
        else:
            mount("copy_link", "copy_link", {})
        visitor = state.visitor()  # Its player may move before the click.
        st.download_button(
            "Download scenario",
            lambda: saving.to_file(visitor.scenario),
            stem() + saving.file_suffix(scenario),
            on_click="ignore",
            type="tertiary",
            icon=":material/download:",
        )
        key = f"share.upload.{st.session_state.get('share.uploads', 0)}"
        st.file_uploader("Open scenario", key=key, on_change=_open, args=(key,))
        st.button("Presenter mode", type="tertiary", icon=":material/co_present:", on_click=_present)
        mount("exports", "exports", {}, _show_python)


def stem() -> str:
    """The start of a download's name."""
    return re.sub(r"[\W_]+", "-", state.scene().graph.name)[:40].strip("-") or "graph"


def _listing(code: str) -> None:
    st.code(code, wrap_lines=True)


def _show_python(code: str | None) -> None:
    st.session_state.update({"share": False, "share.code": code})


def _present() -> None:
    st.session_state["share"] = False
    state.change(presenting=True)


def _open(key: str) -> None:
    if (upload := st.session_state.get(key)) is None:
        return
    # A new key empties the uploader, so that the same file can be opened again.
    st.session_state["share.uploads"] = st.session_state.get("share.uploads", 0) + 1
    st.session_state["share"] = False
    with messages.said_later():
        state.open_scenario(saving.from_file(upload.getvalue()))
