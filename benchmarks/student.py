"""A visitor without a browser: it speaks Streamlit's protocol, and asks for pictures as the player does.

A hundred browsers would measure the machine that runs them, not the server.
"""

import json
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any
from uuid import uuid4

import orjson
from aiohttp import ClientSession, ClientWebSocketResponse
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from ltviz.scenario import links
from ltviz.scenario.model import Scenario

_MOST_ASKED = 60


class Student:
    def __init__(self, http: ClientSession, socket: ClientWebSocketResponse, page: str) -> None:
        self._http, self._socket, self._page = http, socket, page
        self._ids: dict[str, str] = {}
        self._data: dict[str, Any] = {}
        self._answered: str | None = None
        self._final = True
        self.bar: Any = None
        """That of the picture on screen."""
        self.arrived: set[bytes] = set()
        self.waits: list[float] = []
        """The seconds from one new picture to the next, while it plays."""

    @property
    def scenario(self) -> Scenario:
        """What the server holds for this visitor, as it stands in the address."""
        return links.from_fragment(self._data["address"]["link"]["fragment"])

    async def show(self, scenario: Scenario) -> float:
        """Change the settings, and return the seconds until the page and its picture have arrived."""
        start = time.perf_counter()
        if not self._ids:
            await self._rerun()
        await self._rerun(fragment=links.to_fragment(scenario), presenting=False)
        assert self.scenario == scenario, "one visitor was shown another's scenario"
        position, self.arrived, self._answered = self._data["player"]["position"], set(), None
        while orjson.dumps(position) not in self.arrived:
            answer = await self._ask([position], waiting=True, by_hand=True)
        self.bar = orjson.loads(answer["pictures"][0][1][0])["bar"]
        return time.perf_counter() - start

    async def fetch_ahead(self, until: float, *, playing: bool = False) -> None:
        """The other pictures of the bar, until all have arrived or `time.monotonic()` passes `until`."""
        listed = self.bar["stops"]
        stops = listed.get("list") or [listed["first"] + i * listed["step"] for i in range(listed["count"])]
        since = time.monotonic()
        while time.monotonic() < until:
            if not (missing := [at for at in stops if orjson.dumps(at) not in self.arrived][:_MOST_ASKED]):
                break
            await self._ask(missing, waiting=playing, by_hand=False)
            if playing and orjson.dumps(missing[0]) in self.arrived:
                self.waits.append(time.monotonic() - since)
                since = time.monotonic()

    async def _ask(self, positions: list[Any], *, waiting: bool, by_hand: bool) -> Any:
        serial, after = uuid4().hex, None if by_hand else self._answered
        request = {"positions": positions, "waiting": waiting, "byHand": by_hand, "header": by_hand}
        request |= {"token": self._data["player"]["token"], "serial": serial, "after": after}
        async with self._http.post("/_ltviz/pictures", data=orjson.dumps(request)) as response:
            answer = orjson.loads(await response.read())
        assert "refusal" not in answer, answer["refusal"]
        self._answered = serial
        for at, parts in answer["pictures"]:
            # A difference that opens with a copy has the same first piece as the picture before it.
            if isinstance(parts[0], str):
                self._final = parts[0].startswith('{"final":true')
            if self._final:
                self.arrived.add(orjson.dumps(at))
        return answer

    async def _rerun(self, **event: Any) -> None:
        request = BackMsg()
        request.rerun_script.page_name = self._page
        request.rerun_script.context_info.url = f"http://localhost/{self._page}"
        for known in self._ids.values():  # A browser reports every component's state, even if it is empty.
            request.rerun_script.widget_states.widgets.add(id=known, json_value="{}")
        if event:
            widget = request.rerun_script.widget_states.widgets.add()
            widget.id = f"$$STREAMLIT_INTERNAL_KEY_{self._ids['address']}__events"
            widget.json_trigger_value = json.dumps([{"event": "event", "value": [[time.time(), event]]}])
        await self._socket.send_bytes(request.SerializeToString())

        while True:
            message = ForwardMsg.FromString(await self._socket.receive_bytes())
            element = message.delta.new_element
            if element.HasField("exception"):
                raise RuntimeError(element.exception.message)
            if element.HasField("bidi_component"):
                shown = element.bidi_component
                self._ids.setdefault(shown.component_name, shown.id)
                self._data[shown.component_name] = json.loads(shown.json or shown.mixed.json)
            if (
                message.HasField("script_finished")
                and message.script_finished == message.FINISHED_SUCCESSFULLY
            ):
                return


@asynccontextmanager
async def seated(address: str, page: str) -> AsyncIterator[Student]:
    async with ClientSession(address) as http, http.ws_connect("/_stcore/stream", max_msg_size=0) as socket:
        yield Student(http, socket, page)
