"""The usual names of a table's columns and an edge's attributes."""

import re
import unicodedata
from collections.abc import Sequence

_END_NAMES = (
    "source target, from to, src dst, src dest, src tgt, src trg, source destination, source dest, "
    "origin destination, origin dest, start end, sender receiver, sender recipient, tail head, parent child, "
    "influencer influenced, influencer follower, ego alter, node1 node2, nodea nodeb, vertex1 vertex2, "
    "id1 id2, user1 user2, von nach, quelle ziel, source cible, origen destino, subject object"
)
_SOURCES, _TARGETS = zip(*(pair.split() for pair in _END_NAMES.split(",")), strict=True)
_WEIGHT_NAMES = (
    "weight weights edgeweight wt wgt w value probability prob p influence strength count frequency freq "
    "score gewicht poids peso"
)
_WEIGHTS = _WEIGHT_NAMES.split()
_NODE_WORD = re.compile(
    r"(?:id|name|label|node|vertex|source|target|from|to|who|whom|user|person|people|friend|member|actor|agent"
    r"|follow(?:er|ee|ed|ing)|cit(?:ing|ed|er)|(?:co)?author|paper|employe[er]|manager|boss|supervisor"
    r"|advis[eo][er]|mentor|mentee|student|teacher|respondent|nominee|partner|contact|neighbou?r|caller|callee"
    r"|sender|receiver|buyer|seller|winner|loser|predator|prey|gene|protein|regulator|character|account|item"
    r"|country|city|page|(?:ex|im)porter|lender|borrower|parent|child)s?(?:id|name)?"
)
_PAIR = re.compile(r"u v|i j|s t|(\w{3,})a \1b|(\w{2,})1 (?:\2)2|(\w{3,})0 (?:\3)1|(\w{3,})[eo]r \4ee")
_TIME = re.compile(
    r"t|ts|when|onset|terminus|wave|period|created|(?:unix|date)?time(?:stamp)?|date|day|month|year"
)
_RELATION = re.compile(r"(?:edge)?(?:type|kind|label)|rel|relation\w*|predicate|interaction(?:type)?|layer")
_DIRECTED = r"(?:directed|dirig[ei]\w*|gerichtet\w?|orient(?:at|ad|e)\w*|diretto|direcionad\w|направленн\w+)"
_UNDIRECTED = rf"(?:un|non?|nao|nicht|не){_DIRECTED}|mutual|bidirect\w+|both|twoway|[無无]向的?"

DATE = re.compile(
    r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d"
    r"|\d\d?:\d\d(?::\d\d)?)(?:[ T].*)?"
)
YES_OR_NO = dict.fromkeys(("1", "1.0", "true", "yes", "wahr", "vrai", "ja", "oui"), True)
YES_OR_NO |= dict.fromkeys(("0", "0.0", "false", "no", "falsch", "faux", "nein", "non"), False)
YES_OR_NO |= {"y": True, "n": False}


def plain(name: str) -> str:
    """A name without its case, punctuation and unit.

    >>> plain("Edge_Weight (%)")
    'edgeweight'
    """
    return re.sub(r"\([^()]*\)|\[[^\[\]]*\]|[\W_]", "", unicodedata.normalize("NFKC", name[:100]).casefold())


def find_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """Where the source and the target are, if both are named.

    >>> find_ends(["weight", "ToNodeId", "From node"])
    (2, 1)
    """
    stems = [
        re.sub(r"^(?:edge|node)(?=...)|(?<=..)(?:node|vertex|user)?(?:id|name)?$", "", plain(n))
        for n in names
    ]
    source, target = _first(stems, _SOURCES), _first(stems, _TARGETS)
    return None if source is None or target is None else (source, target)


def find_weight(names: Sequence[str]) -> int | None:
    """Where the weight is: the best of the usual spellings, else any name that speaks of one."""
    stems = [plain(name) for name in names]
    exact = _first(stems, _WEIGHTS)
    if exact is not None:
        return exact
    return next((i for i, stem in enumerate(stems) if re.search("weight|probab|prob$", stem)), None)


def names_nodes(name: str) -> bool:
    """Whether a header speaks of people or other nodes, as "userId" and "best friend" do."""
    return any(map(_NODE_WORD.fullmatch, _words(name)))


def names_a_time(name: str) -> bool:
    words = _words(name)
    return any(_TIME.fullmatch(word) and (len(word) > 2 or len(words) == 1) for word in words)


def names_a_relation(name: str) -> bool:
    return _RELATION.fullmatch(plain(name)) is not None


def names_a_pair(first: str, second: str) -> bool:
    """As "u" and "v" do, "Gene A" and "Gene B", or "employer" and "employee"."""
    return _PAIR.fullmatch(f"{plain(first)} {plain(second)}") is not None


def are_placeholders(names: Sequence[str]) -> bool:
    """Whether these are the names that pandas, R or a spreadsheet gives to columns that have none.

    >>> are_placeholders(["", "V1", "V2"]), are_placeholders(["0", "1"]), are_placeholders(["1", "2"])
    (True, True, False)
    """
    given = [plain(name) for name in names if name]
    series = [("", 0), ("c", 0), *((stem, 1) for stem in ("v", "x", "var", "col", "column", "field"))]
    return len(given) > 1 and any(
        all(name == f"{stem}{i}" for i, name in enumerate(given, start)) for stem, start in series
    )


def direction_in(name: str, value: str) -> bool | None:
    """Whether an edge with this value under this name is directed. None if the value does not say.

    >>> direction_in("Type", "Non dirigé"), direction_in("directed", "TRUE"), direction_in("Type", "pp")
    (False, True, None)
    """
    if plain(name) in ("directed", "undirected") and (answer := YES_OR_NO.get(value.casefold())) is not None:
        return answer == (plain(name) == "directed")
    word = plain(unicodedata.normalize("NFKD", value[:100]).translate({0x301: None, 0x303: None}))
    if re.fullmatch(_UNDIRECTED, word):
        return False
    return True if re.fullmatch(_DIRECTED + "|oneway|有向的?", word) else None


def _words(name: str) -> list[str]:
    return [word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+", name[:100])]


def find(names: Sequence[str], *spellings: str) -> int | None:
    return _first([plain(name) for name in names], spellings)


def _first(stems: list[str], spellings: Sequence[str]) -> int | None:
    return next((stems.index(spelling) for spelling in spellings if spelling in stems), None)
