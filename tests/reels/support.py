"""Reels are values: tests make one from a scenario, and read its pictures."""

import ast
import json
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import vl_convert

from ltviz.reels.encoding import to_json
from ltviz.scenario.model import Scenario, new_scene


def reel_on(kind, graph, scenario=None, **changes):
    """On an example's name or on a graph. `changes` are fields of the scenario or of the scene."""
    scenario, key = scenario or Scenario(), graph if isinstance(graph, str) else "own"
    scenario = (scenario if key == graph else scenario.with_own(new_scene(graph))).with_plain(
        key, json.loads(json.dumps(changes))
    )
    return kind(scenario, scenario.scene(key))


def text_of(markup):
    pieces, parser = [], HTMLParser()
    parser.handle_data = pieces.append
    parser.feed(str(markup))
    return "".join(pieces)


def offers(picture):
    """The changes that the picture's buttons make, by their labels."""
    found = re.findall(r'<button[^>]* data-set="([^"]*)"[^>]*>(.*?)</button>', picture.markup)
    return {text_of(label): json.loads(text_of(changes)) for changes, label in found}


def exported(picture, label):
    (export,) = (export for export in picture.all_exports if export.label == label)
    return export.make()


def executed(code):
    """A snippet's variables, and the arguments of each print."""
    names = [node.attr for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Attribute)]
    assert not [name for name in names if name.startswith("_")]
    printed = []
    exec(code, found := {"print": lambda *values: printed.append(values)})
    return found, printed


def drawn(chart):
    """The chart as Vega draws it."""
    spec = json.loads(to_json({**chart.spec, "datasets": {"rows": chart.rows}}))
    return ElementTree.fromstring(re.sub(r' xmlns="[^"]*"', "", vl_convert.vegalite_to_svg(spec)))


def part_text(picture, name):
    """The words of the picture's element with this `data-part`."""
    return "".join(parsed(picture).find(f".//*[@data-part='{name}']").itertext())


def parsed(picture):
    markup = re.sub(r' xmlns="[^"]*"', "", str(picture.markup)).replace("<br>", "<br/>")
    return ElementTree.fromstring(f"<div>{markup}</div>")
