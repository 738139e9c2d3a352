"""The problem as a story, and the way in."""

import streamlit as st

from ltviz.reels.home import HEADING, WAY_IN, Home
from ltviz.ui import tour
from ltviz.ui.navigation import ensure_navigation, page_file
from ltviz.ui.player import play
from ltviz.ui.text import lesson

ensure_navigation()
story, drawing = st.columns([6, 5], gap="large", vertical_alignment="center")
with story, st.container(key="story"):
    st.title(HEADING.question)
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
