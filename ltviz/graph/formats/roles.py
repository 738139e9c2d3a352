"""Choose a table's source, target and weight on evidence, and say what was guessed."""

import re
from itertools import combinations
from typing import NamedTuple

from ltviz.errors import InputError
from ltviz.graph.formats.columns import Column, likeness, pairs
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.limits import quoted
from ltviz.graph.formats.reading import chosen_column
from ltviz.graph.formats.spellings import (
    direction_in,
    find_ends,
    find_weight,
    names_a_pair,
    names_a_relation,
    names_nodes,
    plain,
)

_MOST_WEIGHED = 30
_ROW_NUMBER = re.compile(r"(?:edge|row|link)?(?:id|no|nr|num|number)|index|idx|row|key|n|x|unnamed\d+|1|")
_TIE = re.compile(r"(?:ties?|edge|link|linked|exists?|present)$|^(?:is|are)?(?:friend|connect|know|adjacen)")
_TRAIT = re.compile("same|recip|mutual|direct|sign|gender|sex|male|type")


class Roles(NamedTuple):
    """Which column is which."""

    source: int
    target: int
    weight: int | None
    direction: int | None
    lists_pairs: bool
    """Whether a row with 0 or "no" as its weight is a pair without a tie."""


def choose_roles(columns: list[Column], index: set[int], draft: Draft) -> Roles:
    """`index` holds the places of the columns that pandas or R added to number the rows."""
    names = [column.name for column in columns]
    weighed = [c for c in columns[:_MOST_WEIGHED] if any(c.cells) and c.place not in index]
    named_weight = None if (place := find_weight(names)) is None else columns[place]
    if draft.overrides.weight is not None and draft.overrides.weight is not False:
        named_weight = columns[chosen_column(draft.columns, draft.overrides.weight)]
    source, target = _ends(columns, [c for c in weighed if c is not named_weight], named_weight, draft)
    draft.ends = (draft.columns[source.place], draft.columns[target.place])

    others = [c for c in weighed if c not in (source, target)]
    direction = _direction(others, draft)
    others = [c for c in others if c is not direction]
    weight = named_weight
    if draft.overrides.weight is False:
        weight = None
    elif draft.overrides.weight is not None:
        if weight in (source, target):
            raise InputError("The weight must be a column other than the source and the target.")
    elif weight is None or weight in (source, target) or _holds_words(weight):
        weight = _guess_weight(source, target, others, draft)

    lists_pairs = weight is not None and _says_which_are_ties(weight, source, target, draft)
    _tell(source, target, weight, others, draft)
    return Roles(source.place, target.place, _place(weight), _place(direction), lists_pairs)


def _place(column: Column | None) -> int | None:
    return None if column is None else column.place


def _ends(
    columns: list[Column], free: list[Column], weight: Column | None, draft: Draft
) -> tuple[Column, Column]:
    source, target = (
        None if choice is None else columns[chosen_column(draft.columns, choice)]
        for choice in (draft.overrides.source, draft.overrides.target)
    )
    if source is None or target is None:
        found = _named_ends(columns, free, draft) or _guess_ends(columns, free, weight, draft)
        source = source or found[found[0] is target]
        target = target or found[found[1] is not source]
    if source is target:
        raise InputError("The source and the target must be different columns.")
    return source, target


def _named_ends(columns: list[Column], free: list[Column], draft: Draft) -> tuple[Column, Column] | None:
    places = find_ends([column.name for column in columns])
    if places is None:
        return None
    source, target = ends = columns[places[0]], columns[places[1]]
    others = [c for c in free if c not in ends and _can_name_nodes(c)]
    # "start" and "end", or "from" and "to", may say when a tie lasted.
    is_span = all(c.is_date or c.is_year or c.is_stamp for c in ends) and plain(source.name) == "from"
    is_span |= plain(source.name) == "start" and all(c.is_date or c.is_numeric for c in ends)
    if is_span and len(others) > 1 and (source.is_date or others[1].place < source.place):
        return None
    if plain(target.name) == "head" and target.place < source.place:
        # An arrow runs from tail to head, but a knowledge graph's triple from head to tail.
        ends = (target, source) if target.place + 2 == source.place else ends
        draft.notes.append(f"Took {quoted(ends[0].name)} as the source. Choose source= to change that.")
    return ends


def _can_name_nodes(column: Column) -> bool:
    is_answer = column.is_yes_or_no and not column.is_numeric
    return not (column.is_time or column.has_fractions or is_answer or names_a_relation(column.name))


def _guess_ends(
    columns: list[Column], free: list[Column], weight: Column | None, draft: Draft
) -> tuple[Column, Column]:
    if len(free) < 2:
        rest = [c for c in columns if c is not weight]
        if len(rest) < 2 and weight:
            raise InputError(f"Beside {quoted(weight.name)}, the table needs a source and a target column.")
        return rest[0], rest[1]
    found = [c for c in free if _can_name_nodes(c)]
    are_codes = free[0].has_fractions and free[1].has_fractions  # Names such as 1.1 and 1.2.
    if len(found) < 2 or are_codes or names_a_pair(free[0].name, free[1].name):
        found = free[:2]
    while len(found) > 2 and _only_orders_rows(found, has_weights=any(c.has_fractions for c in free)):
        del found[0]
    ends = _best_pair(found)

    doubt = "Nothing shows which two columns are the ends of the edges"
    if ends and plain(free[0].name) in ("id", "name", "node", "label") and _describes_nodes(*ends):
        doubt, ends = "This looks like a table of nodes, not of edges. Load the one with the edges", None
    if ends and len(ends[1].values) > 4 and ends[1].is_yes_or_no and sum(c.is_yes_or_no for c in free) > 1:
        doubt, ends = 'This looks like a matrix that is not square. Choose format="matrix" if it is', None
    if ends is None and len(draft.overrides.columns) + (draft.overrides.weight is False) > 0:
        ends = found[0], found[1]
    if ends is None:
        shown = ", ".join(f"{quoted(draft.columns[c.place])} ({quoted(c.cells[0])})" for c in free[:8])
        raise InputError(f"{doubt}. The columns are {shown}. Choose source= and target= among them.")
    is_reversed = plain(ends[0].name) in ("target", "to") or plain(ends[1].name) in ("source", "from")
    is_reversed |= names_a_pair(ends[1].name, ends[0].name)
    return (ends[1], ends[0]) if is_reversed else ends


def _only_orders_rows(found: list[Column], has_weights: bool) -> bool:
    """Whether the first column is a row number, a time or a layer, and the ends come after it."""
    first, *rest = found[:5]
    before = max(likeness(first, other) for other in rest[:2] if other is rest[0] or not rest[0].is_numeric)
    starts = rest[: 2 if rest[0].is_ordered or rest[0].is_stamp else 1]  # A time may come next.
    after = max(_joining(one, other) for one, other in combinations(rest, 2) if one in starts)
    if first.name and _ROW_NUMBER.fullmatch(plain(first.name)) and first.is_unique:
        named = [names_nodes(column.name) for column in rest[:2]]  # Not so in id, parent, length.
        if all(named) or names_a_pair(rest[0].name, rest[1].name) or (after > before and not named[0]):
            return True
    if not first.is_numeric:
        return False
    if not (rest[0].is_numeric or rest[1].is_numeric):
        return not before and (after > 0 or first.is_ordered or first.is_stamp)
    if first.is_stamp and not (rest[0].is_stamp or before):
        return after > 0 or rest[0].is_numeric == rest[1].is_numeric
    # The next numbers may as well be a target and a weight, so ask for much.
    if after < 0.25:
        return False
    if len(first.values) < 5:
        return first.is_ordered and first.numbers[0] > max(rest[0].numbers + rest[1].numbers)
    is_star = len(first.distinct) == 1 and rest[0].is_unique
    has_loops = any(u == v for u, v in pairs(first, rest[0]))
    margin = 3 if not first.counts_up else 0.5 if has_weights or has_loops else 1.25
    return (first.is_ordered or first.is_unique) and not is_star and after > margin * before


def _joining(one: Column, other: Column) -> float:
    """Their likeness, unless they are often equal: edges seldom loop, but two traits often agree."""
    edges = pairs(one, other)
    return 0 if 50 * sum(u == v for u, v in edges) > len(edges) else likeness(one, other)


def _best_pair(found: list[Column]) -> tuple[Column, Column] | None:
    """The first two columns, unless they share no name and others do. None if nothing tells."""
    first, second, *rest = found
    if not rest or likeness(first, second):
        return first, second
    if rest[0].is_numeric and not (first.is_numeric and not second.is_numeric and second.has_few_values):
        found = [c for c in found if c in (first, second) or not c.is_numeric]  # The numbers are values.

    def shared(pair: tuple[Column, Column]) -> int:
        one, other = pair
        if one.is_numeric and _joining(one, other) < 0.25:
            return 0
        are_traits = len(one.distinct | other.distinct) < max(len(first.distinct), len(second.distinct))
        return 0 if are_traits and first not in pair else len(one.distinct & other.distinct)

    best = max(combinations(found, 2), key=shared)
    if shared(best):
        return best
    if rest[0].is_numeric:
        return first, second
    if second.has_few_values != rest[0].has_few_values and not names_nodes(second.name):
        return first, rest[0] if second.has_few_values else second  # The other is a relation.
    return (first, second) if first.name else None


def _describes_nodes(key: Column, trait: Column) -> bool:
    is_end = names_nodes(trait.name) and plain(trait.name) not in ("name", "label")
    return key.is_unique and likeness(key, trait) < 0.1 and not is_end


def _direction(others: list[Column], draft: Draft) -> Column | None:
    """The column that says which edges are directed, as Gephi's "Type" does."""
    if draft.overrides.directed is not None:
        return None
    for column in others:
        stated = [direction_in(column.name, value) is not None for value in column.distinct]
        is_named = plain(column.name) in ("type", "edgetype", "direction", "directed", "undirected")
        if any(stated) and (is_named or all(stated)):
            return column
        if is_named and column.values:
            draft.notes.append(
                f"Did not take {quoted(column.values[0])} under {quoted(column.name)} for a direction, so "
                "edges are directed. Choose directed=False if they are not."
            )
    return None


def _holds_words(weight: Column) -> bool:
    """Whether a column with a name such as "value" is no weight after all."""
    return (
        plain(weight.name) != "weight" and bool(weight.values) and not (weight.numbers or weight.is_yes_or_no)
    )


def _guess_weight(source: Column, target: Column, others: list[Column], draft: Draft) -> Column | None:
    # Whole numbers before the ends order the rows. If some follow each end, they describe the nodes.
    start, stop = sorted((source.place, target.place))
    are_traits = len(others) > 1 and any(c.is_numeric and start < c.place < stop for c in others)
    after = [c for c in others if (c.place > start and not are_traits) or c.has_fractions]
    values = [c for c in after if (c.numbers or c.is_yes_or_no) and not _tells_time(c, source, target)]
    ties = [c for c in others if c.name and not c.is_time and _says_which_are_ties(c, source, target, draft)]
    if len(ties) > 1:
        shown = ", ".join(quoted(c.name) for c in ties[:8])
        raise InputError(
            f"The table lists pairs with and without a tie, and {shown} could each say which. "
            "Choose weight= among them, or weight=False to make every row an edge."
        )
    if ties:
        return ties[0]
    if draft.overrides.negative == "drop" and (signs := [c for c in values if min(c.numbers, default=0) < 0]):
        return signs[0]
    if not source.name:
        first = next((c for c in values if c.numbers or _says_which_are_ties(c, source, target, draft)), None)
        return first if first and (first.is_numeric or first.is_yes_or_no or first is after[0]) else None
    # A header that names the ends would name a weight too. Any other leaves the next column in doubt.
    following = [c for c in values if c.is_numeric and c.place == stop + 1]
    following = [c for c in values if c.is_numeric and plain(c.name).endswith("score")] + following
    return following[0] if following and not find_ends([source.name, target.name]) else None


def _tells_time(column: Column, source: Column, target: Column) -> bool:
    if column.is_time or column.is_stamp or column.is_year:
        return True
    if not column.is_ordered or column.has_fractions or len(column.distinct) < 5:
        return False
    # A list that is sorted by weight has each pair once, and small numbers.
    edges = pairs(source, target)
    return len(set(edges)) < len(edges) or column.numbers[-1] > 9 * len(edges)


def _says_which_are_ties(column: Column, source: Column, target: Column, draft: Draft) -> bool:
    """Whether the rows are pairs that were asked about, rather than edges of which some weigh 0."""
    name, is_chosen = plain(column.name), draft.overrides.weight is not None
    if not (column.is_yes_or_no or 0 in column.numbers) or (_TRAIT.search(name) and not is_chosen):
        return False
    listed, n = set(pairs(source, target)), len(source.distinct | target.distinct)
    is_grid = len(listed) >= max(100, 0.9 * len(source.distinct) * len(target.distinct))
    # Among three nodes, a few edges are every pair by chance. Only a header makes up for that.
    has_every_pair = is_grid or len(listed) * (2 if name or n > 3 else 1) >= n * (n - 1)
    if has_every_pair and sum(u == v for u, v in listed) >= max(2, len(source.distinct) - 1):
        return True  # A matrix, written out cell by cell.
    if name == "weight":
        return column.is_yes_or_no and not column.is_numeric
    if column.is_yes_or_no:
        return has_every_pair or is_chosen or _TIE.search(name) is not None
    is_sparse = n > 3 and 2 * column.numbers.count(0) >= len(column.numbers)
    return has_every_pair and (is_sparse or _TIE.search(name) is not None)


def _tell(source: Column, target: Column, weight: Column | None, others: list[Column], draft: Draft) -> None:
    def named(column: Column) -> str:
        return quoted(draft.columns[column.place])

    overrides = draft.overrides
    taken = f"Took {named(source)} as the source and {named(target)} as the target."
    is_plain = not source.name and source.place + 1 == target.place and others in ([], [weight])
    is_plain &= all(c.place > target.place for c in others)
    if None in (overrides.source, overrides.target) and not find_ends([source.name, target.name]):
        # Only weights with fractions cannot be an end.
        if is_plain and not (weight and weight.is_numeric and source.is_numeric and not weight.has_fractions):
            draft.defaults.append(taken)
        else:
            draft.notes.append(f"{taken} Choose source= and target= to change that.")
    if 2 * sum(re.fullmatch(r"0[.,]\d+", name) is not None for name in target.values) > len(target.values):
        draft.notes.append(
            f"The targets, such as {quoted(target.values[0])}, look like weights: is a column missing?"
        )
    nodes = source.distinct | target.distinct
    for column in others:
        if not column.is_numeric and 2 * len(column.distinct & nodes) > len(column.distinct):
            draft.notes.append(
                f'Did not use the nodes in {named(column)}. Choose format="adjlist" if rows list neighbours.'
            )
            break
    if overrides.weight is not None:
        return
    if weight and plain(draft.columns[weight.place]) != "weight" and not (is_plain and _are_shares(weight)):
        draft.notes.append(f"Took the weights from {named(weight)}. Choose weight=False if they are none.")
    unused = [c for c in others if c is not weight and (c.is_numeric or c.is_yes_or_no)]
    unused = [c for c in unused if not (c.name and c.counts_up and _ROW_NUMBER.fullmatch(plain(c.name)))]
    if weight and find_weight([weight.name]) is not None:
        unused = [c for c in unused if c.is_yes_or_no]
    if unused:
        shown = (named(c) + (" (times)" if _tells_time(c, source, target) else "") for c in unused[:5])
        is_signed = any(min(c.numbers, default=0) < 0 for c in unused)
        draft.notes.append(
            f"Did not use the numbers in {', '.join(shown)}. Choose weight= to use a column"
            + (', or negative="drop" to leave out the negative edges.' if is_signed else ".")
        )


def _are_shares(column: Column) -> bool:
    return all(number <= 1 for number in column.numbers)
