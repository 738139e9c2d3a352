"""The paper's Table 1, beside the slopes that we measure on its six families of graphs."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache

import altair as alt
from markupsafe import Markup

from ltviz.draw import controls
from ltviz.draw.charts import SHORT_NUMBERS, Chart, Spec, spec
from ltviz.draw.colours import BELIEF, GUIDE
from ltviz.draw.markup import Child, aside, columns, html, joined, table, tag
from ltviz.draw.parts import card, progress
from ltviz.draw.symbols import formula
from ltviz.reels.reel import Experiment, Picture, Position, Reel
from ltviz.scenario.model import Scenario, Scene
from ltviz.theory.families import SIZES, TABLE1, VERDICTS, Measured, Order, Series, measure

_HEADER = ("graph", "$D$, slope", "$γ(G)$, slope", "LT-LinUCB, slope", "IMLinUCB", "CUCB")
_QUANTITIES = {"D": "$D$", "γ(G)": "$γ(G)$", "Regret's γ(G) D n √m": "Regret's $γ(G)$ $D$ $n$ √$m$"}
_LINUCB_IN_T, _CUCB_IN_T = "√T ln T", "√(T ln T)"


class Table1(Reel):
    def __init__(self, scenario: Scenario, scene: Scene) -> None:
        super().__init__(scenario, scene)
        self.measuring: Experiment[dict[str, Measured]] = self.share(
            Experiment, _measure, scenario.family, scenario.n_seeds, scenario.two_way
        )

    def draw(self, position: Position) -> Picture:
        measured, family = self.measuring.latest, self.scenario.family
        row, charts, panels = measured[family], [], []
        quantities = dict(zip(_QUANTITIES, (row.diameter, row.gamma, row.lt_linucb), strict=True))
        for i, (name, series) in enumerate(quantities.items()):
            charts.append(self._chart(f"growth-{i}", name, series))
            title = tag("b", formula(_QUANTITIES[name])), " ", _finding(series)
            panels.append([tag("p", title, data_part=f"growth-{i}"), charts[-1].slot])
        departures = dict.fromkeys(each.verdict for each in quantities.values() if each.verdict != "agrees")
        said = " ".join(f"{verdict.capitalize()}: {VERDICTS[verdict]}" for verdict in departures)
        note = aside(said or f"On the {family}, every slope agrees with the printed order.")
        orders = card(self._table(measured), note, part="table1")
        markup = [columns([1, 1, 1], *panels), orders, progress(len(measured) / len(TABLE1))]
        return Picture(joined(markup), embeds=charts)

    def _chart(self, name: str, label: str, series: Series) -> Chart:
        rows = [
            {"n": n, "measured": value, "printed": printed, "kind": "exact" if exact else "upper bound"}
            for n, value, printed, exact in zip(
                SIZES, series.values, series.reference, series.exact, strict=True
            )
        ]
        ways = "both ways" if self.scenario.two_way else "one way"
        caption = [
            f"The family “{self.scenario.family}”, with K = {self.scenario.n_seeds} and edges going {ways}.",
            "Marks are our measurements. Dashes show the order in Table 1.",
        ]
        return Chart(name, label, _growth_spec(), rows, caption)

    def _table(self, measured: Mapping[str, Measured]) -> Markup:
        def cells(family: str) -> list[Child]:
            row, printed = measured[family], TABLE1[family]
            chosen = family == self.scenario.family
            return [
                tag("b", f"▸ {family}") if chosen else controls.link(family, family=family),
                _checked(row.diameter),
                _checked(row.gamma),
                _checked(row.lt_linucb, _LINUCB_IN_T),
                _order(printed.imlinucb, _LINUCB_IN_T),
                _order(printed.cucb, _CUCB_IN_T),
            ]

        rows = (cells(family) for family in TABLE1 if family in measured)
        return table(map(formula, _HEADER), rows, class_="figures unbroken")


def _measure(charted: str, n_seeds: int, two_way: bool) -> Iterator[dict[str, Measured]]:
    found = {}
    for family in dict.fromkeys([charted, *TABLE1]):
        found[family] = measure(family, n_seeds, two_way=two_way)
        yield found


def _finding(series: Series) -> Markup:
    if series.exponent is None:
        return joined("has too few exact values to fit")
    return html("grows like n<sup>{}</sup>: {}", f"{series.exponent:z.2f}", series.verdict)


def _checked(series: Series, times: str = "") -> Markup:
    """A printed order with our slope. No slope at small n can show that an order fails."""
    slope = "not fitted" if series.exponent is None else f"{series.exponent:z.2f}"
    remark = f"✓ {slope}" if series.verdict == "agrees" else tag("b", f"{slope}, {series.verdict}")
    return joined([_order(series.order, times), "\u2003", remark])


def _order(order: Order, times: str = "") -> Markup:
    """
    >>> print(_order(Order(1.25, root_k=True)), _order(Order(0)))
    <var>O(n<sup>5/4</sup> √K)</var> <var>O(1)</var>
    """
    power = {0.0: "", 1.0: "n"}.get(order.power, html("n<sup>{}</sup>", Fraction(order.power)))
    factors = [power, "log n" * order.log_n, "√K" * order.root_k, times]
    return html("<var>O({})</var>", Markup(" ").join(filter(None, factors)) or 1)


@cache
def _growth_spec() -> Spec:
    logarithmic = alt.Scale(type="log", nice=False, padding=10)
    base = alt.Chart().encode(alt.X("n:Q", title="nodes n", scale=logarithmic, axis=alt.Axis(values=SIZES)))
    axis = alt.Axis(tickCount=3, labelExpr=SHORT_NUMBERS, grid=False, labelOverlap=True)
    printed = base.mark_line(color=GUIDE, strokeDash=[6, 4]).encode(
        alt.Y("printed:Q", title=None, scale=logarithmic, axis=axis)
    )
    shapes = alt.Scale(domain=["exact", "upper bound"], range=["circle", "triangle-down"])
    measured = base.mark_point(color=BELIEF, filled=True, size=80, opacity=1).encode(
        y="measured:Q",
        shape=alt.Shape("kind:N", scale=shapes, legend=alt.Legend(symbolSize=80, rowPadding=2)),
        tooltip=["n:Q", alt.Tooltip("measured:Q", format=",.4~r"), "kind:N"],
    )
    return spec(printed + measured, "Measurements against the printed order, as n grows", (395, 180), left=48)
