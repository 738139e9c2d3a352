"""A race in words and figures: who leads, by how much, and how sure that is."""

from collections.abc import Iterator

from markupsafe import Markup

from ltviz.draw.markup import Child, aside, html, margin, name_set, table, tag
from ltviz.draw.strokes import line_keys
from ltviz.draw.symbols import prose
from ltviz.learners.standings import leaders, mean_regret
from ltviz.oracles.offline import BestSeeds
from ltviz.reels.race import Race


def standings(race: Race, t: int, more: dict[str, Child] | None = None) -> Markup:
    """Each learner after t rounds. `more` adds a cell to its row."""
    runs = len(race.rngs)
    seeds = "seeds, run 1" if runs > 1 else "seeds now"
    header = ["", "regret", *[f"band: {runs} runs"] * (runs > 1), "spread lately", seeds]

    def cells(label: str, key: Markup) -> Iterator[Child]:
        yield key
        if (failed := race.failure(label, t)) or not t:
            yield from ["failed" if failed else "–", *"–" * (len(header) - 2)]
            return
        readings = race.readings(label, t)
        mean, stderr, _ = mean_regret(readings)
        yield [tag("b", f"{mean:z,.0f}"), f" {margin(stderr)}" if stderr else None]
        if runs > 1:
            yield f"{min(r.regret for r in readings):z,.0f} to {max(r.regret for r in readings):z,.0f}"
        yield f"{sum(reading.spread for reading in readings) / runs:.2f}"
        yield name_set(race.first_run(label).seeds(t), 3, 14)

    rows = (
        [*cells(label, key), *([] if more is None else [more.get(label)])]
        for label, key in zip(race.labels, line_keys(race.labels), strict=True)
    )
    body = table([*header, *[""] * (more is not None)], rows)
    note = aside(prose(scoring(race.optimum, race.eta)))
    return tag("div", body, note, class_="card standings", data_part="standings")


def verdict(race: Race, t: int) -> Markup:
    """Names no winner inside the errors."""
    if not t or len(race.racing(t)) < 2:
        return Markup("")
    first, *level = leaders({label: race.readings(label, t) for label in race.racing(t)})
    if not level:
        return html("So far <b>{}</b> has lost least.", first)
    others = " and others" * (len(level) > 1)
    return html("<b>Too close to call</b> between {} and {}{}.", first, level[0], others)


def scoring(best: BestSeeds, eta: float = 1) -> str:
    """What regret is measured against, and whether it is exact."""
    found = f"Opt = {best.value:.2f}" if best.exact else f"Opt ≈ {best.value:.2f} ± {best.stderr:.2g}"
    found += f", for the seeds {name_set(best.seeds, 6, 14)}"
    tried = best.method == "exhaustive"
    if tried and best.exact:
        how = "found by trying every set. Expected spreads, and so regrets, are exact."
    elif best.exact:
        how = f"found by {best.method}: a learner may beat it. Expected spreads are exact."
    else:
        method = "trying every set on samples" if tried else best.method
        how = f"found by {method}: a learner may beat it. "
        how += "Spreads, and so regrets, are sampled (± one standard error)."
    return f"{found}, {how}" + ("" if eta == 1 else f" All regrets are against η·Opt, with η = {eta:.3g}.")
