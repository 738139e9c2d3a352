"""The app's longer texts, which are Markdown files in `assets/lessons`."""

import streamlit as st

from ltviz.draw import typesetting
from ltviz.ui.components import mount


def how_to_read(name: str) -> None:
    with st.expander("How to read this page"):
        lesson(name)


def lesson(name: str) -> None:
    markup = typesetting.lesson(name)
    if "<math" in markup:  # st.html would strip it.
        mount("text", f"text-{name}", {"markup": str(markup)})
    else:
        st.html(markup)
