"""From a draft to a graph: the rules on names, direction and weights that all formats share."""

import unicodedata
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ltviz.errors import InputError
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.limits import MAX_ARCS, check_count, quoted
from ltviz.graph.formats.numerals import decimal_mark, is_ambiguous, is_numeral, to_number
from ltviz.graph.formats.reading import Reading, chosen_column
from ltviz.graph.formats.spellings import direction_in, find_weight, plain
from ltviz.graph.model import Graph
from ltviz.graph.weights import Arcs, counted
from ltviz.kernels import Floats

Flags = NDArray[np.bool_]


def assemble(draft: Draft, name: str, encoding: str | None) -> Reading:
    names = _node_names(draft)
    _note_lookalikes(names, draft.notes)
    weight = _weight_column(draft)
    links = Arcs(
        np.array(draft.sources, np.int64), np.array(draft.targets, np.int64), _weights(draft, weight)
    )
    source, target = draft.ends
    if _is_reversed(draft):
        links, source, target = Arcs(links.target, links.source, links.weight), target, source
    two_way = _two_way(draft)
    kept = ~(links.weight < 0)
    if not kept.all():
        if not kept.any():
            raise InputError(
                "Every weight is negative, so no edge is left. Choose weight=False to keep them."
            )
        draft.notes.append(f"Dropped {counted((~kept).sum(), 'edge')} of negative weight, as you chose.")
    arcs = _both_ways(Arcs._make(column[kept] for column in links), two_way[kept], draft.notes)
    check_count(len(arcs.source), MAX_ARCS, "arcs")

    listed = zip(*(column.tolist() for column in arcs), strict=True)
    graph = Graph(
        ((names[u], names[v], None if w != w else w) for u, v, w in listed),
        nodes=names,
        name=draft.name or name,
        positions={names[draft.numbers[key]]: xy for key, xy in draft.positions.items()},
        notes=draft.notes,
    )
    direction: Literal["directed", "undirected", "mixed"] = (
        "undirected" if two_way.all() else "mixed" if two_way.any() else "directed"
    )
    columns, rows = draft.preview(names)
    return Reading(
        graph=graph,
        format=draft.format,
        encoding=encoding,
        direction=direction,
        direction_reason=draft.direction_reason,
        columns=columns,
        source=source,
        target=target,
        weight=weight,
        header=draft.header,
        rows=rows,
        guesses=(*draft.defaults, *graph.notes),
    )


def unknown_direction(value: str) -> str:
    return f"{quoted(value)} is neither directed nor undirected. Choose directed=True or directed=False."


def _node_names(draft: Draft) -> list[str]:
    """Labels where they tell the nodes apart, else ids."""
    owners: dict[str, str] = {}
    for key in draft.numbers:
        label = draft.labels.get(key, key)
        if owners.setdefault(label, key) != key:
            draft.notes.append(f"Nodes are named by id, because the label {quoted(label)} is not unique.")
            return list(draft.numbers)
    return list(owners)


def _note_lookalikes(names: list[str], notes: list[str]) -> None:
    """Names are exact, so "Ann" and "ann", or 7 and 7.0, are two nodes. That is seldom meant."""
    seen: dict[str, str] = {}
    for name in names:
        look = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).removesuffix(".0").rstrip(".")
        if (twin := seen.setdefault(look, name)) != name:
            notes.append(f"{quoted(twin)} and {quoted(name)} look alike, but were kept as two nodes.")
            return


def _weight_column(draft: Draft) -> str | None:
    names = list(draft.attributes)
    if draft.overrides.weight is False:
        draft.notes.append("Any weights in the file were left unread, as you chose.")
        return None
    if draft.columns:
        return names[0] if names else None
    if draft.overrides.weight is not None:
        place = chosen_column((*draft.ends, *names), draft.overrides.weight)
        if place < 2:
            raise InputError("The weight must be a column other than the source and the target.")
        return names[place - 2]
    found = find_weight(names)
    if found is None:
        numeric = [name for name in names if is_numeral(next(iter(draft.attributes[name].values())))]
        if unused := ", ".join(quoted(name) for name in numeric[:5] if name != "directed"):
            draft.notes.append(f"Did not use the edges' numbers in {unused}. Choose weight= to use them.")
        return None
    if plain(names[found]) != "weight":
        draft.notes.append(
            f"Took the weights from {quoted(names[found])}. Choose weight=False if they are none."
        )
    return names[found]


def _weights(draft: Draft, column: str | None) -> Floats:
    weights = np.full(len(draft.lines), np.nan)
    if column is None:
        return weights
    texts = draft.attributes[column]
    mark = decimal_mark(texts.values())
    doubtful = next(filter(is_ambiguous, texts.values()), "")
    if mark is None and "," in doubtful:
        mark = draft.decimal_mark
    in_percent = "%" in column or "percent" in column.casefold()
    for link, text in texts.items():
        try:
            bare = in_percent and is_numeral(text) and "%" not in text
            weights[link] = to_number(f"{text}%" if bare else text, mark)
        except ValueError as cause:
            way_out = "Mend it, or choose weight=False to read no weights."
            raise draft.refusal(draft.lines[link], f"the weight {quoted(text)} {cause}. {way_out}") from None
    if draft.overrides.negative == "refuse":
        for link in np.flatnonzero(weights < 0)[:1].tolist():
            way_out = 'Choose negative="drop" to leave such edges out, or weight=False to read no weights.'
            raise draft.refusal(draft.lines[link], f"the weight {quoted(texts[link])} is negative. {way_out}")
    if zeros := (weights == 0).sum():
        draft.notes.append(f"Kept {counted(zeros, 'edge')} of weight 0.")

    if doubtful and (mark == "," or "," in doubtful or (mark is None and draft.decimal_mark)):
        draft.notes.append(f"Read the weight {quoted(doubtful)} as {to_number(doubtful, mark):g}.")
    elif mark == ",":
        draft.defaults.append("Commas in the weights are decimal commas.")
    if in_percent:
        draft.notes.append(f"Read the weights under {quoted(column)} as percentages.")
    return weights


def _is_reversed(draft: Draft) -> bool:
    """Outside a table of edges, the only other choice of ends is the other way round."""
    source, target = draft.overrides.source, draft.overrides.target
    if draft.columns or (source is None and target is None):
        return False
    if source == target:
        raise InputError("The source and the target must be different columns.")
    answers = [
        chosen_column(draft.ends, end) != i for i, end in enumerate((source, target)) if end is not None
    ]
    return answers[0]


def _two_way(draft: Draft) -> Flags:
    if draft.overrides.directed is not None:
        chosen = draft.overrides.directed
        draft.direction_reason = f"You chose {'directed' if chosen else 'undirected'} edges."
        return np.full(len(draft.lines), not chosen)
    for name in {"directed", "undirected"}.intersection(() if draft.columns else draft.attributes):
        for link, value in draft.attributes[name].items():
            if value and (directed := direction_in(name, value)) is not None:
                draft.link_directed.setdefault(link, directed)
            elif value:
                raise draft.refusal(draft.lines[link], unknown_direction(value))
    if draft.assumed_by and len(draft.link_directed) < len(draft.lines):
        draft.notes.append(f"{draft.direction_reason} Choose directed={not draft.directed} to change that.")
    two_way = np.full(len(draft.lines), not draft.directed)
    two_way[list(draft.link_directed)] = [not directed for directed in draft.link_directed.values()]
    if (two_way == draft.directed).any() or len(draft.link_directed) == len(draft.lines):
        draft.direction_reason = "The file gives the direction edge by edge."
    return two_way


def _both_ways(links: Arcs, two_way: Flags, notes: list[str]) -> Arcs:
    """Give each undirected link its second arc. A pair that is listed both ways alike is one pair."""
    undirected = np.flatnonzero(two_way & (links.source != links.target))
    u, v, weight = (column[undirected] for column in links)
    _, pair = np.unique(np.minimum(u, v) << 32 | np.maximum(u, v), return_inverse=True)
    forth, back = (np.bincount(pair, np.nan_to_num(weight, nan=1.0) * side) for side in (u < v, u > v))
    mirrored = (np.bincount(pair, u < v) > 0) & (np.bincount(pair, u > v) > 0)
    alike = mirrored & (np.isclose(forth, back, rtol=1e-9, atol=0) | np.isnan(weight).all())
    if alike.any():
        notes.append(f"Counted once: {counted(alike.sum(), 'undirected pair')} listed both ways.")
    if (unlike := mirrored & ~alike).any():
        notes.append(f"Summed the two weights of {counted(unlike.sum(), 'pair')} listed both ways unequally.")

    echo = alike[pair] & (u > v)
    kept, doubled = np.delete(np.arange(len(two_way)), undirected[echo]), undirected[~echo]
    return Arcs(
        np.concatenate([links.source[kept], links.target[doubled]]),
        np.concatenate([links.target[kept], links.source[doubled]]),
        np.concatenate([links.weight[kept], links.weight[doubled]]),
    )
