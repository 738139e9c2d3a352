"""The tour's banner, as markup for `assets/player/tour.js`. The app and a site with no server both show it.

A button reports where it leads: a stop's number from 0, "leave" or "finish".
"""

import json
from typing import Any

from markupsafe import Markup

from ltviz.draw.markup import Child, tag
from ltviz.draw.typesetting import typeset, typeset_line
from ltviz.scenario.stops import Guess, Stop


def stop_banner(stop: Stop, at: int, count: int, *, there: bool = True) -> Markup:
    """The stop `at` of `count`. A visitor who is not `there`, on its page and graph, is offered the way."""
    place = f"{at + 1}/{count}" + f" · {stop.page.capitalize()}, on {stop.scenario.chosen}" * (
        stop.page != "home"
    )
    has_goal = bool(stop.until or stop.at_least)
    words = [
        tag("p", tag("b", typeset_line(stop.title)), " ", tag("span", place, class_="aside"), class_="title"),
        typeset(stop.text),
        tag(
            "div",
            _guess(stop.guess) if stop.guess else None,
            tag("p", tag("b", "▸ Your turn. "), typeset_line(stop.action), data_stage="action"),
            _answers(stop),
            class_="stages",
            aria_live="polite",
        ),
    ]
    return tag(
        "div",
        tag("div", words),
        _buttons(at, count, there=there),
        _dimming(stop.about) if there and stop.about else None,
        data_goal=sorted_json({"until": stop.until, "atLeast": stop.at_least})
        if there and has_goal
        else None,
    )


def broken_banner(cause: str, at: int, count: int) -> Markup:
    return tag("div", tag("p", cause, class_="refusal", role="alert"), _buttons(at, count, there=True))


def sorted_json(value: Any) -> str:
    """The browser compares values by their JSON."""
    return json.dumps(value, sort_keys=True)


def _guess(guess: Guess) -> Markup:
    options = (
        tag("button", typeset_line(option), data_pick="right" if i == guess.right else "wrong")
        for i, option in enumerate(guess.options)
    )
    return tag("p", tag("b", "Guess first. "), typeset_line(guess.question), " ", options, data_stage="guess")


def _answers(stop: Stop) -> Child:
    """One for each way in which the guess can have gone."""
    answer = typeset_line(stop.answer or stop.action)
    verdicts = {"done": "✓ Done. ", "right": "✓ You guessed right. ", "wrong": "Not as you guessed. "}
    stages = verdicts if stop.guess else ["done"]
    return [tag("p", tag("b", verdicts[stage]), answer, data_stage=stage) for stage in stages]


def _buttons(at: int, count: int, *, there: bool) -> Markup:
    onward = ("Finish", "finish") if at + 1 >= count else ("Next", at + 1)
    return tag(
        "nav",
        None if there else tag("button", "Show me", data_pick=at),
        tag("button", "Previous", data_pick=at - 1, disabled=None if at else ""),
        tag("button", onward[0], data_pick=onward[1], class_="next"),
        tag("button", "Leave tour", data_pick="leave", class_="leave"),
        aria_label="Tour",
    )


def _dimming(parts: tuple[str, ...]) -> Markup:
    """Dims what stands beside `parts`, or beside what holds them, until it is pointed at."""
    part = ":is(" + ", ".join(f'[data-part="{name}"], [data-embed="{name}"]' for name in parts) + ")"
    others = f".player div:has({part}) > :not({part}, {part} *, :has({part}), :hover, :focus-within)"
    return tag("style", Markup(f"{others} {{ opacity: var(--dimmed); }}"), class_="dimming")
