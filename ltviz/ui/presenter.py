"""Presenter mode: large type, no settings, and a corner with the other pages and the way out.

Pages need do nothing. Every popover and expander is hidden, and so is any container or widget whose key
starts with "settings". Hidden widgets still run, so they keep their values.
"""

from collections.abc import Iterable

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from ltviz.paths import web_asset
from ltviz.ui import state


def frame(pages: Iterable[StreamlitPage], current: StreamlitPage) -> None:
    # The container is always there, so that the page keeps its place and is not drawn anew.
    with st.container(horizontal=True, width="content", gap="xsmall", key="presenter"):
        if not state.scenario().presenting:
            return
        st.html(f"<style>{web_asset('presenter.css')}</style>")
        titled = {page.title: page for page in pages if page.title != current.title}
        st.menu_button("Pages", list(titled), key="presenter.menu", on_click=_choose)
        st.button(
            "Leave",
            shortcut="Esc",
            help="Leave presenter mode",
            on_click=lambda: state.change(presenting=False),
        )
    if chosen := st.session_state.pop("presenter.chosen", None):
        st.switch_page(titled[chosen])


def _choose() -> None:
    """The menu forgets its choice after one run, and that run may be only a step's."""
    st.session_state["presenter.chosen"] = st.session_state["presenter.menu"]
