"""One browser tab: its scenario, which both Streamlit's script and the player change, and its players."""

import secrets
import threading
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any
from weakref import WeakValueDictionary, ref

from ltviz.reels.encoding import Encoder
from ltviz.reels.reel import Reel
from ltviz.scenario import links
from ltviz.scenario.model import OWN, Scenario
from ltviz.ui.server.shared_reel import SharedReel

viewers: WeakValueDictionary[str, "Viewer"] = WeakValueDictionary()
"""By their tokens. One goes when Streamlit forgets its visitor's session."""


class Visitor:
    def __init__(self, scenario: Scenario | None = None) -> None:
        self.scenario = scenario or Scenario()
        self.openings = 0
        """How many scenarios were opened. What a browser says late, of an earlier one, does not count."""
        self._revision = 0
        self._moves = Counter[str]()
        self._viewers: dict[type[Reel], list[Viewer]] = {}
        self._lock = threading.RLock()

    def change(self, edit: Callable[[Scenario], Scenario], moved: Iterable[str] = ()) -> None:
        """A player whose position is in one of the `moved` fields goes there."""
        with self._lock:
            self.scenario = edit(self.scenario)
            self._revision += 1
            self._moves.update(iter(moved))  # Of a dict, a Counter would add the values.

    def open(self, new: Scenario) -> None:
        """Take a scenario from a file or a link. The user's own graph stays, unless that brings another."""
        with self._lock:
            self.change(lambda old: new if OWN in new.scenes else new.with_own_of(old))
            self.openings += 1

    def address(self) -> dict[str, Any]:
        """The link's fragment. Of two that cross on their way to the browser, the later revision holds."""
        with self._lock:
            scenario, revision = self.scenario, self._revision
        return {"fragment": links.to_fragment(scenario), "revision": revision}

    def viewer(self, kind: type[Reel], key: str, shared: SharedReel) -> "Viewer":
        """For a player of `shared`, on the scene `key`. The reel before is kept too, with its runs."""
        recent, cue = self._viewers.setdefault(kind, []), self._cue(kind, key)
        if not recent or (recent[-1].shared, recent[-1].cue) != (shared, cue):
            recent[:] = [*(old for old in recent if old.shared is not shared)][-1:]
            recent.append(Viewer(self, kind, key, shared, cue))
        return recent[-1]

    def rest(self, viewer: "Viewer", fields: Mapping[str, Any]) -> None:
        """Note where a player has come to rest, unless it has been sent elsewhere meanwhile."""
        with self._lock:
            if viewer.cue == self._cue(viewer.kind, viewer.key):
                self.change(lambda scenario: scenario.with_plain(viewer.key, fields))

    def _cue(self, kind: type[Reel], key: str) -> str:
        """Changes whenever a player must leave its own position for the scenario's."""
        known = key != OWN or OWN in self.scenario.scenes
        graph = self.scenario.scene(key).graph._digest[:12] if known else ""
        return f"{key}.{graph}.{self.openings}.{sum(self._moves[name] for name in kind.fields)}"


class Viewer:
    """A visitor's hold on a shared reel. Its secret `token` is all that the player needs to show."""

    def __init__(self, visitor: Visitor, kind: type[Reel], key: str, shared: SharedReel, cue: str) -> None:
        self.visitor, self.kind, self.key, self.shared, self.cue = ref(visitor), kind, key, shared, cue
        self.encoder, self.answered = Encoder(), ""
        """What the player was sent last, and in answer to which request."""
        self.token = secrets.token_urlsafe(16)
        viewers[self.token] = self
