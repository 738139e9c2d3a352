"""What a page shows in place of a traceback, when the core refuses its graph or its settings."""

from markupsafe import Markup

from ltviz.draw.markup import aside, tag
from ltviz.errors import InputError
from ltviz.graph.excerpt import MOST_DRAWN, subgraph
from ltviz.ui import messages, state
from ltviz.ui.components import picture
from ltviz.ui.editing import adopt

CUT = "cut"
_PART = 30


def explain(error: InputError) -> None:
    messages.error(error)
    picture("way-out", way_out(), lambda _: cut())


def way_out() -> Markup:
    """On a large graph the cause is often its size, so offer a part of it."""
    scene = state.scene()
    if len(scene.graph.nodes) <= MOST_DRAWN:
        return Markup("")
    offer = tag("button", f"Work on the {_PART} nodes around {scene.focus}", class_="action", data_pick=CUT)
    return offer + aside("Undo, on the Graph page, brings the whole graph back.")


def cut() -> None:
    scene = state.scene()
    adopt(lambda: subgraph(scene.graph, scene.focus_id, _PART))
