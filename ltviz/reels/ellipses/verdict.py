"""What the ellipse means now: whether it holds the truth, and what helps where there is nothing to see."""

import math
from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from ltviz.draw.controls import button
from ltviz.draw.ellipse import covers_all_weights
from ltviz.draw.markup import joined, name_set, shortened, tag
from ltviz.draw.symbols import formula, prose
from ltviz.graph.weights import counted
from ltviz.reels.ellipses.knowledge import Knowledge
from ltviz.reels.ellipses.opening import IN_VIEW, last_radius, size, too_wide
from ltviz.scenario.model import MOST_ROUNDS, Scenario

_SHORT, _LONG = 1000, 100_000


def verdict(known: Knowledge, scenario: Scenario) -> Markup:
    ellipsoid, lost, name = known.ellipsoid, known.watch.lost(known.t), shortened(known.name)
    outside = known.v in lost
    measure = formula(
        "‖$w$ − $ŵ$‖<sub>$M$</sub> = {} {} $ρ$ = {}. ",
        f"{ellipsoid._distance(known.truth):.2f}",
        ">" if outside else "≤",
        f"{ellipsoid.radius:.2f}",
    )
    opening = tag("b", f"The truth has left {name}'s ellipse: " if outside else "The truth is inside: ")
    if lost:
        others = name_set([shortened(u) for u in known.graph._names(lost)], most=4)
        elsewhere = None if outside else tag("b", f"But it has left the ellipses of {others}. ")
        return tag("p", opening, measure, elsewhere, _cause(known, scenario, lost), class_="warning")
    if covers_all_weights(ellipsoid, known.axes):
        return tag("p", _out_of_view(known, scenario), class_="warning")
    if not known.observed:
        return tag("p", opening, measure, _unobserved(known))
    if known.t == scenario.horizon and size(ellipsoid, known.axes) > IN_VIEW:
        said = formula(
            "Even at the horizon the ellipse is larger than the triangle: $ρ$ is large, or $M$ small. "
        )
        return tag("p", opening, measure, said, _remedy(known, scenario), class_="warning")
    if scenario.update == "paper":
        how = formula(
            "Each observation $A$ adds $A$$A$ᵀ to $M$, and so squeezes {}'s ellipse along $A$.", name
        )
    else:
        how = formula("Each observation $z$ makes $M$ larger, and so squeezes {}'s ellipse.", name)
    return tag("p", opening, measure, how)


def _cause(known: Knowledge, scenario: Scenario, lost: Sequence[int]) -> Markup:
    constant = "" if isinstance(scenario.radius, str) else "A constant radius promises nothing. "
    # The printed update cannot be biased at a node with one in-edge.
    if scenario.update != "paper" or known.graph._shape.in_degrees()[list(lost)].max() == 1:
        return joined(constant or "That is the bad luck that δ allows for.")
    return prose(
        f"{constant}The printed update biases ŵ where in-neighbours arrive at different steps (our finding). "
    ) + button("Use the unbiased update", update="unbiased")


def _out_of_view(known: Knowledge, scenario: Scenario) -> Markup:
    run, name = known.watch.run, shortened(known.name)
    if too_wide(run):
        radius = last_radius(run)
        said = formula(
            "<b>No ellipse comes into view within $T$ = {} rounds.</b> The radius $ρ$ reaches {}, so even a "
            "node that is observed in every round is only sure of a weight to about ±{}. ",
            f"{run.horizon:,}",
            f"{radius:,.1f}",
            f"{radius / math.sqrt(run.horizon):,.1f}",
        )
        return said + _remedy(known, scenario)
    said = tag("b", f"No weight into {name} is ruled out yet. ") + (
        formula(
            "After {} its ellipse still covers them all, since $ρ$ = {} is large and $M$ small. ",
            counted(known.observed, "observation"),
            f"{known.ellipsoid.radius:.2f}",
        )
        if known.observed
        else _unobserved(known)
    )
    if known.t < run.horizon:
        return said + button("Go to where it comes into view", round=None, focus=known.name, focused=True)
    return said + _remedy(known, scenario)


def _remedy(known: Knowledge, scenario: Scenario) -> Markup:
    """A button for what is lacking: rounds, a smaller radius, or observations."""
    changes: dict[str, Any] = {"radius": "tight", "round": None}
    if scenario.horizon < _SHORT:
        return button(f"Play {_LONG:,} rounds, with the tight radius (ours)", horizon=_LONG, **changes)
    if scenario.radius != "tight" and (known.observed or too_wide(known.watch.run)):
        return button("Use the tight radius (ours)", **changes)
    if known.observed:
        longer = min(MOST_ROUNDS, 10 * scenario.horizon)
        more = button(f"Play {longer:,} rounds", horizon=longer, **changes)
        return more if longer > scenario.horizon else Markup("")
    pushers = [known.neighbors[i] for i in known.axes]
    changes |= {"pinned": True, "seeds": pushers, "focus": known.name, "focused": True}
    return button(f"Seed {' and '.join(map(shortened, pushers))} in every round", **changes)


def _unobserved(known: Knowledge) -> Markup:
    return joined(f"{shortened(known.name)} has not been observed: it must be pushed while it is inactive. ")
