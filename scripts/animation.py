"""Remakes the README's animation from the real app: `python -m scripts.animation`."""

import io
from collections.abc import Iterator

import networkx as nx
from PIL import Image

from ltviz import Graph, from_networkx
from ltviz.paths import APP
from ltviz.scenario.links import link_path
from ltviz.scenario.model import Scenario, new_scene
from tests.browser import driver

SIZE = 960, 540
TARGET = APP / "docs" / "images" / "app.gif"


def frames(visitor: driver.Visitor) -> Iterator[tuple[Image.Image, int]]:
    """Each picture, and the milliseconds for which it is shown."""

    def after(keys: list[str], milliseconds: int) -> tuple[Image.Image, int]:
        visitor.press(*keys)
        visitor.page.wait_for_timeout(900)  # The motion ends.
        shot = Image.open(io.BytesIO(visitor.page.screenshot())).convert("RGB")
        return shot.resize(SIZE, Image.Resampling.LANCZOS), milliseconds

    visitor.open("diffusion")
    yield after(["End"], 1500)  # First, because some viewers show only this frame.
    yield after(["Home"], 800)
    for milliseconds in (900, 900, 1800):
        yield after(["ArrowRight"], milliseconds)

    story = from_networkx(nx.les_miserables_graph())
    story = Graph(story.edges, name="Les Misérables")
    visitor.open(link_path("diffusion", Scenario().with_own(new_scene(story))))
    yield after([], 900)
    for _ in range(4):
        yield after(["ArrowRight"], 700)
    yield after(["End"], 1500)

    visitor.open(link_path("ellipses", Scenario().with_scene("rivals", round=2000)))
    for _ in range(9):
        yield after(["ArrowRight"] * 12, 250)
    yield after(["End"], 1200)

    visitor.open(link_path("regret", Scenario().with_scene("rivals", raced=1000)))
    for _ in range(10):
        yield after(["ArrowRight"] * 27, 250)
    yield after(["End"], 2000)


def in_256_colours(picture: Image.Image) -> Image.Image:
    """A GIF's palette, chosen to cover all the colours. By how common they are, small marks turn grey."""
    return picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=2, dither=Image.Dither.NONE)


if __name__ == "__main__":
    with driver.serve() as (address, _), driver.chromium() as browser:
        pictures, durations = zip(*frames(driver.Visitor(browser, address)), strict=True)
    first, *rest = map(in_256_colours, pictures)
    first.save(TARGET, save_all=True, append_images=rest, duration=durations, loop=0, optimize=True)
