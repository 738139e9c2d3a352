from functools import cache

import pytest

import ltviz
from ltviz.ui.navigation import PAGES
from tests.pages.apps import on_own, open_page, played, players


@cache
def large():
    return ltviz.generate("barabasi-albert", 3000, two_way=True, weights="in-degree", rng=0)


@pytest.mark.parametrize("page", PAGES)
def test_every_page_draws_a_large_graph_or_offers_a_part_of_it(page):
    app = open_page(page, on_own(large(), horizon=20, repetitions=1))
    sent = "".join(shown.proto.json for shown in app.get("bidi_component"))
    try:
        sent += "".join(played(app, name).markup for name in players(app))
    except ltviz.InputError:
        refused = True
    else:
        refused = bool(app.error)
    assert "Work on the 30 nodes around" in sent if refused else "<svg" in sent or "data-embed" in sent
