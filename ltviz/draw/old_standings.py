"""A race between learners: its readings in summary, and its standings."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
from markupsafe import Markup

from ltviz.draw.markup import joined, name_set, shortened, table, tag
from ltviz.draw.strokes import strokes
from ltviz.learners.run import Run
from ltviz.learners.study import Trial

_AVERAGED = ("regret", "spread", "realised_spread", "error")


def summary(readings: pd.DataFrame) -> pd.DataFrame:
    """The mean over the repetitions, with the lowest and the highest regret."""
    # Every trial has the same rounds, so plain arrays do it, and sooner than a groupby.
    learners, rounds = readings["learner"].unique(), readings["round"].unique()
    size = len(learners), len(readings) // max(1, len(learners) * len(rounds)), len(rounds)
    values = {name: readings[name].to_numpy(float).reshape(size) for name in _AVERAGED}
    return pd.DataFrame(
        {
            "learner": np.repeat(learners, len(rounds)),
            "round": np.tile(rounds, len(learners)).astype(int),
            **{name: (value.sum(axis=1) / max(1, size[1])).ravel() for name, value in values.items()},
            "low": values["regret"].min(axis=1, initial=np.inf).ravel(),
            "high": values["regret"].max(axis=1, initial=-np.inf).ravel(),
        }
    )


def standings(trials: Sequence[Trial], rows: pd.DataFrame, t: int) -> Markup:
    """Each learner after t rounds. The seeds are those of its first repetition."""
    firsts = [trial for trial in trials if trial.rng == trials[0].rng]
    now = {rows["learner"].iat[i]: rows.iloc[i] for i in np.flatnonzero(rows["round"].to_numpy() == t)}
    runs = len(trials) // len(firsts)
    header = ["", "regret", *[f"band: {runs} runs"] * (runs > 1), "spread lately", "seeds now"]

    def cells(key: Markup, trial: Trial) -> Iterator[str]:
        yield key
        if (row := now.get(trial.label)) is None:
            yield from "–" * (len(header) - 1)
            return
        yield tag("b", f"{row.regret:z,.0f}")
        if runs > 1:
            yield f"{row.low:z,.0f} to {row.high:z,.0f}"
        yield f"{row.spread:.2f}"
        yield name_set([shortened(v, 10) for v in trial.run.seeds(t)], most=3)

    body = table(header, map(cells, line_keys([trial.label for trial in firsts]), firsts))
    return tag("div", body, tag("p", scoring(trials[0].run), class_="aside"), class_="card")


def line_keys(labels: Sequence[str]) -> Iterator[Markup]:
    """Each label, after a piece of its curve."""
    for label, stroke in strokes(labels).items():
        yield joined([tag("svg", stroke.sample, class_="sample"), label])


def scoring(run: Run) -> str:
    """What regret is measured against, and whether it is exact."""
    best = run.optimum
    found = f"Opt = {best.value:.2f}, for the seeds {name_set([shortened(v) for v in best.seeds])}"
    how = (
        "found by trying every set."
        if best.method == "exhaustive"
        else f"found by {best.method}: a learner may beat it."
    )
    if best.exact:
        return f"{found}, {how} Expected spreads{', and so regrets,' * run._regret_is_exact} are exact."
    error = run._judge.table.stderr(best.value)
    return (
        f"{found}, {how} Expected spreads, and so regrets, are sampled (standard error of Opt {error:.2g})."
    )
