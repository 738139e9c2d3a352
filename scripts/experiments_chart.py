"""Remakes the chart of regret on the authors' four experiments: `python -m scripts.experiments_chart`."""

import altair as alt

import ltviz
from benchmarks.bench_learners import AUTHORS
from benchmarks.measure import graph_file
from ltviz.draw.charts import series
from ltviz.paths import APP

TARGET = APP / "docs" / "images" / "experiments.svg"


def panel(name: str, n_seeds: int, horizon: int) -> alt.LayerChart:
    learners = {
        "LT-LinUCB, Theorem 2's radius": ltviz.LTLinUCB(n_seeds),
        "LT-LinUCB, tight radius (ours)": ltviz.LTLinUCB(n_seeds, radius="tight"),
        "OIM-ETC": ltviz.OIMETC(n_seeds),
        "Random seeds": ltviz.RandomSeeds(n_seeds),
    }
    graph = ltviz.load_graph(graph_file(f"authors/{name}.graphml"))
    readings = ltviz.compare(graph, learners, horizon=horizon, rngs=range(5))
    regrets = readings.groupby(["learner", "round"], sort=False)["regret"]
    rows = regrets.agg(regret="mean", low="min", high="max").reset_index()
    lines = series("learner", list(learners))
    x = alt.X("round:Q", title="round t", axis=alt.Axis(tickCount=4))
    base = alt.Chart(rows, title=f"{name}, K = {n_seeds}", width=300, height=190).encode(
        x=x, color=lines["color"]
    )
    curves = base.mark_line().encode(y=alt.Y("regret:Q", title="cumulative regret"), **lines)
    return curves + base.mark_area(opacity=0.2).encode(y="low:Q", y2="high:Q")


if __name__ == "__main__":
    panels = [panel(name, *settings) for name, settings in AUTHORS.items()]
    chart = alt.concat(*panels, columns=2)
    chart.configure_legend(orient="bottom", title=None, labelLimit=300, symbolOpacity=1, symbolSize=400).save(
        TARGET
    )
