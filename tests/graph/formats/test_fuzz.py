"""Damaged files: whatever the damage, the only exception is InputError."""

import bz2
import gzip
import lzma
import random
import re

import pytest

import ltviz
from tests.graph.formats import test_evidence as cases
from tests.graph.formats.samples import MATRIX_MARKET, TEXTS, read, tarred, workbook, zipped

ROUNDS = 300
SEEDS = {
    **{kind: text.encode() for kind, text in TEXTS.items()},
    "Matrix Market": MATRIX_MARKET.encode(),
    "dense Matrix Market": b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n0.5\n0\n",
    "counts": b"3 2\n0 1\n1 2\n",
    "KONECT": b"% bip posweighted\n% 2 2 2\n1 1 0,5\n2 1 3\n",
    "bare matrix": b"0;1;0\n0;0;1\n1;0;0\n",
    "networkx": b"a b {'weight': 0.5}\nb -> c {}\n",
    "Pajek lists": b"*Vertices 2\n*Edgeslist\n1 2\n*Matrix\n0 1\n1 0\n",
}
PIECES = [
    *(bytes([byte]) for byte in b"\"'[]{}<>,;:=\t\n\r #%*-&\\/|.0\x00\xff\xe9"),
    *(
        piece.encode()
        for piece in ("²", "٣", "\u2028", "\xa0", "1e999", "nan", "null", "[]", "{}", '""', "-1")
    ),
    *(b"source", b"weight", b"Total", b"&#xD800;", b"\\ud800", b"9" * 5000, b"->", b",,", b"\n\n"),
]
OVERRIDES = [
    {"directed": False},
    {"header": True},
    {"header": False},
    {"format": "matrix"},
    {"source": "column 2"},
    {"source": 1, "target": 0},
    {"weight": 2, "negative": "drop"},
    {"weight": False},
    *({"format": name} for name in ("edgelist", "adjlist", "sif", "tgf", "gdf", "pajek", "mtx")),
]
NAMES = ["", "", "", "x.gml", "x.json", "x.dot", "x.mtx", "x.graphml", "x.sif", "x.adjlist"]


def damaged(data, rng):
    parts = re.findall(rb"\w+|\W", data)
    for _ in range(rng.choice([1, 1, 2, 3, 8])):
        start = rng.randrange(len(parts) + 1)
        stop = start + rng.choice([0, 1, 1, 1, 2, 5, len(parts)])
        parts[start:stop] = rng.choice([[], [rng.choice(PIECES)], rng.sample(parts, min(2, len(parts)))])
    return b"".join(parts)


def loads(data, name="", **overrides):
    try:
        reading = read(data, name, **overrides)
    except ltviz.InputError:
        return False
    "".join((*reading.graph.nodes, *reading.guesses)).encode()  # A page can show them.
    assert {reading.source, reading.target} <= set(reading.columns)
    return True


@pytest.mark.parametrize("kind", SEEDS)
def test_damaged_text(kind):
    rng = random.Random(kind)
    outcomes = {
        loads(damaged(SEEDS[kind], rng), rng.choice(NAMES), **rng.choice([{}, rng.choice(OVERRIDES)]))
        for _ in range(ROUNDS)
    }
    assert outcomes == {True, False}


@pytest.mark.parametrize("kind", ["HEADERS", "COLUMNS", "TIES", "DIRECTIONS", "LISTS", "MATRICES", "FORMATS"])
def test_damaged_guesswork(kind):
    rng = random.Random(kind)
    texts = [text.replace(" / ", "\n").encode() for text, _, _ in getattr(cases, kind)]
    outcomes = {
        loads(damaged(rng.choice(texts), rng), **rng.choice([{}, rng.choice(OVERRIDES)]))
        for _ in range(ROUNDS)
    }
    assert outcomes == {True, False}


def test_damaged_containers():
    rng, text = random.Random(0), SEEDS["CSV"]
    packed = gzip.compress(text, mtime=0), bz2.compress(text), lzma.compress(text, preset=0)
    for data in (*packed, zipped({"g": text}), tarred({"g": text}), workbook(edges=[("a", "b", 1)])):
        assert not all([loads(damaged(data, rng)) for _ in range(ROUNDS // 5)])  # noqa: C419
