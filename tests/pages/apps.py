"""The app under Streamlit's AppTest, which has no browser: pictures are read as the markup that was sent."""

import json

from streamlit.testing.v1 import AppTest

from ltviz.scenario.model import Scenario, new_scene
from ltviz.ui.server.visitor import Visitor, viewers
from tests.reels.support import text_of
from tests.support import ROOT


def open_page(name, scenario=None):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=180)
    if scenario:
        app.session_state["visitor"] = Visitor(scenario)
    app.run()
    return rerun(app.switch_page(f"pages/{name}.py"))


def rerun(app):
    """Run an app, or a widget that was just changed, and see that nothing is raised."""
    app = app.run()
    assert [error.message for error in app.exception] == []
    return app


def on_own(graph, **changes):
    return Scenario(**changes).with_own(new_scene(graph))


def component_data(app, key):
    (found,) = (element for element in app.get("bidi_component") if element.proto.id.endswith(f"-{key}"))
    return json.loads(found.proto.json or found.proto.mixed.json)


def players(app):
    ids = (element.proto.id for element in app.get("bidi_component"))
    return [name.partition("-player-")[2] for name in ids if "-player-" in name]


def played(app, name):
    """The picture that the page's player `name` would show first."""
    data = component_data(app, f"player-{name}")
    position = tuple(data["position"]) if isinstance(data["position"], list) else data["position"]
    return viewers[data["token"]].shared.make().finished(position)


def shown_text(app, key):
    return text_of(component_data(app, key)["markup"])
