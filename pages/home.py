"""The problem as a story, and the way in."""

import streamlit as st

from ltviz.draw.frame import frame
from ltviz.draw.markup import ACTIVE
from ltviz.draw.network import Paint, network_picture
from ltviz.graph.examples import load_example
from ltviz.graph.excerpt import drawn_nodes
from ltviz.ui import tour
from ltviz.ui.components import picture
from ltviz.ui.navigation import ensure_navigation, page_file
from ltviz.ui.text import lesson

WAY_IN = {
    "diffusion": ("1 · Watch it spread", "Step through one cascade, and see what it gives away."),
    "ellipses": ("2 · Watch it learn", "See the doubt about each node's weights shrink."),
    "regret": ("3 · Count the cost", "Race the paper's two learners against each other."),
    "play": ("4 · Try it yourself", "Be the learner, or answer questions about cascades."),
    "graph": ("5 · Bring your own", "Draw, generate or load a graph, and do it all again."),
}

ensure_navigation()
story, drawing = st.columns([6, 5], gap="large", vertical_alignment="center")
with story, st.container(key="story"):
    st.title("Whom do you tell first?")
    lesson("story")
    tour.invitation()
with drawing:
    town = load_example("figure1")
    fitted = frame(town.graph, drawn_nodes(town.graph, []), 500, 350)
    seeds = town.graph._seed_ids(town.seeds).tolist()
    paint = Paint(dict.fromkeys(seeds, ACTIVE), ringed=seeds, edge_labels=dict.fromkeys(fitted.edges, "?"))
    picture(
        "town",
        network_picture(
            fitted, paint, "Eight people, one of them a seed, with unknown weights", clickable=False
        ),
    )
    st.caption(
        "The graph of the paper's Figure 1, as the learner sees it. Yellow is active: s has the bicycle."
    )

for column, (name, (title, promise)) in zip(
    st.columns(len(WAY_IN), border=True), WAY_IN.items(), strict=True
):
    column.page_link(
        page_file(name), label=f"**{title}**", icon=":material/arrow_forward:", icon_position="right"
    )
    column.markdown(promise)

st.subheader("The symbols")
lesson("symbols")
