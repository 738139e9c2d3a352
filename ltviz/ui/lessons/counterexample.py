"""Appendix B's counterexample to submodularity, computed, with an M that can be edited."""

from functools import partial

import numpy as np
import streamlit as st

from ltviz.confidence.ellipsoid import Ellipsoid
from ltviz.errors import InputError
from ltviz.oracles.submodularity import subset_values, worst_gains
from ltviz.reels.oracle import counterexample as views
from ltviz.scenario.model import LARGEST_ENTRY, Scenario, Scene
from ltviz.ui import messages, state
from ltviz.ui.components import picture
from ltviz.ui.lessons.course import Lesson, explain


def show(_: Scene) -> None:
    scenario = state.scenario()
    explain("oracle/counterexample")
    left, right = st.columns([680, 540], gap="medium")
    with right:
        st.markdown("**The matrix $M$.** It stays symmetric.")
        grid = st.container(key="matrix")
        for i, row in enumerate(scenario.matrix):
            for j, column in enumerate(grid.columns(3)):
                column.number_input(
                    f"Row {i + 1}, column {j + 1} of M",
                    -LARGEST_ENTRY,
                    LARGEST_ENTRY,
                    step=0.5,
                    format="%g",
                    label_visibility="collapsed",
                    **state.controlled(f"matrix.{i}.{j}", float(row[j]), partial(_edit, i, j)),
                )
        st.toggle("Possible weights only: $w \\ge 0$ and $\\sum w \\le 1$", **state.bound("feasible"))
        st.button("Back to the paper's M", on_click=lambda: state.change(matrix=Scenario.matrix))
    try:
        r = subset_values(Ellipsoid(np.zeros(3), scenario.matrix, 1), feasible=scenario.feasible)
    except InputError as error:
        with left:
            messages.error(f"{error} Otherwise it gives no ellipsoid. Raise its diagonal, or lower the rest.")
        return
    gains = worst_gains(r)
    with left:
        picture("lattice", views.lattice(r, gains))
        st.caption("Gains are worked out before rounding, so their last digit may seem off by one.")
    with right:
        picture("verdict", views.verdict(gains))
        if not scenario.feasible:
            st.caption("As in the paper, weights may be negative here, so a further seed can even lower r.")


def _edit(i: int, j: int, value: float) -> None:
    matrix = np.array(state.scenario().matrix)
    matrix[i, j] = matrix[j, i] = value
    state.change(matrix=tuple(map(tuple, matrix.tolist())))


LESSON = Lesson(
    "Counterexample",
    "Why not just be greedy?",
    "triangle",
    show,
    "learners",
    instead=lambda _: "Three edges into v",
)
