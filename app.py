"""The app. Start it with `streamlit run app.py`."""

import sys

import streamlit as st
from starlette.middleware import Middleware

from ltviz.scenario.own_learners import load_named_files
from ltviz.ui.navigation import preparing, show_page
from ltviz.ui.server.routes import ROUTES
from ltviz.ui.server.static_cache import StaticCache

if __name__ == "__main__":  # Streamlit runs this file for each page that a visitor opens,
    show_page()
else:  # and imports it once, to find the server.
    load_named_files(sys.argv[1:])
    app = st.App(__file__, routes=ROUTES, middleware=[Middleware(StaticCache)], lifespan=preparing)
