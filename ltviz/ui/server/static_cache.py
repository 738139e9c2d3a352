"""Keeps the scripts and fonts in memory, Streamlit's and ours. Each new visitor asks for a hundred."""

import re

from starlette.types import ASGIApp, Message, Receive, Scope, Send

_UNCHANGING = re.compile(r"((?<!/app)/static/(js|css|media)|_ltviz)/[\w.-]+$")


class StaticCache:
    """Repeats the first answer for a file. Reading and compressing it again would hold up the page."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self._answers: dict[tuple[str, bool], list[Message]] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        file = _UNCHANGING.search(scope["path"]) if scope.get("method") == "GET" else None
        if not file or b"range" in (headers := dict(scope["headers"])):
            await self.app(scope, receive, send)
            return

        async def note(message: Message) -> None:
            answer.append(message)

        key = file[0], b"gzip" in headers.get(b"accept-encoding", b"")
        if not (answer := self._answers.get(key, [])):
            await self.app(scope, receive, note)
            if answer[0]["status"] == 200 and b"set-cookie" not in dict(answer[0]["headers"]):
                self._answers[key] = answer
        for message in answer:
            await send(message)
