"""Charts are read back as a viewer reads them: each point against the printed ticks."""

import re
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import ltviz
from ltviz.draw import axes
from ltviz.draw.files import on_paper, svg_file
from ltviz.draw.old_race_charts import error_chart, regret_chart, seeds_chart, spread_chart
from ltviz.draw.old_standings import summary
from ltviz.learners.study import seed_shares

LEARNERS = {"OIM-ETC": ltviz.OIMETC(), "Random seeds": ltviz.RandomSeeds()}


def number(label):
    return float(label.replace("−", "-").replace("k", "e3").replace("M", "e6"))


def ticks(drawing, axis):
    return {tick.text: float(tick.get(axis)) for tick in drawing.find(f".//*[@class='{axis}-ticks']")}


def reader(drawing, axis, warp=float):
    labelled = ticks(drawing, axis)
    return np.poly1d(np.polyfit(list(labelled.values()), [warp(number(label)) for label in labelled], 1))


def curves(drawing):
    return [
        np.array([point.split(",") for point in curve.get("points").split()], float).reshape(-1, 2).T
        for curve in drawing.findall(".//*[@class='curve']")
    ]


@pytest.fixture(scope="module")
def rows():
    return summary(ltviz.compare(ltviz.example("rivals"), LEARNERS, horizon=3000, rngs=range(3)))


def test_regret_curves_and_bands_read_as_their_rows(rows):
    drawing = on_paper(regret_chart(rows, list(LEARNERS), 3000).file())
    x, y = reader(drawing, "x"), reader(drawing, "y")
    for label, (across, down), band in zip(LEARNERS, curves(drawing), drawing.iter("polygon"), strict=True):
        own = rows[rows["learner"] == label]
        assert x(across) == pytest.approx(own["round"], abs=1)
        assert y(down) == pytest.approx(own["regret"], abs=rows["high"].max() / 2000)
        rim = y([float(point.split(",")[1]) for point in band.get("points").split()])
        assert rim == pytest.approx([*own["low"], *own["high"][::-1]], abs=rows["high"].max() / 2000)


def test_bounds_make_the_axes_logarithmic_and_keep_negative_regret():
    regret = [0.0, -5.0, -400.0]
    rows = pd.DataFrame(
        {"learner": "x", "round": [1, 30, 900], "regret": regret, "low": regret, "high": regret}
    )
    bounds = pd.DataFrame({"learner": "bound", "round": [1, 30, 900], "regret": [7, 4e6, np.inf]})
    drawing = on_paper(regret_chart(rows, ["x"], 900, bounds=bounds).file())

    def warp(value):
        return np.sign(value) * np.log10(1 + np.abs(value))

    (across, measured), (_, allowed) = curves(drawing)
    assert 10 ** reader(drawing, "x", np.log10)(across) == pytest.approx([1, 30, 900], rel=0.002)
    assert reader(drawing, "y", warp)([*measured, *allowed]) == pytest.approx(
        warp([*regret, 7, 4e6]), abs=0.003
    )


def test_spread_is_drawn_against_opt_and_a_learner_without_an_estimate_has_no_error(rows):
    drawing = on_paper(spread_chart(rows, list(LEARNERS), 3000, 3.3, None).file())
    y, last = reader(drawing, "y"), rows.iloc[-1]
    assert y(float(next(drawing.iter("line")).get("y1"))) == pytest.approx(3.3, abs=0.002)
    drawn = [y(down[-1]) for _, down in curves(drawing)[-2:]]
    assert drawn == pytest.approx([last.realised_spread, last.spread], abs=0.002)
    errors = curves(on_paper(error_chart(rows, list(LEARNERS), 3000).file()))
    assert [len(down) for _, down in errors] == [len(rows) // 2, 0]


def test_the_seeds_chart_shows_the_commit_and_keeps_names_as_text():
    run = ltviz.Run(ltviz.Graph([("<b>&", "y", 0.9)]), ltviz.OIMETC(budget=10), horizon=100)
    run.advance()
    plot = seeds_chart(seed_shares(run, list(range(0, 101, 10)), most_nodes=12), 100)
    drawing = on_paper(plot.file())
    x, rows, boxes = reader(drawing, "x"), ticks(drawing, "y"), []
    for box in drawing.findall(".//rect[title]"):
        left, top, width, height = (float(box.get(name)) for name in ("x", "y", "width", "height"))
        (name,) = (name for name, down in rows.items() if top < down < top + height)
        boxes.append((name, round(x(left)), round(x(left + width)), box[0].text))
    assert ("<b>&", 20, 100, "<b>&: 100%") in boxes
    assert max(stop for name, _, stop, _ in boxes if name == "y") == 20
    assert "<b>&" in ElementTree.fromstring(svg_file(plot.file())).itertext()


def test_a_race_that_has_not_begun_has_empty_charts(rows):
    none, labels = rows[:0], list(LEARNERS)
    for plot in (
        regret_chart(none, labels, 1),
        spread_chart(none, labels, 1, 2.0, None),
        error_chart(none, labels, 1),
    ):
        drawing = on_paper(plot.file())
        assert {curve.size for curve in curves(drawing)} == {0}
        assert not re.search(r"\bnan\b", plot.picture())


def test_a_linear_axis_holds_its_values_under_a_few_distinct_ticks():
    rng = np.random.default_rng(0)
    for size in 10 ** rng.uniform(-2, 8, 300):
        low, high = size * rng.uniform(-1, 0.8), size
        axis = axes.linear("", low, high)
        assert axis.low <= low < high <= axis.high
        assert 3 <= len(axis.ticks) <= 8
        assert [number(label) for label in axis.ticks.values()] == pytest.approx(list(axis.ticks))
