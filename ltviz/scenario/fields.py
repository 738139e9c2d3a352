"""Dataclasses to JSON values and back, checked against nothing but their fields' declarations.

A field may be text, a number, a bool, None, a tuple, a mapping from text, another dataclass, or a union of
these. `Annotated` narrows it: `OneOf` and `IN_GRAPH` apply to all the text in it, `Between` to the numbers.

>>> @dataclass
... class Lamp:
...     watts: Annotated[str | int, OneOf(["auto"]), Between(1, 100)] = "auto"
>>> from_plain(Lamp, {"watts": 60}), from_plain(Lamp, {})
(Lamp(watts=60), Lamp(watts='auto'))
>>> from_plain(Lamp, {"watts": 0})
Traceback (most recent call last):
ltviz.errors.InputError: “watts” must lie in [1, 100], not 0.
"""

import json
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import MISSING, dataclass, fields, is_dataclass, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from ltviz.errors import InputError
from ltviz.graph.formats.limits import quoted
from ltviz.graph.model import Graph

_LARGEST = {int: 2**62, float: 1e300}
_MOST_ITEMS = 200_000
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")
_NOUNS = {str: "text", int: "a whole number", float: "a number", bool: "true or false", NoneType: "null"}


@dataclass(frozen=True, eq=False)
class OneOf:
    choices: Collection[str]


@dataclass(frozen=True)
class Between:
    least: float
    most: float = _LARGEST[int]
    ends: str = "[]"
    """As in an interval: "(]" leaves `least` out."""

    def __contains__(self, number: float) -> bool:
        left_out = (self.ends[0] == "(" and number == self.least) or (
            self.ends[1] == ")" and number == self.most
        )
        return self.least <= number <= self.most and not left_out

    def __str__(self) -> str:
        return f"{self.ends[0]}{self.least}, {self.most}{self.ends[1]}"


IN_GRAPH = "names a node"
"""For text that must name a node of the graph that an earlier field holds."""

Count = Annotated[int, Between(0)]


def to_plain(value: Any, write_graph: Callable[[Graph], Any]) -> Any:
    if isinstance(value, Graph):
        return write_graph(value)
    if is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, Mapping):
        return {key: to_plain(item, write_graph) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [to_plain(item, write_graph) for item in value]
    return value.item() if hasattr(value, "item") else value  # NumPy's scalars


def from_plain(kind: Any, value: Any, read_graph: Callable[[Any], Graph] | None = None) -> Any:
    """`value` as a `kind`. A missing field takes its default, and an unknown one is passed over."""
    return _Place(read_graph).read(kind, value)


def read_field(owner: Any, name: str, value: Any, graph: Graph | None) -> Any:
    """`value` as the field `name` of the dataclass `owner`, whose nodes are those of `graph`."""
    if name not in _kinds(owner):
        raise InputError(f"There is no field {quoted(name)}.")
    return _Place(None, name, graph=graph).read(_kinds(owner)[name], value)


@cache
def _kinds(owner: Any) -> dict[str, Any]:
    return get_type_hints(owner, include_extras=True)


@dataclass(frozen=True)
class _Place:
    """Where in the document a value stands, and which rules hold there."""

    read_graph: Callable[[Any], Graph] | None
    path: str = ""
    rules: tuple[Any, ...] = ()
    graph: Graph | None = None

    def read(self, kind: Any, value: Any) -> Any:
        origin, arguments = get_origin(kind), get_args(kind)
        if origin is Annotated:
            return replace(self, rules=self.rules + arguments[1:]).read(arguments[0], value)
        if not _fits(kind, value):
            raise self._refusal(f"must be {_noun(kind)}", value)
        if isinstance(value, list | dict) and len(value) > _MOST_ITEMS:
            raise InputError(f"{self._name} has more than {_MOST_ITEMS:,} entries.")
        if origin in (Union, UnionType):
            exact_first = sorted(arguments, key=lambda member: member is not type(value))
            return self.read(next(member for member in exact_first if _fits(member, value)), value)
        if origin is tuple:
            kinds = [arguments[0]] * len(value) if ... in arguments else arguments
            return tuple(self.read(*pair) for pair in zip(kinds, value, strict=True))
        if origin in (Mapping, dict):
            keys, items = arguments
            return {self.read(keys, key): self._at(key).read(items, item) for key, item in value.items()}
        if kind is Graph and self.read_graph:
            return self.read_graph(value)
        if is_dataclass(kind):
            return self._record(kind, value)
        if kind is str:
            return self._text(value)
        return self._number(kind, value) if kind in _LARGEST else value

    def _record(self, kind: Any, value: dict[str, Any]) -> Any:
        kinds, found, place = _kinds(kind), {}, replace(self, rules=())
        for field in fields(kind):
            inner = place._at(field.name)
            if field.name in value:
                found[field.name] = item = inner.read(kinds[field.name], value[field.name])
                place = replace(place, graph=item) if isinstance(item, Graph) else place
            elif field.default is MISSING and field.default_factory is MISSING:
                raise InputError(f"{inner._name} is missing.")
        return kind(**found)

    def _text(self, text: str) -> str:
        if _HALF_CHARACTER.search(text):
            raise InputError(f"{self._name} holds half of a Unicode character.")
        for rule in self.rules:
            if isinstance(rule, OneOf) and text not in rule.choices:
                raise self._refusal(f"must be one of {', '.join(rule.choices)}", text)
            if rule is IN_GRAPH and self.graph and text not in self.graph._ids:
                raise self._refusal("must name a node of the graph", text)
        return text

    def _number(self, kind: type, number: float) -> Any:
        ranges = [rule for rule in self.rules if isinstance(rule, Between)]
        for allowed in ranges or [Between(-_LARGEST[kind], _LARGEST[kind])]:
            if number not in allowed:
                raise self._refusal(f"must lie in {allowed}", number)
        return kind(number)

    def _at(self, name: str) -> "_Place":
        return replace(self, path=f"{self.path}.{name}" if self.path else name)

    @property
    def _name(self) -> str:
        return quoted(self.path) if self.path else "It"

    def _refusal(self, rule: str, value: Any) -> InputError:
        if isinstance(value, list | dict):
            shown = "a list" if isinstance(value, list) else "an object"
        else:
            shown = quoted(_HALF_CHARACTER.sub("?", value)) if type(value) is str else json.dumps(value)[:30]
        return InputError(f"{self._name} {rule}, not {shown}.")


def _fits(kind: Any, value: Any) -> bool:
    """Whether `value` is of the JSON type that stands for `kind`."""
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _fits(arguments[0], value)
    if origin in (Union, UnionType):
        return any(_fits(member, value) for member in arguments)
    if origin is Literal:
        return any(type(value) is type(choice) and value == choice for choice in arguments)
    if origin is tuple:
        return type(value) is list and (... in arguments or len(value) == len(arguments))
    if kind in _NOUNS:
        return type(value) is kind or (kind is float and type(value) is int)
    if origin in (Mapping, dict) or kind is Graph or is_dataclass(kind):
        return type(value) is dict
    raise TypeError(f"A field of type {kind} cannot be saved.")


def _noun(kind: Any) -> str:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _noun(arguments[0])
    if origin in (Union, UnionType, Literal):
        return " or ".join(map(json.dumps if origin is Literal else _noun, arguments))
    if origin is tuple:
        return "a list" if ... in arguments else f"a list of {len(arguments)}"
    return _NOUNS.get(kind, "an object")
