"""A variant is a page under one set of choices. From a start, each control leads to another one."""

import base64
import gzip
import hashlib
import html
import json
import re
import warnings
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, TypeVar

from numba.core.event import install_listener

from ltviz.diffusion.cascade import RESCALED_UNDER_IC
from ltviz.draw.markup import tag
from ltviz.errors import InputError
from ltviz.reels.encoding import to_json
from ltviz.reels.reel import Picture, Position, Reel
from ltviz.scenario.model import OF_SCENE, SETTINGS, Scenario, Scene, value_of
from ltviz.site.clock import COMPILING, Clock
from ltviz.site.excerpt import Excerpt, excerpt
from ltviz.site.plan import PAGES, Changes, Start
from ltviz.site.practice import Branching

Value = TypeVar("Value", Scenario, Scene)

FIELDS = (SETTINGS | OF_SCENE) - {"focused"}
"""Those by which variants differ. On the site, a focus always counts as picked."""

_NEVER_FOLLOWED = {"page", "chosen", "horizon", "repetitions", "part"}
_CONTROL = re.compile(r' data-set="([^"]*)"|<option value="(\{[^"]*)"| data-pick="(\d+)"')


@dataclass
class Variant:
    settings: dict[str, Any]
    """The fields that its reels read. Any scenario that agrees with them shows the same pictures."""
    entry: dict[str, Any]
    """What `assets/site/contents.js` needs to know before it loads the `script`."""
    script: bytes
    offers: list[Changes] = field(default_factory=list)
    """What the controls in its pictures would change."""


class _Refusal(Reel):
    cause = ""

    def draw(self, position: Position) -> Picture:
        return Picture(tag("p", self.cause, class_="refusal", role="alert"))


def variants(start: Start) -> list[Variant]:
    """Those that are fewest clicks from `start`, as far as its allowance goes."""
    with install_listener(COMPILING, Clock(start.allowance.seconds)) as clock, warnings.catch_warnings():
        warnings.filterwarnings("ignore", RESCALED_UNDER_IC)  # The page says so itself.
        return _nearest(start, clock)


def _nearest(start: Start, clock: Clock) -> list[Variant]:
    page, key, allowed = PAGES[start.page], str(start.scenario.chosen), start.allowance
    switches = [changes for choice in page.choices for changes in choice.options.values()]
    reels: list[Reel] = []  # While a reel is held, the next ones share its runs.
    found = [_record(start, start.scenario, clock, reels)]
    nodes = [found[0].settings.get("focus", start.scenario.scene(key).focus)]
    origin = start.scenario.with_scene(key, focus=nodes[0], focused=True)
    queue = deque((origin, changes) for changes in (*start.first, *switches, *found[0].offers))
    while queue and len(found) < allowed.variants and clock.left > 0:
        before, changes = queue.popleft()
        scenario = before.with_plain(key, json.loads(to_json(changes)))
        now = values(scenario)
        if any(variant.settings.items() <= now.items() for variant in found):
            continue
        if now["focus"] not in nodes:
            if len(nodes) == allowed.nodes:
                continue
            nodes.append(now["focus"])
        found.append(_record(start, scenario, clock, reels))
        queue += ((scenario, changes) for changes in (*switches, *found[-1].offers))
    return found


def values(scenario: Scenario) -> dict[str, Any]:
    """The scenario and its chosen scene, as the browser holds them."""
    scene = scenario.scene(str(scenario.chosen))
    return {"chosen": scenario.chosen} | {name: value_of(name, scenario, scene) for name in sorted(FIELDS)}


def _record(start: Start, scenario: Scenario, clock: Clock, reels: list[Reel]) -> Variant:
    page, scene = PAGES[start.page], scenario.scene(str(scenario.chosen))
    read = {"chosen"}
    watched = _watched(scenario, read), _watched(scene, read)
    lesson = page.lesson(watched[0])
    part = lesson.part(watched[0])

    def record(kind: type[Reel]) -> tuple[Reel, Excerpt]:
        try:
            reel = kind(*watched)
            return reel, excerpt(reel, kind.position_in(scenario, scene), start.allowance.pictures, clock)
        except InputError as error:
            reel = _Refusal(scenario, scene)
            reel.cause = str(error)
            return reel, excerpt(reel, (), 1, clock)

    recordings = [record(kind) for kind in (part.reel, part.beside) if kind]
    reels += (reel for reel, _ in recordings)
    reel, main = recordings[0]
    fields, subject = main.fields, part.subject(watched[0])
    settings = {name: value for name, value in values(scenario).items() if name in read - set(fields)}
    if "focus" in fields:  # Each node gets a file of its own.
        settings["focus"] = reel.fields_at(main.opening)["focus"]
    script, file = _script([each.recorded for _, each in recordings])
    entry = {
        "page": start.page,
        "file": file,
        "settings": settings,
        "node": scene.graph._id(settings["focus"]) if "focus" in settings else None,
        "fields": fields,
        "bar": bool(fields) and not isinstance(reel, Branching),
        "positions": [at for at, _ in main.recorded["pictures"]],
        "opening": main.opening,
        "question": lesson.question,
        "text": part.text,
        "subject": subject,
        "limit": " ".join(dict.fromkeys(each.limit for _, each in recordings)).strip(),
    }
    offered = (changes for _, each in recordings for changes in _controls(each.markup, scene))
    never = {*_NEVER_FOLLOWED, page.lessons.field}
    follows = {*(FIELDS if page.follows is None else page.follows), *reel.fields, "focused"} - never
    return Variant(settings, entry, script, [changes for changes in offered if changes.keys() <= follows])


def _controls(markup: str, scene: Scene) -> Iterator[Changes]:
    """What the buttons, menus and nodes in `markup` change. Nodes come last."""
    controls = _CONTROL.findall(markup)
    yield from (json.loads(html.unescape(button or option)) for button, option, node in controls if not node)
    nodes = scene.graph.nodes
    yield from ({"focus": nodes[int(v)]} for *_, v in controls if v and int(v) < len(nodes))


def _watched(value: Value, read: set[str]) -> Value:
    """A copy that notes in `read` which of its fields are looked at."""

    def look(self: object, name: str) -> Any:
        read.add(name)
        return object.__getattribute__(self, name)

    copy: Value = type("Watched", (type(value),), {"__getattribute__": look})(**vars(value))
    return copy


def _script(recordings: list[dict[str, Any]]) -> tuple[bytes, str]:
    """A page on disk may load a script, but may not fetch. The name changes with the content."""
    packed = base64.b64encode(gzip.compress(to_json(recordings), compresslevel=6, mtime=0))
    return (
        b'document.currentScript.packed="%b";\n' % packed,
        f"reels/{hashlib.sha256(packed).hexdigest()[:16]}.js",
    )
