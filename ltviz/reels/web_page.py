"""Pages that need neither the app nor a network: a reel with its player in one file, and the site's frame."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from ltviz.draw import scripts
from ltviz.draw.markup import Child, html, joined, tag
from ltviz.paths import web_asset
from ltviz.reels.encoding import recorded, to_json
from ltviz.reels.reel import Position, Reel

_PLAY = """
const player = new Player(document.querySelector("main"));
document.querySelector("nav").append(player.transport.root);
new Recording(recorded, new Positions(player)).playIn(player, recorded.pictures[0][0]);
"""


def web_page(reel: Reel, positions: Sequence[Position], title: str, opening: str, footer: str) -> bytes:
    libraries = (tag("script", Markup(scripts.SCRIPTS[name]())) for name in reel.libraries)
    program = f"{scripts.player()}\nconst recorded = {script_value(recorded(reel, positions))};{_PLAY}"
    body = [tag("h1", title), tag("p", opening), tag("nav"), tag("main")]
    code = [*libraries, tag("script", Markup(program), type="module")]
    return document(title, tag("style", Markup(page_styles())), body, footer, code)


def document(title: str, head: Child, body: Child, footer: Child, code: Child) -> bytes:
    return html(web_asset("page.html"), title, *map(joined, (head, body, footer, code))).encode()


def page_styles() -> str:
    return scripts.styles() + web_asset("page.css")


def script_value(value: Any) -> str:
    """JSON without a "<", so that no name can end the script that holds it."""
    return to_json(value).decode().replace("<", "\\u003c")
