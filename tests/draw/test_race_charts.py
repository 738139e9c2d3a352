"""Charts are drawn by Vega, and read back as a viewer reads them: each point against the printed ticks."""

import re
from itertools import product

import numpy as np
import pytest
import vl_convert

import ltviz
from ltviz.draw.charts import Chart
from ltviz.draw.race_charts import regret_spec
from ltviz.reels.regret import Regret
from tests.reels.support import drawn, reel_on


def numbers(text):
    return np.array(re.findall(r"-?[\d.]+(?:e-?\d+)?", text), float)


def marks(drawing, kind):
    groups = (g for g in drawing.iter("g") if f"{kind} role-mark" in g.get("class", ""))
    return [mark for group in groups for mark in group]


def ticks(drawing, axis):
    """{label: place} of the x axis, 0, or of the y axis, 1."""
    labels = [g for g in drawing.iter("g") if "role-axis-label" in g.get("class", "")][axis]
    baseline = 4 * axis
    return {label.text: numbers(label.get("transform"))[axis] - baseline for label in labels}


def reader(drawing, axis, warp=float):
    labelled = ticks(drawing, axis)
    values = [warp(float(t.replace("−", "-").replace("k", "e3").replace("M", "e6"))) for t in labelled]
    return np.poly1d(np.polyfit(list(labelled.values()), values, 1))


def curves(drawing, kind="mark-line"):
    return [numbers(path.get("d", "")).reshape(-1, 2).T for path in marks(drawing, kind)]


def charts(t, graph="rivals", **changes):
    changes = {"horizon": 3000, "racers": ["etc", "random"], **changes}
    return reel_on(Regret, graph, **changes).finished(t).embeds


def test_regret_curves_and_bands_read_as_compare_s_table():
    learners = {"OIM-ETC": ltviz.OIMETC(), "Random seeds": ltviz.RandomSeeds()}
    table = ltviz.compare(ltviz.example("rivals"), learners, horizon=3000, rngs=range(3))
    table = table[["learner", "round", "regret"]].copy()
    for label, rng in product(learners, range(3)):  # The curves also pass through OIM-ETC's commit.
        run = ltviz.Run(ltviz.example("rivals"), learners[label], horizon=3000, rng=rng)
        run.advance(440)
        table.loc[len(table)] = label, 440, run.regret[-1]
    drawing = drawn(charts(3000)[0])
    x, y, close = reader(drawing, 0), reader(drawing, 1), table["regret"].max() / 500
    for label, (across, down), band in zip(
        learners, curves(drawing), curves(drawing, "mark-area"), strict=True
    ):
        regret = table[table["learner"] == label].groupby("round")["regret"]
        assert x(across) == pytest.approx(regret.mean().index, abs=1)
        assert y(down) == pytest.approx(regret.mean().to_numpy(), abs=close)
        assert y(band[1]) == pytest.approx([*regret.min(), *regret.max()[::-1]], abs=close)


@pytest.mark.parametrize("t", [30, 300, 3000])
def test_the_axes_grow_with_the_race_and_the_commit_is_not_given_away(t):
    chart = charts(t)[0]
    drawing = drawn(chart)
    assert curves(drawing)[0][0].max() == pytest.approx(chart.spec["width"])
    assert min(down.min() for _, down in curves(drawing)) < chart.spec["height"] / 2
    assert ("ETC commits" in "".join(drawing.itertext())) == (t == 3000)


def test_bounds_make_the_axes_logarithmic_and_keep_negative_regret():
    regret = {1: 0.0, 30: -5.0, 900: -400.0}
    rows = [{"learner": "x", "round": t, "regret": r, "low": r, "high": r} for t, r in regret.items()]
    rows += [{"learner": "bound", "round": t, "regret": r} for t, r in {1: 7, 30: 4e6, 900: np.inf}.items()]
    drawing = drawn(Chart("", "", regret_spec(("x",), bounds=("bound",)), rows))

    def warp(value):
        return np.sign(value) * np.log10(1 + np.abs(value))

    (across, measured), (_, allowed) = curves(drawing)
    assert 10 ** reader(drawing, 0, np.log10)(across) == pytest.approx([1, 30, 900], rel=0.002)
    assert reader(drawing, 1, warp)([*measured, *allowed]) == pytest.approx(
        warp([*regret.values(), 7, 4e6]), abs=0.003
    )


def test_spread_is_drawn_against_opt_and_a_learner_without_an_estimate_has_no_error():
    chart = charts(3000)[1]
    drawing, last = drawn(chart), chart.rows[-1]
    y, opt = reader(drawing, 1), ltviz.best_seeds(ltviz.example("rivals"), 1).value
    assert y(numbers(marks(drawing, "mark-rule")[0].get("transform"))[1]) == pytest.approx(opt, abs=0.002)
    assert [y(down[-1]) for _, down in curves(drawing)[1::2]] == pytest.approx(
        [last["realised"], last["spread"]], abs=0.002
    )
    errors = charts(3000, chart="error")[1]
    assert [len(down) for _, down in curves(drawn(errors)) if len(down)] == [len(errors.rows) // 2]


def test_the_seeds_chart_shows_the_commit_and_keeps_names_as_text():
    graph = ltviz.Graph([("<b>&", "y", 0.9)])
    chart = charts(200, graph, horizon=200, racers=["etc"], budget=10, chart="seeds")[1]
    assert {row["share"] for row in chart.rows if row["node"] == "<b>&" and row["round"] >= 20} == {1}
    assert max(row["stop"] for row in chart.rows if row["node"] == "y" and row["share"]) == 20
    assert list(ticks(drawn(chart), 1)) == ["<b>&", "y"]


@pytest.mark.parametrize("kind", ["spread", "seeds", "error"])
def test_a_race_that_has_not_begun_has_empty_charts(kind):
    for chart in charts(0, chart=kind):
        drawing = drawn(chart)
        assert "round t" in drawing.itertext()
        assert "NaN" not in "".join(drawing.itertext())
        assert not curves(drawing)


@pytest.mark.parametrize("chart", ["spread", "seeds", "error"])
def test_layers_agree_on_their_scales(chart, capfd):
    for each in charts(30, chart=chart, bounds=chart == "error"):
        vl_convert.vegalite_to_vega(each.spec, show_warnings=True)
    assert "Conflicting" not in "".join(capfd.readouterr())
