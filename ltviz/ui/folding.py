"""Settings that fold away, and that cost nothing while they are out of sight."""

from collections.abc import Callable

import streamlit as st

from ltviz.ui.state import has_browser


def folded(label: str, *fill: Callable[[], object]) -> None:
    """A popover whose widgets are made, by calling each of `fill`, only while it is open."""
    popover = st.popover(label, key=f"folded.{label}", on_change="rerun")
    if popover.open or not has_browser():
        with popover:
            for widgets in fill:
                widgets()
