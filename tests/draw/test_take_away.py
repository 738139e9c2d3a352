import shutil
import subprocess
from itertools import pairwise
from xml.etree import ElementTree

import pytest

import ltviz
from ltviz.draw.colours import ACTIVE
from ltviz.draw.files import svg_file
from ltviz.draw.markup import svg, text
from ltviz.draw.tikz import tikz_file
from ltviz.reels.diffusion.figure1 import whole_figure1
from ltviz.scenario.model import Scenario, example_scene

NAMES = ["50%_&", "$x$", "Łódź", "東京", "<b>x</b>", "</script>", r"\end{x}^^5c", "currentColor", "a\n\x00#~"]
SVG = "{http://www.w3.org/2000/svg}"
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="No pdflatex on PATH.")


def chain(names):
    return ltviz.diffuse(ltviz.Graph(pairwise(names), name=names[-1]), names[:1], rng=0)


def of_example(name):
    scene = example_scene(name)
    return whole_figure1(Scenario().cascade(scene), scene.focus_id)


def texts(figure):
    return [element.text for element in ElementTree.fromstring(svg_file(figure)).iter(f"{SVG}text")]


def compiled(figure, folder):
    (folder / "figure.tex").write_text(tikz_file(figure), encoding="ascii")
    command = ["pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "figure.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300, check=False)
    assert done.returncode == 0, done.stdout[-1500:]
    assert "Missing character" not in (folder / "figure.log").read_text(errors="replace")
    return folder / "figure.pdf"


def test_the_svg_is_plain_xml_with_names_as_typed():
    figure = whole_figure1(chain(NAMES), 1)
    assert {*NAMES[:-1], "a\n\ufffd#~"} <= set(texts(figure))
    assert b"var(" not in svg_file(figure)


@pytest.mark.parametrize(("length", "count"), [(2, 2), (7, 7), (15, 15), (30, 15), (300, 5)])
def test_the_figure_runs_from_the_first_step_to_the_last(length, count):
    shown = texts(whole_figure1(chain([f"n{i}" for i in range(length)]), 1))
    steps = [int(label[4:]) for label in shown if label.startswith("τ = ")]
    assert (steps[0], steps[-1], len(set(steps))) == (0, length - 1, count)
    assert any(label.startswith("Drawn: ") for label in shown) == (length == 300)


def test_both_files_colour_the_nodes_that_are_active_at_each_step():
    figure = of_example("figure1")
    active = 1 + 4 + 5 + 6 + 1  # |S_0| to |S_3| in the paper's Figure 1, and the legend's sample.
    assert svg_file(figure).count(ACTIVE.encode()) == active
    assert tikz_file(figure).count(f"fill=ltviz{ACTIVE[1:].upper()}") == active
    assert tikz_file(figure).count("circle[") == figure.count("<circle")


@needs_latex
@pytest.mark.parametrize("name", ["figure1", "florentine", "awkward names"])
def test_the_tikz_compiles(name, tmp_path):
    figure = whole_figure1(chain(NAMES), 1) if name == "awkward names" else of_example(name)
    assert compiled(figure, tmp_path).read_bytes().startswith(b"%PDF")


@needs_latex
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="No pdftotext on PATH.")
def test_latex_prints_names_as_typed_and_survives_every_letter(tmp_path):
    typed = [*NAMES[:2], *NAMES[4:8], '#~"a--b|']
    letters = ["".join(map(chr, range(start, start + 16))) for start in range(0, 0x400, 16)]
    rows = [text(700, 20 + 30 * i, name) for i, name in enumerate([*typed, "東", *letters])]
    pdf = compiled(svg(1400, 2300, "", rows), tmp_path)
    printed = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], text=True).replace(" ", "").split()
    assert printed[: len(typed) + 1] == [*typed, "[U+6771]"]


def test_the_figure_stands_alone():
    shown = texts(of_example("karate"))
    assert any(label.startswith("A cascade on karate, from the seeds {") for label in shown)
    assert {"active by step τ", "its first pushers", "The weights are made up, as 1/in-degree."} <= set(shown)
