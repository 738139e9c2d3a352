"""A reel and its player as one HTML file, which needs neither the app nor a network."""

from collections.abc import Sequence

from markupsafe import Markup

from ltviz.draw import scripts
from ltviz.draw.markup import html
from ltviz.paths import web_asset
from ltviz.reels.encoding import recorded, to_json
from ltviz.reels.reel import Position, Reel


def web_page(reel: Reel, positions: Sequence[Position], title: str, opening: str, footer: str) -> bytes:
    # Without a "<", no name can end the script that holds it.
    pictures = to_json(recorded(reel, positions)).decode().replace("<", "\\u003c")
    libraries = "".join(f"<script>{scripts.SCRIPTS[name]()}</script>" for name in reel.libraries)
    styles = Markup(scripts.styles() + web_asset("page.css"))
    code = Markup(libraries), Markup(scripts.player()), Markup(pictures)
    return html(web_asset("page.html"), title, styles, opening, footer, *code).encode()
