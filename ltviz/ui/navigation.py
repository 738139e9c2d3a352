"""The list of pages, and what surrounds every one of them."""

import sys
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from contextvars import ContextVar
from pathlib import Path

import streamlit as st

from ltviz.draw import scripts
from ltviz.errors import InputError
from ltviz.paths import APP, web_asset
from ltviz.ui import address, compiling, presenter, refusal, state, tour
from ltviz.ui.server.workers import urgently

PAGES = ("home", "graph", "diffusion", "ellipses", "regret", "algorithm", "oracle", "theory", "bias", "play")
"""Each is `pages/<name>.py`, at the path /<name>. The first is at / instead."""

_navigating = ContextVar("navigating", default=False)


def page_file(name: str) -> Path:
    return APP / "pages" / f"{name}.py"


@asynccontextmanager
async def preparing(_: object) -> AsyncIterator[None]:
    """As the server starts, make the script that charts will need."""
    # A thread waits this long for the GIL after each kernel. At the default 5 ms, that is most of its time.
    sys.setswitchinterval(0.001)
    threading.Thread(target=scripts.vega, daemon=True).start()
    yield


@urgently()
def show_page() -> None:
    st.set_page_config(page_icon=str(APP / "assets" / "web" / "icon.svg"), layout="wide")
    pages = [st.Page(page_file(name), title=name.capitalize(), default=name == PAGES[0]) for name in PAGES]
    page = st.navigation(pages, position="top")
    st.html(f"<style>{web_asset('streamlit.css')}</style>")
    address.exchange(page.url_path)
    if not address.is_heard():
        return
    presenter.frame(pages, page)
    tour.banner(pages, page)
    before = state.scenario()
    _run(page)
    if state.scenario() is not before:
        address.follow("after")
    compiling.start()


def ensure_navigation() -> None:
    """On a server that has just started, a deep link runs its page without app.py. Make up for that."""
    if not _navigating.get():
        show_page()
        st.stop()


def _run(page: st.Page) -> None:
    token = _navigating.set(True)
    try:
        page.run()
    except InputError as error:
        refusal.explain(error)
    finally:
        _navigating.reset(token)
