"""A visitor without a browser: it speaks Streamlit's protocol and works a page's transport bar.

Thirty browsers would measure the machine that runs them, not the server.
"""

import json
import time
from typing import Any
from uuid import uuid4

from streamlit.components.v2.bidi_component.main import _make_trigger_id
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection

from ltviz.scenario import links
from ltviz.scenario.model import Scenario

_FINISHED = (ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY)


class Student:
    def __init__(self, socket: ClientConnection, page: str) -> None:
        self._socket, self._page = socket, page
        self._ids: dict[str, str] = {}
        self._fragments: dict[str, str] = {}
        self._data: dict[str, Any] = {}

    @property
    def bar(self) -> Any:
        """What the transport bar was last sent."""
        return self._data["transport"]

    @property
    def scenario(self) -> Scenario:
        """What the server holds for this visitor, as it stands in the address."""
        return links.from_fragment(self._data["address"]["fragment"])

    async def open(self, scenario: Scenario) -> None:
        await self._rerun()
        await self._rerun("address", fragment=links.to_fragment(scenario))

    async def move(self, position: int) -> float:
        """Ask for a position, and return the seconds until the whole page has arrived."""
        start = time.perf_counter()
        await self._rerun("transport", position=position)
        return time.perf_counter() - start

    async def _rerun(self, component: str = "", **event: Any) -> None:
        request = BackMsg()
        request.rerun_script.page_name = self._page
        request.rerun_script.context_info.url = f"http://localhost/{self._page}"
        for known in self._ids.values():  # A browser reports every component's state, even if it is empty.
            request.rerun_script.widget_states.widgets.add(id=known, json_value="{}")
        if component:
            request.rerun_script.fragment_id = self._fragments[component]
            widget = request.rerun_script.widget_states.widgets.add()
            widget.id = _make_trigger_id(self._ids[component], "events")
            widget.json_trigger_value = json.dumps(
                [{"event": "event", "value": {**event, "serial": uuid4().hex}}]
            )
        await self._socket.send(request.SerializeToString())

        while True:
            message = ForwardMsg.FromString(await self._socket.recv(decode=False))
            element = message.delta.new_element
            if element.HasField("exception"):
                raise RuntimeError(element.exception.message)
            if element.HasField("bidi_component"):
                shown = element.bidi_component
                self._ids[shown.component_name] = shown.id
                self._fragments[shown.component_name] = message.delta.fragment_id
                if shown.component_name != "picture":
                    self._data[shown.component_name] = json.loads(shown.json or shown.mixed.json)
            if message.HasField("script_finished") and message.script_finished in _FINISHED:
                return
