"""Graphviz's DOT, by recursive descent. pydot takes milliseconds for each edge, too long for large files."""

import re
from collections.abc import Iterator
from itertools import pairwise, product

from ltviz.errors import InputError
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.limits import MAX_ARCS, check_count, check_depth, quoted, refusal
from ltviz.graph.formats.scanning import Token, tokens, with_newlines

# An HTML label is <…> with tags inside.
_TOKEN = re.compile(
    r"(?:\s++|(?://|\#)[^\n]*+|/\*.*?(?:\*/|\Z))*+"
    r'(?:"(?P<string>(?:[^"\\]++|\\.)*+)"|<(?P<html>(?:[^<>]++|<[^<>]*+>)*+)>'
    r"|(?P<word>-?[\w.\x80-\U0010ffff]++(?:(?<=\d[eE])[-+]\d+)?)|(?P<mark>->|--|.)|(?P<end>\Z))",
    re.DOTALL | re.ASCII,
)
_MOST_ATTRIBUTES = 200  # Graphviz knows fewer. Defaults are copied to every edge.

Attributes = dict[str, str]


def read_dot(text: str, draft: Draft) -> None:
    draft.format = "DOT"
    _Parser(tokens(with_newlines(text), _TOKEN), draft).graph()


class _Parser:
    def __init__(self, stream: Iterator[Token], draft: Draft) -> None:
        self.stream, self.draft = stream, draft
        self.token = next(stream)
        self.strict = False
        self.links: dict[tuple[str, str], int] = {}  # In a strict graph, each pair's one link.

    def graph(self) -> None:
        self.strict = self.accept("strict")
        directed = self.accept("digraph")
        if not directed:
            self.expect("graph")
        self.draft.set_direction(directed)
        self.block({}, depth=1)
        if self.token.kind != "end":
            self.draft.notes.append(f"Only the first graph was read, which ends by line {self.token.line}.")

    def block(self, defaults: Attributes, depth: int) -> list[str]:
        """An optional name, then statements in braces. Returns the nodes that they mention."""
        check_depth(depth, self.token.line)
        if self.token.kind != "mark":
            self.name()
        self.expect("{")
        defaults = dict(defaults)
        members: dict[str, None] = {}
        while not self.accept("}"):
            if self.accept("edge"):
                defaults = self.attributes(defaults)
            elif self.accept("node") or self.accept("graph"):
                self.attributes({})
            elif not self.accept(";"):
                members.update(dict.fromkeys(self.statement(defaults, depth)))
        return list(members)

    def statement(self, defaults: Attributes, depth: int) -> list[str]:
        """A setting, some nodes, or a chain of edges between groups of nodes."""
        line, is_subgraph = self.token.line, self.at("subgraph") or self.at("{")
        groups = [self.group(defaults, depth)]
        if self.accept("="):
            self.name()
            return []
        right, wrong = ("->", "--") if self.draft.directed else ("--", "->")
        while self.accept(right):
            groups.append(self.group(defaults, depth))
            check_count(len(groups), MAX_ARCS, "arcs")
        if self.at(wrong):
            raise self.unexpected(f"“{right}”, which this kind of graph uses,")
        attributes = self.attributes({})
        if len(groups) > 1:
            self.connect(groups, defaults, attributes, line)
        elif not is_subgraph:
            self.describe(groups[0], attributes)
        return [node for group in groups for node in group]

    def group(self, defaults: Attributes, depth: int) -> list[str]:
        if self.accept("subgraph") or self.at("{"):
            return self.block(defaults, depth + 1)
        nodes: dict[str, None] = {}
        while not nodes or self.accept(","):
            name = self.name()
            while self.accept(":"):  # A port only says where the edge is drawn.
                self.name()
            if not self.at("="):
                self.draft.node(name)
            nodes[name] = None
        return list(nodes)

    def connect(self, groups: list[list[str]], defaults: Attributes, own: Attributes, line: int) -> None:
        draft, attributes = self.draft, defaults | own
        arrows = attributes.get("dir")
        directed = {"both": False, "none": False, "forward": True, "back": True}.get(arrows or "")
        for tails, heads in pairwise(groups):
            check_count(len(draft.lines) + len(tails) * len(heads), MAX_ARCS, "arcs")
            for u, v in product(heads, tails) if arrows == "back" else product(tails, heads):
                pair = (u, v) if draft.directed or u < v else (v, u)
                link = self.links.setdefault(pair, len(draft.lines)) if self.strict else len(draft.lines)
                if link == len(draft.lines):
                    draft.link(u, v, line, attributes, directed)
                else:  # A strict graph's repeat names the same edge, and changes what it states.
                    draft.describe_link(link, own, directed if "dir" in own else None)

    def describe(self, nodes: list[str], attributes: Attributes) -> None:
        for node in nodes:
            if label := attributes.get("label"):
                self.draft.labels[node] = re.sub(r"\\[nlr]", " ", label).replace("\\N", node).strip() or node
            x, _, rest = attributes.get("pos", "").rstrip("!").partition(",")
            self.draft.place(node, x or None, rest.partition(",")[0], y_up=True)

    def attributes(self, defaults: Attributes) -> Attributes:
        found = dict(defaults)
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                found[key] = "true"
                if self.accept("="):
                    is_html = self.token.kind == "html"
                    value = self.name()
                    found[key] = "" if is_html else value
                check_count(len(found), _MOST_ATTRIBUTES, "attributes in one statement")
                if not self.accept(","):
                    self.accept(";")
        return found

    def name(self) -> str:
        pieces: list[str] = []
        while not pieces or self.accept("+"):
            kind, text, _ = self.token
            if kind in ("mark", "end"):
                raise self.unexpected("a name")
            pieces.append(text.replace('\\"', '"').replace("\\\n", "") if kind == "string" else text)
            self.token = next(self.stream)
        return "".join(pieces)

    def at(self, text: str) -> bool:
        """Whether the next token is this mark or keyword. In quotes it would be a name."""
        return self.token.text.lower() == text and self.token.kind in ("mark", "word")

    def accept(self, text: str) -> bool:
        found = self.at(text)
        if found:
            self.token = next(self.stream)
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(f"“{text}”")

    def unexpected(self, wanted: str) -> InputError:
        if self.token.kind == "end":
            return refusal(self.token.line, "the DOT file is cut short.")
        return refusal(self.token.line, f"{wanted} was expected, not {quoted(self.token.text)}.")
