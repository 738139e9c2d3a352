import base64
import gzip
import json
import random
import zlib
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from types import NoneType, UnionType
from typing import Annotated, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np
import pytest

import ltviz
from ltviz import Graph, InputError
from ltviz.graph.diameter import Diameter
from ltviz.graph.examples import EXAMPLES
from ltviz.learners.judge import judge
from ltviz.scenario import links, saving
from ltviz.scenario.fields import IN_GRAPH, Between, OneOf
from ltviz.scenario.model import OWN, Scenario, Scene, new_scene
from tests.support import ROOT

SAVED = ROOT / "tests" / "reference" / "saved"
DRAWN = Graph(
    [
        ("Łódź", "東京", 0.1 + 0.2),
        ("</script>", "東京", 1 / 3),
        ("東京", "007", 5e-324),
        ("007", "Łódź", 0.0),
    ],
    nodes=["alone", "東京", "007"],
    name='my "graph"',
    positions={"alone": (0.1, -2), "007": (1e-9, 3)},
    notes=["Drawn by hand."],
)


def by_file(scenario):
    return saving.from_file(saving.to_file(scenario))


def by_link(scenario):
    return links.from_fragment(links.link_path("diffusion", scenario).partition("#")[2])


def own(graph):
    return Scenario().with_own(new_scene(graph))


def edited(change):
    saved = json.loads(saving.to_file(own(DRAWN)))
    scene = saved["scenario"]["scenes"][OWN]
    change(saved, saved["scenario"], scene, scene["graph"])
    return json.dumps(saved).encode()


def samples(kind, rules=()):
    """Values of every shape that a declaration allows."""
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return samples(arguments[0], rules + arguments[1:])
    if origin in (Union, UnionType):
        return [value for member in arguments for value in samples(member, rules)]
    if origin is Literal:
        return list(arguments)
    if origin is tuple and ... in arguments:
        return [tuple(samples(arguments[0], rules)), ()]
    if origin is tuple:
        return [tuple(samples(member, rules)[0] for member in arguments)]
    if origin in (Mapping, dict):
        return [{samples(arguments[0], rules)[-1]: item} for item in samples(arguments[1], rules)]
    if is_dataclass(kind):
        kinds = get_type_hints(kind, include_extras=True)
        return [kind(**{field.name: samples(kinds[field.name])[0] for field in fields(kind)})]
    if kind is str:
        choices = [list(rule.choices) for rule in rules if isinstance(rule, OneOf)]
        return choices[0] if choices else list(DRAWN.nodes) if IN_GRAPH in rules else ["Łódź <b>", ""]
    if kind in (int, float):
        span = next((rule for rule in rules if isinstance(rule, Between)), Between(-9, 9))
        numbers = map(kind, (span.least + (span.most - span.least) / 3, span.least, span.most))
        return [number for number in numbers if number in span]
    return {bool: [True, False], NoneType: [None], Graph: [DRAWN]}[kind]


@pytest.mark.parametrize("trip", [by_file, by_link])
@pytest.mark.parametrize(
    ("owner", "name"), [(owner, field.name) for owner in (Scenario, Scene) for field in fields(owner)]
)
def test_every_field_comes_back(trip, owner, name):
    values = samples(get_type_hints(owner, include_extras=True)[name])
    assert values
    for value in values:
        changes = {name: value}
        before = own(DRAWN).with_scene(OWN, **changes) if owner is Scene else own(DRAWN)
        before = replace(before, **changes) if owner is Scenario else before
        after = trip(before)
        assert after == before
        assert repr(after) == repr(before)  # True is not 1, and 1.0 is not 1.


@pytest.mark.parametrize("trip", [by_file, by_link])
def test_a_graph_loses_nothing(trip):
    scaled = Graph([(u, "hub", w) for u, w in enumerate(np.random.default_rng(0).random(300).tolist())])
    for graph in (
        DRAWN,
        scaled,
        Graph(DRAWN.edges, name="karate"),
        Graph(DRAWN.edges, name="karate", notes="a"),
    ):
        back = trip(own(graph)).scenes[OWN].graph
        for fact in ("name", "nodes", "edges", "positions", "notes", "diameter", "diameter_is_exact"):
            assert getattr(back, fact) == getattr(graph, fact)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_goes_by_name(name):
    scenario = Scenario(chosen=name).with_scene(name, step=1)
    assert by_link(scenario).scene(name).graph is ltviz.example(name)
    assert b'"edges"' not in saving.to_file(scenario)


def test_the_file_and_the_link_of_version_1_open_for_good():
    """Never write these two files again."""
    link = (SAVED / "version1.link").read_text().strip()
    file = (SAVED / "version1.ltviz.json").read_bytes()
    for scenario in (saving.from_file(file), links.from_fragment(link.partition("#")[2])):
        scene = scenario.scenes[OWN]
        assert (scene.graph, scene.graph.notes, scene.graph.diameter) == (DRAWN, DRAWN.notes, 3)
        assert (scene.seeds, scene.focus, scene.thresholds) == (("Łódź",), "東京", {"東京": 0.25})
        assert (scene.draw, scene.step, scene.round, scene.raced) == (2, 1, 40, 500)
        karate = scenario.scenes["karate"]
        assert (karate.graph.diameter, karate.graph.diameter_is_exact, karate.focus) == (33, False, "5")
        written = json.loads(file)["scenario"]
        for name in written.keys() - {"scenes"}:
            assert json.loads(json.dumps(getattr(scenario, name))) == written[name]


def test_what_an_early_release_saved_keeps_ellipses_on_its_node_and_its_graph():
    saved = json.loads((SAVED / "version1.ltviz.json").read_bytes())
    saved["scenario"]["chosen"] = None
    scenario = saving.from_file(json.dumps(saved).encode())
    assert (scenario.scene("karate").focused, scenario.scene("triangle").round) == (True, 1000)
    assert by_file(scenario) == scenario


def test_a_missing_field_takes_its_default_and_an_unknown_one_is_passed_over():
    data = b'{"format": "ltviz-scenario", "version": 1, "scenario": {"rng": 4, "retired": 1}}'
    assert saving.from_file(data) == Scenario(rng=4)
    assert saving.from_file(data.decode().encode("utf-16")) == Scenario(rng=4)


@pytest.mark.parametrize("trip", [by_file, by_link])
def test_a_saved_d_is_used_and_keeps_its_graph_apart(trip):
    star = Graph([("s", "v", 0.3), *(("s", f"x{i}", 0.5) for i in range(5)), ("x0", "v", 0.3)])
    loose = trip(own(star._with_diameter(Diameter(6, False)))).scenes[OWN].graph
    assert (loose.diameter, loose.diameter_is_exact) == (6, False)
    assert trip(own(star)).scenes[OWN].graph.diameter == 2
    assert ltviz.diffuse(loose, ["s"], thresholds={"v": 1}).tau2("v") == 7
    assert loose != star
    assert loose._digest != star._digest
    assert judge(loose, 1) is not judge(star, 1)


REFUSED = {
    "empty": b" ",
    "not JSON, or is cut short": saving.to_file(own(DRAWN))[:60],
    "not text": b"\x89PNG\xff\xfe",
    "not a saved scenario": b'{"nodes": [], "links": []}',
    "nested too deeply": b"[" * 100_000,
    "thousands of digits": b"9" * 10_000,
    "more than the largest graph": b"[" + b"[]," * 3_000_000,
    "It is cut short": gzip.compress(saving.to_file(own(DRAWN)))[:-20],
    "later release": edited(lambda file, *_: file.update(version=2)),
    "which version": edited(lambda file, *_: file.update(version="1")),
    "holds none": edited(lambda _, scenario, *__: scenario.update(scenes={})),
    "“rng” must be a whole number, not true": edited(lambda _, scenario, *__: scenario.update(rng=True)),
    "“update” must be one of paper, unbiased": edited(lambda _, scenario, *__: scenario.update(update="x")),
    "“delta” must lie in .*, not NaN": edited(lambda _, scenario, *__: scenario.update(delta=np.nan)),
    "own.focus” must name a node": edited(lambda *parts: parts[2].update(focus="nobody")),
    "own.focus” is missing": edited(lambda *parts: parts[2].pop("focus")),
    "thresholds.007” must lie in": edited(lambda *parts: parts[2].update(thresholds={"007": 0})),
    "half of a Unicode": edited(lambda *parts: parts[3].update(name="\ud800")),
    "same name": edited(lambda *parts: parts[3].update(nodes=["a"] * 5)),
    "Edge 1 must be": edited(lambda *parts: parts[3].update(edges=[[0, -1, 0.5]])),
    "negative": edited(lambda *parts: parts[3].update(edges=[[0, 1, -0.5]])),
    "D = 2 does not": edited(lambda *parts: parts[3].update(diameter={"value": 2, "exact": False})),
    "D = 4 does not": edited(lambda *parts: parts[3].update(diameter={"value": 4, "exact": True})),
    "D = 5 does not": edited(lambda *parts: parts[3].update(diameter={"value": 5, "exact": False})),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_file_is_refused_by_cause(cause):
    with pytest.raises(InputError, match=f"^This file cannot be opened.*{cause}"):
        saving.from_file(REFUSED[cause])


def test_any_value_in_any_place_is_opened_or_refused():
    def places(value):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            if isinstance(value[key], dict | list):
                yield from places(value[key])

    saved, refused = json.loads(saving.to_file(own(DRAWN))), 0
    for parent, key in list(places(saved)):
        kept = parent[key]
        for parent[key] in (None, True, -1, 10**400, 0.5, np.inf, "", "\udc00", [], [[]], {}, {"\udc00": {}}):
            try:
                scenario = saving.from_file(json.dumps(saved).encode())
            except InputError as error:
                refused += bool(str(error).encode())
            else:
                assert by_file(scenario) == scenario
        parent[key] = kept
    assert refused > 500


def test_a_damaged_link_never_opens_as_something_else():
    scenario, rng = own(DRAWN), random.Random(0)
    fragment = links.to_fragment(scenario)
    for end in range(len(fragment)):
        with pytest.raises(InputError, match="This link cannot be opened"):
            links.from_fragment(fragment[:end])
    for _ in range(500):
        at = rng.randrange(len(fragment))
        try:
            opened = links.from_fragment(fragment[:at] + rng.choice("Az_.%é ") + fragment[at + 1 :])
        except InputError:
            continue
        assert opened == scenario
    assert links.from_fragment(fragment + ".") == scenario  # As at the end of a sentence.


def test_an_oversized_link_or_file_is_refused(monkeypatch):
    bomb = base64.urlsafe_b64encode(zlib.compress(b" " * 20_000_000)).decode().rstrip("=")
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        links.from_fragment(links.PREFIX + bomb)
    with pytest.raises(InputError, match="longer than 32,000"):
        links.from_fragment(links.PREFIX + "A" * 40_000)
    monkeypatch.setattr(saving, "MOST_BYTES", 2**21)
    with pytest.raises(InputError, match="unpacks to more than 2 MB"):
        saving.from_file(gzip.compress(b" " * 2**22))


@pytest.mark.parametrize("n", [4_000, 20_000])
def test_a_large_graph_is_told_to_use_the_file(n, monkeypatch):
    weights = np.random.default_rng(0).random(n).tolist()
    scenario = own(Graph([(i, i + 1, w) for i, w in enumerate(weights)]))
    with pytest.raises(InputError, match=r"too large for a link\. Download"):
        links.link_path("graph", scenario)
    with pytest.raises(InputError, match=r"too large for a link\. Open"):
        links.from_fragment(links.to_fragment(scenario))
    assert by_link(replace(scenario, chosen="trap")) == Scenario(chosen="trap")

    monkeypatch.setattr(saving, "_MOST_PLAIN_EDGES", 10_000)
    assert (
        saving.to_file(scenario).startswith(b"{")
        == saving.file_suffix(scenario).endswith("json")
        == (n < 10_000)
    )
    assert by_file(scenario) == scenario


def test_the_file_in_the_docs_opens():
    text = (ROOT / "docs" / "sharing.md").read_text(encoding="utf-8")
    scenario = saving.from_file(text.split("```json")[1].split("```")[0].encode())
    assert scenario.cascade(scenario.scene(OWN)).active(1) == {"a", "c"}
