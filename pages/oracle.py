"""Why is optimism hard here? Appendix B in four lessons."""

from functools import partial
from typing import Any

import streamlit as st

from ltviz.reels.oracle import LESSONS
from ltviz.reels.oracle.contest import Contest
from ltviz.reels.oracle.counterexample import Counterexample, with_entry
from ltviz.reels.oracle.dag import LayerByLayer, PickByPick
from ltviz.scenario.model import LARGEST_ENTRY, MOST_PICKS
from ltviz.ui import settings, state
from ltviz.ui.choices import beside
from ltviz.ui.folding import folded
from ltviz.ui.lessons import teach
from ltviz.ui.pickers import inline_seed_picker


def number_box(label: str, least: float, most: float, **options: Any) -> None:
    beside(label).number_input(label, least, most, label_visibility="collapsed", width=140, **options)


def run_settings(*, seeds_are_shown: bool = False) -> None:
    rest = partial(settings.linucb_settings, seeds_are_shown=seeds_are_shown)
    folded("Settings", settings.update_picker, settings.radius_picker, rest)


def layer_widgets() -> None:
    inline_seed_picker()
    run_settings(seeds_are_shown=True)


def pick_widgets() -> None:
    number_box("Picks K", 1, MOST_PICKS, **state.bound("picks"))
    run_settings()


def matrix_boxes() -> None:
    def enter(i: int, j: int, value: float) -> None:
        state.change(matrix=with_entry(state.scenario().matrix, i, j, value))

    for i, row in enumerate(state.scenario().matrix):
        with st.container(horizontal=True):
            for j, value in enumerate(row):
                box = state.controlled(f"matrix.{i}.{j}", float(value), partial(enter, i, j))
                label = f"Row {i + 1}, column {j + 1}"
                st.number_input(label, -LARGEST_ENTRY, LARGEST_ENTRY, format="%g", width=110, **box)


def counterexample_widgets() -> None:
    st.toggle("Possible weights only: none negative, and their sum at most 1", **state.bound("feasible"))
    st.space("stretch")
    folded("Type M", matrix_boxes)


def contest_widgets() -> None:
    number_box("The net's ε", 0.001, 1.0, step=0.01, format="%g", **state.bound("epsilon"))
    st.space("stretch")
    run_settings()


teach(
    LESSONS,
    {
        LayerByLayer: layer_widgets,
        PickByPick: pick_widgets,
        Counterexample: counterexample_widgets,
        Contest: contest_widgets,
    },
)
