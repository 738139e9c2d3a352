"""The player's own requests. They go past Streamlit's scripts, so they never cross a click."""

import time
from collections.abc import Awaitable, Callable
from functools import lru_cache
from typing import Any

import orjson
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from ltviz.draw.scripts import SCRIPTS
from ltviz.errors import InputError
from ltviz.reels.encoding import Encoder, header, to_json
from ltviz.reels.reel import Position
from ltviz.scenario.model import checked
from ltviz.ui.server import shared_reel
from ltviz.ui.server.visitor import Viewer, viewers

_MOST_REQUEST_BYTES = 200_000
_MOST_POSITIONS = 60
_BATCH_SECONDS, _ENCODING_SECONDS = 0.2, 0.02

Handler = Callable[[Viewer, dict[str, Any]], Awaitable[Any]]


async def _pictures(viewer: Viewer, asked: dict[str, Any]) -> Any:
    """Those that are ready. A player that is waiting gets the first at once, and others get a batch."""
    shared, positions = viewer.shared, [_position(viewer, at) for at in asked["positions"][:_MOST_POSITIONS]]
    waiting = bool(asked["waiting"] and positions)
    shared.ask(viewer.token, shared_reel.Request(positions, waiting, bool(asked["byHand"])))
    if waiting:
        seen = shared.stand_in(positions[0])
        await shared.until(lambda: shared.has(positions[0]) or shared.stand_in(positions[0]) is not seen)
    else:
        await shared.until(lambda: any(map(shared.has, positions)))
        await shared.until(lambda: all(map(shared.has, positions)), _BATCH_SECONDS)
    if shared.failure and not (positions and shared.has(positions[0])):
        return {"refusal": shared.failure}

    if asked["after"] != viewer.answered:
        viewer.encoder = Encoder()
    viewer.answered, pictures = asked["serial"], []
    latest = time.monotonic() + _ENCODING_SECONDS
    for i, at in enumerate(positions):
        if (shared.has(at) or (waiting and i == 0)) and (picture := shared.picture(at)):
            pictures.append((at, viewer.encoder.difference(picture)))
            if time.monotonic() > latest:
                break
    return {"header": header(shared.reel) if asked["header"] and shared.reel else None, "pictures": pictures}


async def _rest(viewer: Viewer, asked: dict[str, Any]) -> Any:
    if (visitor := viewer.visitor()) is None:
        raise InputError("This visit has ended.")
    visitor.rest(viewer, viewer.kind.fields_at(asked["position"]))
    return visitor.address()


async def _export(viewer: Viewer, asked: dict[str, Any]) -> Any:
    made = await viewer.shared.export(_position(viewer, asked["position"]), asked["label"])
    return Response(made, media_type="application/octet-stream")


def _position(viewer: Viewer, value: Any) -> Position:
    return _read_position(to_json(viewer.kind.fields_at(value)))


@lru_cache(maxsize=20_000)
def _read_position(written: bytes) -> Position:
    """Checked as the fields of a file are. Players ask for the same few again and again."""
    values = tuple(checked(orjson.loads(written)).values())
    return values[0] if len(values) == 1 else values


def _route(name: str, handle: Handler) -> Route:
    async def answer(request: Request) -> Response:
        if int(request.headers.get("content-length", _MOST_REQUEST_BYTES)) >= _MOST_REQUEST_BYTES:
            return Response("The request is too long.", 413)
        try:
            asked = orjson.loads(await request.body())
            if (viewer := viewers.get(asked["token"])) is None:
                return Response("The server does not know this page. Reload it.", 410)
            result = await handle(viewer, asked)
        except (ValueError, LookupError, TypeError, ClientDisconnect) as cause:
            return Response(str(cause), 400, media_type="text/plain")
        return result if isinstance(result, Response) else Response(to_json(result), media_type="text/json")

    # Any prefix, so that the app works under a base path.
    return Route(f"/{{prefix:path}}_ltviz/{name}", answer, methods=["POST"])


async def _script(request: Request) -> Response:
    if (make := SCRIPTS.get(request.path_params["name"])) is None:
        return Response(status_code=404)
    # Each script is asked for with its version, so browsers may keep it.
    headers = {"Cache-Control": "max-age=31536000, immutable"}
    return Response(await run_in_threadpool(make), media_type="text/javascript", headers=headers)


ROUTES = [
    _route("pictures", _pictures),
    _route("rest", _rest),
    _route("export", _export),
    Route("/{prefix:path}_ltviz/{name}.js", _script),
]
