"""Widgets that choose among labelled values. They take the arguments that `state.controlled` gives."""

from collections.abc import Iterable, Mapping
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

Options = Mapping[Any, str] | Iterable[str]
"""Labels by value, or values that are their own labels."""


def switch(label: str, options: Options, *, value: Any, **arguments: Any) -> None:
    """A row of buttons, of which one is on."""
    labels = _labels(options)
    arguments |= {"required": True, "label_visibility": "collapsed"}
    st.segmented_control(label, list(labels), default=value, format_func=labels.__getitem__, **arguments)


def select(label: str, options: Options, *, value: Any, **arguments: Any) -> None:
    labels = _labels(options)
    index = list(labels).index(value) if value in labels else None
    st.selectbox(label, list(labels), index, lambda option: labels.get(option, option), **arguments)


def beside(label: str) -> DeltaGenerator:
    """The place for a widget to the right of its label. A narrow screen keeps the two together."""
    place = st.container(horizontal=True, vertical_alignment="center", width="content", wrap=False)
    place.markdown(label, width="content")
    return place


def _labels(options: Options) -> Mapping[Any, str]:
    return options if isinstance(options, Mapping) else {option: option for option in options}
