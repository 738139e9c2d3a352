"""From any list of arcs to edges that the linear threshold model accepts, with a note for each change."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ltviz.errors import InputError
from ltviz.kernels import Floats, Ints

ROUNDING = 1e-4
"""An in-weight sum that passes 1 by less than this is scaled without a note."""

RESCALED = "In-weights summed to more than 1, and were scaled to sum to 1"

# An excess this small is left alone, so that weights are not scaled again when they are saved and loaded.
_FLOAT_ERROR = 1e-12


class Arcs(NamedTuple):
    """Arcs between numbered nodes. A weight that was not given is NaN."""

    source: Ints
    target: Ints
    weight: Floats


def tidy(nodes: Sequence[str], arcs: Arcs) -> tuple[Arcs, list[str]]:
    """Drop self-loops, merge repeats, sort by target and source, and apply the weight rule."""
    notes = []
    for e in np.flatnonzero((arcs.weight < 0) | (arcs.weight > 1e300))[:1]:
        cause = "negative" if arcs.weight[e] < 0 else "too large"
        edge = f"{nodes[arcs.source[e]]} → {nodes[arcs.target[e]]}"
        raise InputError(f"The weight of {edge} is {cause}: {arcs.weight[e]:g}.")

    loops = arcs.source == arcs.target
    if loops.any():
        first = nodes[arcs.source[loops][0]]
        notes.append(f"Dropped {counted(loops.sum(), 'self-loop')}, the first at {first}.")
    source, target, weight = (column[~loops] for column in arcs)
    if len(source) == 0:
        raise InputError("The graph has no edges" + (" but self-loops." if loops.any() else "."))

    pairs, edge_of = np.unique(target * len(nodes) + source, return_inverse=True)
    given = ~np.isnan(weight)
    if len(pairs) < len(source):
        summed = ", summing their weights" if given.any() else ""
        notes.append(f"Merged {counted(len(source) - len(pairs), 'repeated arc')}{summed}.")
    if given.any():
        merged = np.bincount(edge_of, np.where(given, weight, 1.0)).astype(float)
        if not given.all():
            notes.append(f"Gave the weight 1 to {counted((~given).sum(), 'arc')} that had none.")
    else:
        merged = np.ones(len(pairs))
    source, target = pairs % len(nodes), pairs // len(nodes)

    sums = np.bincount(target, merged)
    over = np.flatnonzero(sums >= 1 + ROUNDING)
    if not given.any():
        notes.append("No weights were given, so each edge has 1 divided by its target's in-degree.")
    elif len(over):
        listed = ", ".join(f"{nodes[v]} ({sums[v]:.6g})" for v in over[:5])
        rest = f" and {counted(len(over) - 5, 'more node')}" if len(over) > 5 else ""
        notes.append(f"{RESCALED}, at {listed}{rest}.")
    return Arcs(source, target, scaled_down(target, merged)), notes


def scaled_down(target: Ints, weights: Floats) -> Floats:
    """The weight rule: divide each node's in-weights by max(1, their sum)."""
    sums = np.bincount(target, weights)
    scaled: Floats = weights / np.where(sums > 1 + _FLOAT_ERROR, sums, 1.0)[target]
    return scaled


def counted(count: int | np.integer, noun: str) -> str:
    """
    >>> counted(1, "arc"), counted(1200, "arc")
    ('1 arc', '1,200 arcs')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
