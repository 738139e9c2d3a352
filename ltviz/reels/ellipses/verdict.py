"""What the ellipse means now: whether it holds the truth, and what helps where there is nothing to see."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from ltviz.draw.caveats import too_wide
from ltviz.draw.controls import button
from ltviz.draw.ellipse import covers_all_weights, half_widths
from ltviz.draw.markup import Child, joined, shortened, tag, weight
from ltviz.draw.parts import lead, node_set, warning
from ltviz.draw.symbols import formula, prose
from ltviz.graph.weights import counted
from ltviz.reels.ellipses.knowledge import Knowledge, signed
from ltviz.reels.ellipses.opening import IN_VIEW, rounds_to_try, seconds_to, size, usual_focus
from ltviz.scenario.model import MOST_ROUNDS, Scenario
from ltviz.theory.scope import always_sound

_SHORT, _LONG = 1000, 100_000
_SLOW_SECONDS = 2.0
"""For the first `_SHORT` rounds."""


def verdict(known: Knowledge, scenario: Scenario) -> Markup:
    """What the learner knows, and under it whatever is amiss."""
    ellipsoid, axes, name = known.ellipsoid, known.axes, shortened(known.name, 20)
    lost, blind = known.watch.lost(known.t), covers_all_weights(ellipsoid, axes)
    doubts = half_widths(ellipsoid)
    ranges = {i: f"{signed(ellipsoid.center[i])}\u00a0±\u00a0{weight(doubts[i])}" for i in axes}
    beliefs = " and ".join(f"from {shortened(known.neighbors[i], 20)} at {ranges[i]}" for i in axes)
    none = "No weight" if len(known.neighbors) <= 2 else "No weight of these two edges"
    state = f"{none} into {name} is ruled out yet." if blind else f"The truth is inside {name}'s ellipse."
    if known.v in lost:
        state = f"The truth {'has left' if known.observed else 'is outside'} {name}'s ellipse."
    said = lead(
        tag("b", state),
        f" After {counted(known.t, 'round')}, the learner puts the weight {beliefs}.",
    )
    amiss: Child
    if lost:
        others = f"At {node_set(known.graph, lost, 3)} the truth is outside. "
        shadow = f"It has {len(known.neighbors)} axes, so the star may still lie in this shadow of it. "
        where = shadow * (len(known.neighbors) > 2) if known.v in lost else others
        amiss = [where, _cause(known, scenario, lost)]
    elif blind or not known.observed or (size(ellipsoid, axes) > IN_VIEW and _has_stopped(known)):
        amiss = _out_of_view(known, scenario)
    else:
        return said + tag("p", formula("As observations add up, $M$ grows, and so squeezes the ellipse."))
    return said + warning(amiss)


def _cause(known: Knowledge, scenario: Scenario, lost: Sequence[int]) -> Markup:
    constant = "" if isinstance(scenario.radius, str) else "A constant radius promises nothing. "
    run, shape = known.watch.run, known.graph._shape
    suspects = (shape.in_degrees() > 1) & (run._beliefs_after(known.t).sums.observed > 0)
    if scenario.update != "paper" or not suspects[list(lost)].any() or always_sound(shape, len(run.seeds(1))):
        return joined(constant or "That is the bad luck that δ allows for.")
    return prose(
        f"{constant}The printed update biases ŵ where in-neighbours arrive at different steps (our finding). "
    ) + button("Use the unbiased update", update="unbiased")


def _has_stopped(known: Knowledge) -> bool:
    """Whether this is as far as the page plays by itself."""
    return known.t >= rounds_to_try(known.watch.run)[-1]


def _out_of_view(known: Knowledge, scenario: Scenario) -> Markup:
    run = known.watch.run
    if why := too_wide(run):
        return prose(f"The radius, which reaches {why}") + _remedy(known, scenario)
    if not known.observed:
        why = f"{shortened(known.name)} has not been observed: it must be pushed while it is inactive. "
    else:
        wide = "ellipse is larger than the triangle" if len(known.axes) > 1 else "interval is still wide"
        why = f"After {counted(known.observed, 'observation')} the {wide}. "
    if not _has_stopped(known):
        return why + button("Play on, to see if it shows", round=None, focus=known.name, focused=True)
    slow = "More rounds take a while on this graph. " * (known.t < run.horizon)
    return why + slow + _remedy(known, scenario)


def _remedy(known: Knowledge, scenario: Scenario) -> Markup:
    """A button for what is lacking: rounds, quicker rounds, a smaller radius, or observations."""
    run, tight = known.watch.run, "the tight radius (ours)"
    changes: dict[str, Any] = {"radius": "tight", "round": None}
    if rounds_to_try(run) == [1]:  # No node shows anything, so the page may look for the best one afresh.
        changes |= {"focus": usual_focus(known.graph), "focused": False}
    if scenario.horizon < _SHORT:
        return button(f"Allow {_LONG:,} rounds, with {tight}", horizon=_LONG, **changes)
    if scenario.replan != 1 and not scenario.pinned and seconds_to(run, _SHORT) > _SLOW_SECONDS:
        return button(f"Plan less often, with {tight}", replan=1.0, **changes)
    if scenario.radius != "tight" and (known.observed or too_wide(run)):
        return button(f"Use {tight}", **changes)
    if not known.observed:
        pushers = [known.neighbors[i] for i in known.axes]
        changes |= {"pinned": True, "seeds": pushers, "focus": known.name, "focused": True}
        return button(f"Always seed {' and '.join(map(shortened, pushers))}, with {tight}", **changes)
    later = min(MOST_ROUNDS, max(_SHORT, 10 * known.t))
    more = button(f"Play {later:,} rounds", round=later, horizon=max(later, run.horizon), focus=known.name)
    return more if later > known.t else Markup("")
