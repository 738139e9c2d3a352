"""GraphML and GEXF, streamed, with line numbers, and without expanding entities."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from ltviz.errors import InputError
from ltviz.graph.formats.draft import Draft
from ltviz.graph.formats.limits import check_depth, quoted, refusal

_CHUNK = 2**18
_DIRECTED = {"directed": True, "true": True, "1": True}
_DIRECTED |= {"undirected": False, "mutual": False, "false": False, "0": False}


@dataclass(slots=True)
class _Element:
    tag: str
    attributes: dict[str, str]
    line: int
    parent: "_Element | None"
    text: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)  # What its children have said about it.

    def inside(self, *tags: str) -> "_Element | None":
        """The nearest element with one of these tags that holds this one."""
        outer = self.parent
        while outer and outer.tag not in tags:
            outer = outer.parent
        return outer

    def tell(self, values: dict[str, str], *tags: str) -> None:
        if owner := self.inside(*tags):
            owner.values.update(values)


def read_xml(text: str, draft: Draft) -> None:
    reader: _GraphML | _Gexf | None = None
    graphs = 0
    for element in _closed_elements(text):
        reader = reader or _reader_for(element, draft)
        if not graphs:
            reader.read(element)
        graphs += element.tag == "graph" and not element.inside("graph")
    if graphs > 1:
        draft.notes.append("The file holds several graphs. Only the first was read.")
    draft.check_declared()


def _reader_for(element: _Element, draft: Draft) -> "_GraphML | _Gexf":
    while element.parent:
        element = element.parent
    if element.tag not in ("graphml", "gexf"):
        raise refusal(
            element.line,
            f"the file starts with {quoted(element.tag)}. Save the graph as GraphML or GEXF.",
        )
    draft.format = "GraphML" if element.tag == "graphml" else "GEXF"
    return _GraphML(draft) if element.tag == "graphml" else _Gexf(draft)


class _GraphML:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.key_names: dict[str, str] = {}
        self.edge_defaults: dict[str, str] = {}

    def read(self, element: _Element) -> None:
        draft, get, values = self.draft, element.attributes.get, element.values
        match element.tag:
            case "default":
                element.tell({"default": "".join(element.text).strip()}, "key")
            case "key":
                name = self.key_names[get("id", "")] = get("attr.name") or get("id", "")
                if get("for", "all") in ("edge", "all") and values.get("default"):
                    self.edge_defaults[name] = values["default"]
            case "data" if text := "".join(element.text):
                element.tell(
                    {self.key_names.get(get("key", ""), get("key", "")): text}, "node", "edge", "graph"
                )
            case "nodelabel" if text := "".join(element.text).strip():  # This and the next are yEd's.
                element.tell({"label": text}, "node")
            case "geometry":
                element.tell({"left": get("x", ""), "top": get("y", "")}, "node")
            case "node":
                values = {name.lower(): value for name, value in values.items()}
                key = draft.declare(get("id"), element.line, values.get("label") or values.get("name"))
                draft.place(key, values.get("left"), values.get("top"))
                draft.place(key, values.get("x"), values.get("y"), y_up=True)
            case "edge":
                directed = _stated(element, "directed")
                if directed is None and (graph := element.inside("graph")) and graph.inside("graph"):
                    directed = _stated(graph, "edgedefault")
                own = {"weight": get("weight", "")} if get("weight") else {}
                draft.link(
                    get("source"), get("target"), element.line, self.edge_defaults | own | values, directed
                )
            case "hyperedge":
                raise refusal(element.line, "a hyperedge cannot be read: an edge must join two nodes.")
            case "graph" if not element.inside("graph"):
                draft.name = values.get("name")
                if (directed := _stated(element, "edgedefault")) is not None:
                    draft.set_direction(directed)


class _Gexf:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.titles: dict[str, str] = {}
        self.edge_defaults: dict[str, str] = {}
        draft.set_direction(False, "GEXF is undirected unless it says otherwise.")

    def read(self, element: _Element) -> None:
        draft, get, values = self.draft, element.attributes.get, element.values
        if get("start") or get("end") or get("timestamp"):
            draft.note_once(
                "The graph changes over time. All its edges were kept, each with its last weight."
            )
        match element.tag:
            case "default":
                element.tell({"default": "".join(element.text).strip()}, "attribute")
            case "attribute" if element.parent and element.parent.attributes.get("class") == "edge":
                title = self.titles[get("id", "")] = get("title") or get("id", "")
                if values.get("default"):
                    self.edge_defaults[title] = values["default"]
            case "attvalue":
                key = get("for") or get("id", "")
                element.tell({self.titles.get(key, key): get("value", "")}, "edge")
            case "position":
                element.tell({"x": get("x", ""), "y": get("y", "")}, "node")
            case "node":
                key = draft.declare(get("id"), element.line, get("label"))
                draft.place(key, values.get("x"), values.get("y"), y_up=True)
            case "edge":
                own = {"weight": get("weight", "")} if get("weight") else {}
                values = self.edge_defaults | values | own
                draft.link(get("source"), get("target"), element.line, values, _stated(element, "type"))
            case "graph" if get("defaultedgetype") != "mixed":
                if (directed := _stated(element, "defaultedgetype")) is not None:
                    draft.set_direction(directed)


def _stated(element: _Element, attribute: str) -> bool | None:
    """Whether this attribute says "directed", or None if it is absent."""
    value = element.attributes.get(attribute, "").strip().lower()
    if value and value not in _DIRECTED:
        raise refusal(element.line, f"{quoted(value)} is not a direction that “{attribute}” can have.")
    return _DIRECTED.get(value)


def _closed_elements(text: str) -> Iterator[_Element]:
    """Each element as it closes. Namespaces are ignored, because writers often misspell them."""
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    parser = expat.ParserCreate()
    stack: list[_Element] = []
    closed: list[_Element] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        line = parser.CurrentLineNumber + skipped
        check_depth(len(stack) + 1, line)
        stack.append(_Element(tag.rpartition(":")[2].lower(), attributes, line, stack[-1] if stack else None))

    def characters(data: str) -> None:
        if stack[-1].tag in ("data", "default", "nodelabel"):
            stack[-1].text.append(data)

    def entity(name: str, *_: object) -> None:
        raise refusal(parser.CurrentLineNumber + skipped, f"the XML entity {quoted(name)} is not expanded.")

    parser.buffer_text = parser.specified_attributes = True
    parser.StartElementHandler, parser.CharacterDataHandler = start, characters
    parser.EndElementHandler = lambda _: closed.append(stack.pop())
    parser.EntityDeclHandler = parser.SkippedEntityHandler = entity
    done = 0
    while done <= len(body):
        # expat reads an unfinished token again with each chunk, so chunks grow while one lasts.
        chunk = body[done : done + max(_CHUNK, done - parser.CurrentByteIndex)]
        done += len(chunk) or 1
        try:
            parser.Parse(chunk, not chunk)
        except expat.ExpatError as error:
            raise _malformed(error, body, skipped, stack, at_end=not chunk) from None
        yield from closed
        closed.clear()


def _malformed(
    error: expat.ExpatError, body: str, skipped: int, stack: list[_Element], at_end: bool
) -> InputError:
    if at_end:
        unclosed = f": the {quoted(stack[-1].tag)} of line {stack[-1].line} is never closed" if stack else ""
        return refusal(error.lineno + skipped, f"the XML is cut short{unclosed}.")
    start = 0
    for _ in range(error.lineno - 1):
        start = body.find("\n", start) + 1
    near = body[start + max(0, error.offset - 20) :][:60].partition("\n")[0].strip()
    cause = expat.ErrorString(error.code)
    return refusal(error.lineno + skipped, f"the XML cannot be read near {quoted(near)}: {cause}.")
