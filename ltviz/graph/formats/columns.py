"""What a table's column holds, as far as its name and its first cells show."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import pairwise

from ltviz.graph.formats.numerals import is_missing, to_number
from ltviz.graph.formats.rows import Row
from ltviz.graph.formats.spellings import DATE, YES_OR_NO, names_a_time, plain

_YEARS = (1800, 2100)
# Dates as 20240131, and Unix time from 1980 to 2100 in seconds or their thousandths, down to nanoseconds.
_STAMPS = ((19000101, 21001231), *((3e8 * 1000**k, 4.2e9 * 1000**k) for k in range(4)))


class Column:
    def __init__(self, place: int, name: str, rows: Sequence[Row]) -> None:
        self.place, self.name, self._rows = place, name, rows

    @cached_property
    def cells(self) -> list[str]:
        return [row.cells[self.place] if self.place < len(row.cells) else "" for row in self._rows]

    @cached_property
    def values(self) -> list[str]:
        return [cell for cell in self.cells if not is_missing(cell)]

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.values)

    @cached_property
    def numbers(self) -> list[float]:
        found = []
        for value in self.values:
            try:
                found.append(float(value))  # With nan and inf, which are refused later as weights.
            except ValueError:
                with suppress(ValueError):
                    found.append(to_number(value, "," if "," in value else None))
        return found

    @property
    def is_numeric(self) -> bool:
        return 2 * len(self.numbers) > len(self.values)

    @cached_property
    def has_fractions(self) -> bool:
        return self.is_numeric and not all(number.is_integer() for number in self.numbers)

    @property
    def is_unique(self) -> bool:
        return len(self.distinct) == len(self.values)

    @property
    def has_few_values(self) -> bool:
        return 2 * len(self.distinct) <= len(self.values)

    @cached_property
    def is_yes_or_no(self) -> bool:
        return {YES_OR_NO.get(value.casefold()) for value in self.distinct} == {True, False}

    @property
    def counts_up(self) -> bool:
        return self.is_numeric and self.numbers[0] in (0, 1) and self._steps <= {1}

    @property
    def is_ordered(self) -> bool:
        return self.is_numeric and min(self._steps, default=0) >= 0

    @cached_property
    def is_stamp(self) -> bool:
        """Whether the numbers are as huge, and as close together, as a clock's."""
        return any(map(self._lies_in, _STAMPS))

    @property
    def is_year(self) -> bool:
        return self._lies_in(_YEARS) and not self.has_fractions

    @cached_property
    def is_date(self) -> bool:
        return bool(self.values) and all(map(DATE.fullmatch, self.values))

    @property
    def is_time(self) -> bool:
        """By its name or its spelling. Numbers alone do not tell, because ids can be huge too."""
        return self.is_date or (names_a_time(self.name) and (self.is_numeric or plain(self.name) != "t"))

    @cached_property
    def _steps(self) -> set[float]:
        return {after - before for before, after in pairwise(self.numbers)}

    def _lies_in(self, span: tuple[float, float]) -> bool:
        return self.is_numeric and all(span[0] <= number <= span[1] for number in self.numbers)


def likeness(one: Column, other: Column) -> float:
    """The share of their names that both columns hold. The two ends of an edge draw on the same names."""
    return len(one.distinct & other.distinct) / max(1, len(one.distinct | other.distinct))


def pairs(source: Column, target: Column) -> list[tuple[str, str]]:
    return [(u, v) for u, v in zip(source.cells, target.cells, strict=True) if u and v]
