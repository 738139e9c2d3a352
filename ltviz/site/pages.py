"""The site's HTML. `assets/site` fills in whatever depends on a visitor's choices."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ltviz.draw.markup import Child, aside, html, tag
from ltviz.draw.typesetting import lesson
from ltviz.reels import home
from ltviz.reels.web_page import document
from ltviz.site.plan import PAGES, Page

_WHOLE_APP = Markup(
    "This site plays recordings. For any graph and any setting, get the whole app: "
    "in a copy of ltviz, run <code>pip install .</code> and then <code>ltviz</code>."
)
_APPS_TEXT = "These notes come from the whole app, so they also name controls that this site does not have."
_MISSING = "A file of this site did not arrive. Reload the page, and check that the whole folder was copied."


class Frame(NamedTuple):
    """What all pages share."""

    styles: str
    script: str
    """Their addresses."""
    graph: str | None
    """The name of the user's graph, if the site was made for one."""

    def around(self, name: str, title: str, *content: Child) -> bytes:
        links = (
            tag(
                "a", other.capitalize(), href=file_name(other), aria_current="page" if other == name else None
            )
            for other in PAGES
        )
        made_for = None if self.graph is None else tag("span", f"Made for the graph {self.graph}")
        body = [
            tag("nav", links, made_for, id="pages", aria_label="Pages"),
            tag("div", id="tour"),
            tag("p", _MISSING, id="missing", role="alert", hidden=""),
            tag("main", content, data_page=name),
        ]
        head = html('<link rel="stylesheet" href="{}">', self.styles)
        return document(f"{title} · ltviz", head, body, _WHOLE_APP, tag("script", src=self.script))


def file_name(page: str) -> str:
    return "index.html" if page == "home" else f"{page}.html"


def home_page(frame: Frame, tour: Sequence[str]) -> bytes:
    """`tour` has the page of each stop."""
    title, first = home.HEADING.question, f"{file_name(tour[0])}#stop=1"
    invitation = tag("a", f"Take the tour: {len(tour)} short stops", href=first, class_="invitation")
    story = tag("div", tag("h1", title), lesson("story"), invitation)
    ways = (
        tag("a", tag("b", f"{words} →"), promise, href=file_name(name))
        for name, (words, promise) in home.WAY_IN.items()
        if name != "graph"  # It promises the editor.
    )
    return frame.around(
        "home",
        title,
        tag("div", story, tag("div", id="stage"), class_="story"),
        tag("div", ways, class_="ways"),
        tag("div", tag("h2", "The symbols"), lesson("symbols"), class_="text"),
    )


def reel_page(frame: Frame, page: Page) -> bytes:
    lessons = page.lessons
    texts = dict.fromkeys(part.text for each in lessons.by_name.values() for part in each.parts if part.text)
    summary = "The symbols, and what is ours" if texts else "How to read this page"
    return frame.around(
        page.name,
        lessons.title,
        tag("header", tag("h1", lessons.title), tag("p", id="question"), _row("contents")),
        tag("div", tag("div", id="bar"), _row("choices"), id="controls"),
        tag("p", id="limit"),
        tag("div", id="stage"),
        (tag("section", lesson(text), data_text=text, hidden="") for text in texts),
        tag("details", tag("summary", summary), aside(_APPS_TEXT), lesson(lessons.notes), class_="text"),
    )


def _row(name: str) -> Markup:
    return tag("div", id=name, class_="picture")
