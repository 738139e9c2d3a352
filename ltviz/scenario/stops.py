"""The tour's stops, read from the Markdown files in `assets/tour`. docs/teaching.md describes the format."""

import json
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any

from ltviz.errors import InputError
from ltviz.graph.examples import EXAMPLES
from ltviz.paths import APP, ASSETS
from ltviz.scenario.fields import OneOf, from_plain
from ltviz.scenario.model import OF_SCENE, SETTINGS, Scenario, value_of

FOLDER = ASSETS / "tour"

_PAGES = sorted(path.stem for path in (APP / "pages").glob("*.py"))


@dataclass(frozen=True)
class Guess:
    question: str
    options: tuple[str, ...]
    right: int


@dataclass(frozen=True)
class Stop:
    """Its words are Markdown. The `answer` shows once `until` holds and `at_least` is reached."""

    title: str
    text: str
    guess: Guess | None
    action: str
    answer: str
    page: str
    about: tuple[str, ...]
    """The parts of the picture that are not dimmed. Without any, nothing is."""
    scenario: Scenario
    until: Mapping[str, Any]
    at_least: Mapping[str, float]

    def is_shown(self, page: str, now: Scenario) -> bool:
        """Whether its page is open, on its graph and its lesson."""
        places = {"chosen", "theory", "bias", "optimism"} - self.until.keys()
        return page == self.page and all(
            getattr(now, name) == getattr(self.scenario, name) for name in places
        )

    def watched(self, now: Scenario) -> dict[str, Any]:
        """What the fields that the action is about hold now."""
        return {name: _value(now, name) for name in (*self.until, *self.at_least)}


@dataclass(frozen=True)
class _Place:
    page: Annotated[str, OneOf(_PAGES)]
    graph: Annotated[str, OneOf(EXAMPLES)]
    about: tuple[str, ...] = ()


def stop_files() -> list[Path]:
    """In the order of their names."""
    found = sorted(FOLDER.glob("[!.]*.md"))
    if not found:
        raise InputError("The tour has no stops: assets/tour holds no Markdown file.")
    return found


def read_stop(path: Path) -> Stop:
    """The file is read each time, so an edit shows without a restart."""
    try:
        return _parse(path.read_text(encoding="utf-8-sig"))
    except UnicodeError:
        cause = "Save it as UTF-8."
    except OSError as error:
        cause = f"{error.strerror}."
    except InputError as error:
        cause = str(error)
    raise InputError(f"The tour's file assets/tour/{path.name} cannot be used. {cause}")


@lru_cache(maxsize=64)
def _parse(source: str) -> Stop:
    parts = re.fullmatch(r"(\s*)\+\+\+ *(\n.*?)^\+\+\+ *$(.*)", source, re.DOTALL | re.MULTILINE)
    if not parts:
        raise InputError("It must start with its set-up, between two lines of +++.")
    words = re.fullmatch(r"\s*# +([^\n]+)\n(.*?)^> *(\S.*)", parts[3], re.DOTALL | re.MULTILINE)
    if not words:
        raise InputError("After the set-up it needs a title (# …), its text, and an action (> …).")
    try:
        # Through JSON, so that TOML's dates become text. The blank lines keep the file's line numbers.
        setup = json.loads(json.dumps(tomllib.loads(parts[1] + parts[2]), default=str))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"Its set-up is not TOML: {error}.") from None

    _only(setup, {"page", "graph", "about", "set", "until", "at_least"}, "The set-up")
    place: _Place = from_plain(_Place, setup)
    if not all(re.fullmatch(r"[\w-]+", part) for part in place.about):
        raise InputError("“about” takes the names of a picture's parts, such as “cascade”.")
    start, until, at_least = (_table(setup, name) for name in ("set", "until", "at_least"))
    scenario, goal = _scenario(place.graph, start), _scenario(place.graph, until)
    for name, least in at_least.items():
        if type(least) not in (int, float) or isinstance(_value(scenario, name), str | Mapping):
            raise InputError(
                f"[at_least] takes a number, for a field that is a number or a list: see “{name}”."
            )
    text, guess = _split(words[2], "Guess")
    action, answer = _split(words[3], "Answer")
    return Stop(
        title=_one_line(words[1]),
        text=re.sub(r"\s*\n(?!- )\s*", " ", text.strip()),
        guess=None if guess is None else _guess(guess),
        action=_one_line(action.replace("\n>", "\n")),
        answer=_one_line(answer or ""),
        page=place.page,
        about=place.about,
        scenario=scenario,
        until={name: _value(goal, name) for name in until},
        at_least=at_least,
    )


def _split(words: str, heading: str) -> tuple[str, str | None]:
    """What stands before the line "## heading", and what follows it."""
    before, *after = re.split(rf"^## +{heading} *$", words, maxsplit=1, flags=re.MULTILINE)
    return before, after[0] if after else None


def _guess(words: str) -> Guess:
    question, *listed = re.split(r"^- \[([ xX])\] ", words, flags=re.MULTILINE)
    right = [i for i, mark in enumerate(listed[::2]) if mark != " "]
    if len(right) != 1:
        raise InputError("Its guess needs options (- [ ] …), of which just one is right (- [x] …).")
    return Guess(_one_line(question), tuple(map(_one_line, listed[1::2])), right[0])


def _one_line(words: str) -> str:
    return " ".join(words.split())


def _table(setup: dict[str, Any], name: str) -> dict[str, Any]:
    table = setup.get(name, {})
    if not isinstance(table, dict):
        raise InputError(f"“{name}” must be a table, which starts with the line [{name}].")
    _only(table, {*OF_SCENE, *SETTINGS}, f"[{name}]")
    return table


def _only(table: dict[str, Any], known: set[str], where: str) -> None:
    if unknown := sorted(table.keys() - known):
        raise InputError(f"{where} has no field “{unknown[0]}”. It takes {', '.join(sorted(known))}.")


def _scenario(graph: str, values: dict[str, Any]) -> Scenario:
    """An example under `values`, which are checked as those of a scenario's file are."""
    return Scenario(graph).with_scene(graph).with_plain(graph, values)


def _value(scenario: Scenario, name: str) -> Any:
    return value_of(name, scenario, scenario.scene(str(scenario.chosen)))
