"""The problem as a story, and the way in."""

import streamlit as st

from ltviz.reels.home import Home
from ltviz.ui import tour
from ltviz.ui.navigation import ensure_navigation, page_file
from ltviz.ui.player import play
from ltviz.ui.text import lesson

WAY_IN = {
    "diffusion": ("1 · Watch it spread", "See who follows whom, one step at a time."),
    "ellipses": ("2 · Watch it learn", "See a learner's doubt about the weights shrink."),
    "regret": ("3 · Count the cost", "Race the paper's two learners, and see what learning costs."),
    "play": ("4 · Try it yourself", "Choose whom to tell first, or answer questions."),
    "graph": ("5 · Bring your own", "Draw, generate or load a graph, and do it all again."),
}

ensure_navigation()
story, drawing = st.columns([6, 5], gap="large", vertical_alignment="center")
with story, st.container(key="story"):
    st.title("Whom do you tell first?")
    lesson("story")
    tour.invitation()
with drawing:
    play(Home)

for column, (name, (title, promise)) in zip(
    st.columns(len(WAY_IN), border=True), WAY_IN.items(), strict=True
):
    column.page_link(
        page_file(name), label=f"**{title}**", icon=":material/arrow_forward:", icon_position="right"
    )
    column.markdown(promise)

st.subheader("The symbols")
lesson("symbols")
