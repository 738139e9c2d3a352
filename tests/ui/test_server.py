"""The player's routes, called as the browser calls them, with reels whose work the tests can see and hold."""

import asyncio
import gc
import json
import threading
from typing import ClassVar

import pytest
from markupsafe import Markup
from starlette.applications import Starlette

from ltviz import OIMETC, InputError
from ltviz.reels.algorithm import Algorithm
from ltviz.reels.reel import Bar, Picture, Reel
from ltviz.scenario import links
from ltviz.scenario.model import Scenario
from ltviz.ui.server import shared_reel as sharing
from ltviz.ui.server.routes import ROUTES
from ltviz.ui.server.shared_reel import shared_reel
from ltviz.ui.server.visitor import Visitor, viewers

APP = Starlette(routes=ROUTES)


class Counting(Reel):
    fields = ("step",)
    drawings: ClassVar[list] = []

    def draw(self, position):
        if self.scenario.hidden:
            raise InputError("<b> is hidden.")
        self.drawings.append((self.scenario.rng, position))
        return Picture(Markup(f"<p>{self.scenario.rng}</p>"), Bar(position, range(9), str(position)))


class Endless(Counting):
    """Its tasks never end, and each takes until `release` is set."""

    release, slices = threading.Event(), 0

    def tasks(self, position):
        return [self.work] * 4

    def work(self, deadline):
        Endless.slices += 1
        assert self.release.wait(60)


def seat(kind, scenario, visitor=None):
    visitor = visitor or Visitor(scenario)
    return visitor, visitor.viewer(kind, "rivals", shared_reel(kind, scenario, scenario.scene("rivals")))


async def post(path, body):
    data, sent = body if isinstance(body, bytes) else json.dumps(body).encode(), []
    scope = {
        "type": "http",
        "method": "POST",
        "path": path,
        "headers": [(b"content-length", b"%d" % len(data))],
    }

    async def receive():
        return {"type": "http.request", "body": data}

    async def send(message):
        sent.append(message)

    await APP(scope, receive, send)
    return sent[0]["status"], sent[1]["body"]


async def ask(viewer, *positions):
    asked = {
        "positions": positions,
        "waiting": True,
        "byHand": True,
        "header": True,
        "after": None,
        "serial": "",
    }
    return json.loads((await post("/base/_ltviz/pictures", {"token": viewer.token, **asked}))[1])


async def first_picture(viewer, position):
    while not (answer := await ask(viewer, position)).get("pictures"):
        if "refusal" in answer:
            return answer
    return json.loads(answer["pictures"][0][1][0])


def rest(run, viewer, position):
    return run(post("/_ltviz/rest", {"token": viewer.token, "position": position}))


def test_a_class_on_one_link_draws_each_picture_once_and_others_get_their_own(run):
    seats = [seat(Counting, Scenario(rng=11, stop=i).with_scene("rivals", step=i)) for i in range(5)]
    seats.append(seat(Counting, Scenario(rng=12)))

    async def together():
        return await asyncio.gather(*(first_picture(viewer, 3) for _, viewer in seats))

    assert [picture["page"]["markup"] for picture in run(together())] == ["<p>11</p>"] * 5 + ["<p>12</p>"]
    assert Counting.drawings.count((11, 3)) == 1


def test_steps_that_cannot_be_cut_short_hold_up_nobody_and_work_stops_with_its_last_viewer(run, monkeypatch):
    slow = [seat(Endless, Scenario(rng=rng)) for rng in (21, 22, 23)]
    _, other = seat(Counting, Scenario(rng=24))

    async def story():
        while Endless.slices < len(slow):
            await asyncio.gather(*(ask(viewer, 1) for _, viewer in slow))
        picture = await first_picture(other, 2)  # While those threads are stuck.
        Endless.release.set()
        standing_in = await first_picture(slow[0][1], 1)
        monkeypatch.setattr(sharing, "_FORGOTTEN_SECONDS", 0)
        await asyncio.gather(*(viewer.shared._worker for _, viewer in slow))
        return picture["final"], standing_in["final"]

    assert run(asyncio.wait_for(story(), 50)) == (True, False)


def test_a_step_does_not_queue_behind_what_others_fetch_ahead(run, monkeypatch):
    monkeypatch.setattr(sharing, "places_ahead", asyncio.Semaphore(0))  # All are taken.
    _, viewer = seat(Counting, Scenario(rng=25))

    async def story():
        viewer.shared.ask(viewer.token, sharing.Request([1, 2], waiting=False, by_hand=False))
        await asyncio.sleep(0)
        return await first_picture(viewer, 5)

    assert run(asyncio.wait_for(story(), 50))["bar"]["position"] == 5
    assert (25, 1) not in Counting.drawings


def test_a_refusal_names_its_cause(run):
    _, viewer = seat(Counting, Scenario(hidden=True))
    assert run(first_picture(viewer, 0)) == {"refusal": "<b> is hidden."}


def test_a_resting_position_reaches_the_scenario_and_the_link(run):
    visitor, viewer = seat(Counting, Scenario(rng=3))
    answer = json.loads(rest(run, viewer, 4)[1])
    assert links.from_fragment(answer["fragment"]) == visitor.scenario
    assert visitor.scenario == Scenario(rng=3).with_scene("rivals", step=4)


@pytest.mark.parametrize(
    "meanwhile",
    [lambda visitor: visitor.change(lambda same: same, ["step"]), lambda visitor: visitor.open(Scenario())],
)
def test_a_late_report_does_not_undo_a_move_or_a_link(run, meanwhile):
    visitor, viewer = seat(Counting, Scenario())
    meanwhile(visitor)
    rest(run, viewer, 4)
    assert visitor.scenario == Scenario()
    assert seat(Counting, visitor.scenario, visitor)[1].cue != viewer.cue


@pytest.mark.parametrize("position", [-1, "3", [1, 2], None, 0.5, {"step": 1}])
def test_a_bad_position_is_refused_and_changes_nothing(run, position):
    visitor, viewer = seat(Counting, Scenario())
    status, cause = rest(run, viewer, position)
    assert (status, b"step" in cause, visitor.scenario) == (400, True, Scenario())


def test_a_bad_request_is_refused(run):
    bodies = (b"{", b"[]", b'{"token": "x"}', b" " * 300_000)
    assert [run(post("/_ltviz/pictures", body))[0] for body in bodies] == [400, 400, 410, 413]


def test_reels_share_a_run_and_all_goes_with_the_visitor():
    scenario = Scenario(rng=31, horizon=10)
    runs = [Counting(scenario, scenario.scene("rivals")).run_of(OIMETC()) for _ in range(2)]
    assert runs[0] is runs[1]
    visitor, viewer = seat(Counting, scenario)
    token, name = viewer.token, viewer.shared.name
    del visitor, viewer
    gc.collect()
    assert token not in viewers
    assert seat(Counting, scenario)[1].shared.name != name


def test_a_position_that_holds_a_list_reaches_the_scenario(run):
    visitor, viewer = seat(Algorithm, Scenario())
    assert rest(run, viewer, [200, 3, None, 0, ["seeds", 200]])[0] == 200
    assert visitor.scenario.scene("rivals").until == ("seeds", 200)
