"""Practice: a game in the learner's place, and questions made from the graph."""

import streamlit as st

from ltviz.errors import InputError
from ltviz.graph.excerpt import MOST_DRAWN
from ltviz.ui import game, playing, quiz, state
from ltviz.ui.choices import switch
from ltviz.ui.heading import heading
from ltviz.ui.text import lesson

gaming = state.scenario().play == "game"
if gaming:
    scene = heading(
        "Play", "Can you find the best seeds, and at what cost?", example="rivals", needs="learners"
    )
else:
    scene = heading(
        "Play", "Can you read a cascade as the learner does?", example="figure1", needs="cascades"
    )
if (n := len(scene.graph.nodes)) > MOST_DRAWN:
    raise InputError(f"Play draws every node, so it takes up to {MOST_DRAWN}. This graph has {n:,}.")

# The settings come first, so that they are there to be changed if the game refuses them.
with st.container(horizontal=True, vertical_alignment="center"):
    switch("Activity", {"game": "Game", "questions": "Questions"}, **state.bound("play"))
    bar = st.container(horizontal=True, vertical_alignment="center", key="play-controls")
    (game if gaming else quiz).settings()
    playing.class_link()

if gaming:
    played = game.current()
    with bar:
        game.controls(played)
    (game.result if played.over else game.board)(played)
else:
    questions = quiz.current()
    with bar:
        quiz.controls(questions)
    quiz.ask(questions)

with st.expander("How to read this page"):
    lesson("play")
