import pytest
from starlette.responses import PlainTextResponse

from ltviz.ui.server.static_cache import StaticCache


def answers(run, path, *requests, status=200, cookie=False):
    """Each answer's body counts the calls that have reached the app."""
    calls, bodies = [], []

    async def app(scope, receive, send):
        calls.append(scope)
        await PlainTextResponse(str(len(calls)), status, {"set-cookie": "a=b"} if cookie else {})(
            scope, receive, send
        )

    async def send(message):
        bodies.append(message.get("body", b""))

    cache = StaticCache(app)
    for method, *headers in requests:
        run(cache({"type": "http", "method": method, "path": path, "headers": headers}, None, send))
    return b"".join(bodies).decode()


@pytest.mark.parametrize(
    "path", ["/static/js/index.B9Vu.js", "/base/static/media/a.woff2", "/_ltviz/vega.js"]
)
def test_a_file_is_read_once_for_each_encoding(run, path):
    zipped = ("GET", (b"accept-encoding", b"gzip, br"))
    assert answers(run, path, ["GET"], zipped, ["GET"], zipped, ("GET", (b"range", b"bytes=0-0"))) == "12123"


def test_nothing_else_is_repeated(run):
    twice = ["GET"], ["GET"]
    for path in ("/", "/diffusion", "/media/upload.png", "/app/static/js/mine.js", "/_stcore/health"):
        assert answers(run, path, *twice) == "12"
    assert answers(run, "/_ltviz/pictures", ["POST"], ["POST"]) == "12"
    assert answers(run, "/static/js/a.js", *twice, status=404) == "12"
    assert answers(run, "/static/js/a.js", *twice, cookie=True) == "12"
