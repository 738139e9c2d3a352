"""The learners' settings, as widgets that several pages share."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from ltviz.errors import InputError
from ltviz.oracles.pair import DEFAULT_EPSILON
from ltviz.reels.bias.estimates import UPDATES
from ltviz.reels.oracle.contest import ORACLES
from ltviz.scenario.model import MOST_ROUNDS
from ltviz.scenario.racers import budget_of
from ltviz.ui import state
from ltviz.ui.choices import beside, select, switch
from ltviz.ui.pickers import seed_picker

_RADII = {"theorem2": "ρ: Theorem 2", "lemma1": "ρ: Lemma 1", "tight": "ρ: tight (ours)"}
_ORACLES = {"auto": "Whichever suits the graph", **ORACLES}
_ORACLES["epsilon-net"] += f", ε = {DEFAULT_EPSILON}"
_BUDGETS = {
    "default": "(T/n)^⅔, which commits (ours)",
    "gap-free": "Theorem 3, gap-free",
    "gap-dependent": "Theorem 3, gap-dependent",
}


def update_picker() -> None:
    switch("Update", UPDATES, **state.bound("update"))


def radius_picker() -> None:
    _named_or_own("Radius", "radius", _RADII, "ρ: constant", 1.0, label_visibility="collapsed", width=150)


def constant_radius() -> None:
    if not isinstance(state.scenario().radius, str):
        st.number_input("Constant radius ρ", 0.0, 1000.0, step=0.25, **state.bound("radius"))


def failure_chance() -> None:
    delta = _optional("delta")
    st.number_input("Failure chance δ", 1e-12, 0.99, format="%g", placeholder="1/(n√T)", width=170, **delta)


def inline_seed_count() -> None:
    with beside("K"):
        st.number_input("Seeds K", 1, 1000, width=130, label_visibility="collapsed", **state.bound("n_seeds"))


def linucb_settings(*, seeds_are_shown: bool = False) -> None:
    """Everything that shapes the one LT-LinUCB run of Ellipses and Algorithm, but its update and radius."""
    constant_radius()
    st.toggle("Pin the seeds, instead of letting it choose", **state.bound("pinned"))
    if state.scenario().pinned and not seeds_are_shown:
        seed_picker()
    run_settings()
    planning_settings()


def run_settings() -> None:
    with st.container(horizontal=True):
        st.number_input("Seeds K", 1, 1000, width=110, **state.bound("n_seeds"))
        st.number_input("Horizon T", 1, MOST_ROUNDS, step=10_000, width=130, **state.bound("horizon"))
        st.number_input("Random seed", 0, 2**31, width=110, **state.bound("rng"))


def planning_settings() -> None:
    select("PairOracle", _ORACLES, **state.bound("oracle"))
    with st.container(horizontal=True):
        failure_chance()
        st.number_input(
            "Re-plan as t grows by",
            0.0,
            10.0,
            format="%g",
            placeholder="as size allows",
            help="A share: 0.05 is 5%, and 0 is every round, as printed.",
            width=190,
            **_optional("replan"),
        )


def budget_settings() -> None:
    scenario, graph = state.scenario(), state.scene().graph
    _named_or_own("OIM-ETC's budget k", "budget", _BUDGETS, "A number", 100)
    if isinstance(scenario.budget, int):
        st.number_input("Turns for each node, k", 1, MOST_ROUNDS, **state.bound("budget"))
    try:
        budget = budget_of(scenario, graph)
    except InputError:
        return  # The page itself says why, if it needs the budget.
    rounds = budget * len(graph.nodes)
    never = " That is not less than T, so it never commits." if rounds >= scenario.horizon else ""
    st.caption(f"k = {budget:,}, so it explores for nk = {rounds:,} rounds.{never}")


def _optional(field: str) -> dict[str, Any]:
    """For a number box that can be emptied, which only one whose default is None can."""
    binding = state.bound(field)
    st.session_state.setdefault(binding["key"], binding["value"])
    return binding | {"value": None}


def _named_or_own(
    label: str, field: str, named: Mapping[str, str], own: str, start: float, **options: Any
) -> None:
    """A choice among the `named` values of a field, or else a number of the user's `own`."""
    value = getattr(state.scenario(), field)

    def choose(choice: str) -> None:
        state.change(**{field: start if choice == own else choice})

    choice = state.controlled(f"{field}.kind", value if isinstance(value, str) else own, choose)
    select(label, {**named, own: own}, **choice, **options)
