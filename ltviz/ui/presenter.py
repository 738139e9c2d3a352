"""Presenter mode: large type, no settings, and a corner with the other pages and the way out.

Pages need do nothing. Every popover and expander is hidden, and so is any container or widget whose key
starts with "settings". Hidden widgets still run, so they keep their values.
"""

from collections.abc import Iterable

import streamlit as st

from ltviz.ui import state


def frame(pages: Iterable[st.Page], current: st.Page) -> None:
    # The container is always there, so that the page keeps its place and is not drawn anew.
    with st.container(horizontal=True, width="content", gap="xsmall", key="presenter"):
        if not state.scenario().presenting:
            return
        titled = {page.title: page for page in pages if page.title != current.title}
        chosen = st.menu_button("Pages", list(titled))
        st.button(
            "Leave",
            shortcut="Esc",
            help="Leave presenter mode",
            on_click=lambda: state.change(presenting=False),
        )
    if chosen:
        st.switch_page(titled[chosen])
