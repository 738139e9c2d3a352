"""Algorithms 1 and 2 in our words, under the paper's line numbers, less some that only close a block."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from markupsafe import Markup

from ltviz.draw.controls import setting
from ltviz.draw.markup import aside, tag
from ltviz.draw.symbols import MEANINGS, formula, symbol
from ltviz.learners.trace import ETCTrace, LinUCBTrace

Listing = Mapping[int, str]
"""A leading space is one level of indentation, *keywords* are bold, and $symbols$ have _subscripts."""

PRINTED: Listing = {
    1: "*given* the graph, $K$, a radius $ρ$, a PairOracle",
    2: "at every node, $M$ ← $I$,  $b$ ← 0,  $ŵ$ ← 0",
    3: "*for* each round $t$",
    4: " $C_v$ ← all $w′$ with ‖$w′$ − $ŵ$‖<sub>$M$</sub> ≤ $ρ$, at every $v$",
    5: " ($S_t$, $w_t$) ← the best seeds and weights in all $C_v$",
    6: " seed $S_t$, and watch the cascade",
    7: " now learn from it:",
    8: " *for* each node $v$",
    9: "  $A$ ← 0,  $y$ ← 0",
    10: "  draw $τ$ uniformly from $τ1$, …, $τ2$ − 1",
    11: "  *if* $v$ turned active at step $τ$ + 1",
    12: "   $A$ ← $χ$($E_τ$($v$)),  $y$ ← 1",
    13: "  *else*",
    14: "   $A$ ← $χ$($E_τ$($v$)),  $y$ ← 0",
    16: "  $M$ += $A$$A$ᵀ,  $b$ += $y$$A$,  $ŵ$ ← $M$⁻¹$b$",
    18: "*end* of the round",
}

UNBIASED: Listing = {
    **{line: code for line, code in PRINTED.items() if line < 9},
    2: "at every node, $G$ ← $V$ ← $M$ ← $I$,  $b$ ← $ŵ$ ← 0",
    9: "  $τ$ ← $τ1$",
    10: "  *while* $τ$ is before $τ2$",
    11: "   $z$ ← $χ$(edges that first push at $τ$)",
    12: "   $y$ ← 1 if $v$ turned active at $τ$ + 1, else 0",
    13: "   $x$ ← $z$ + $y$·$χ$(edges that pushed earlier)",
    14: "   $G$ += $z$$x$ᵀ,  $V$ += $z$$z$ᵀ,  $b$ += $y$$z$",
    15: "   $τ$ ← the next step with a new push",
    16: "  $ŵ$ ← $G$⁻¹$b$,  $M$ ← $G$ᵀ$V$⁻¹$G$",
    18: PRINTED[18],
}
_OURS = range(9, 17)

ETC: Listing = {
    1: "*given* the graph, $K$, a budget $k$, $T$, an Oracle",
    2: "*for* each pass $s$ of $k$, and each node $u$",
    3: " seed $u$ alone",
    4: " $X_s$($u$ → $v$) ← 1 if $v$ follows at once, else 0",
    5: "*end* of the turn",
    6: "$ŵ$($e$) ← the mean of $X_s$($e$), for every edge $e$",
    7: "$Ŝ$ ← the Oracle's best $K$ seeds under $ŵ$",
    8: "*for* each of the other $T$ − $n$$k$ rounds",
    9: " seed $Ŝ$",
}


_ALSO = {
    1: "n m D T",
    3: "T n m D K",
    5: "r Opt",
    6: "τ",
    7: "τ1 τ2 D",
    8: "τ1 τ2 M b ŵ",
    13: "τ y",
    18: "A y τ r Opt",
}
_ALSO_IN_ETC = {2: "ŵ w", 3: "τ ŵ w", 4: "ŵ w", 5: "ŵ w r Opt", 7: "r Opt", 9: "τ"}
"""Symbols that a step shows, although its line does not."""


def listing(trace: LinUCBTrace | ETCTrace, current: int, jumps: Mapping[int, Mapping[str, Any]]) -> Markup:
    """The code with the `current` line lit. `jumps` has the changes that lead to each line of this round."""
    lines = _lines(trace)

    def row(number: int, code: str) -> Markup:
        label = f"{number}′" if lines is UNBIASED and number in _OURS else str(number)
        action: dict[str, Any] = {"class_": "skipped"}
        if number in jumps:
            action = {"tabindex": 0, "role": "button", "aria_label": f"Line {label}"} | setting(
                **jumps[number]
            )
        return tag("div", _typeset(label, code), aria_current="step" if number == current else None, **action)

    rows = tag("div", (row(*line) for line in lines.items()), class_="listing", data_part="listing")
    return rows + aside("Lines with a prime are ours, not the paper's.") if lines is UNBIASED else rows


def glossary(trace: LinUCBTrace | ETCTrace, line: int) -> Markup:
    """What the symbols of this line mean."""
    lines = _lines(trace)
    also = (_ALSO_IN_ETC if lines is ETC else _ALSO).get(line, "")
    also = also.replace("A", "z") if lines is UNBIASED else also
    return _meanings(tuple(dict.fromkeys([*re.findall(r"\$([^$]+)\$", lines[line]), *also.split()])))


def _lines(trace: LinUCBTrace | ETCTrace) -> Listing:
    return ETC if isinstance(trace, ETCTrace) else UNBIASED if trace.unbiased else PRINTED


@cache
def _meanings(names: tuple[str, ...]) -> Markup:
    rows = (tag("p", symbol(name), tag("span", MEANINGS[name])) for name in names if name in MEANINGS)
    return tag("div", rows, class_="glossary")


@cache
def _typeset(label: str, code: str) -> Markup:
    """Its symbols are no stops for the Tab key, since the glossary has them."""
    written = str(formula(re.sub(r"\*(\w+)\*", r"<b>\1</b>", code.lstrip()))).replace(' tabindex="0"', "")
    written = re.sub(r">τ(\d)</var>", r">τ<sub>\1</sub></var>", written)
    indent = f"padding-left:{0.9 * (len(code) - len(code.lstrip())):g}rem"
    return tag("span", label, class_="number") + tag("span", Markup(written), style=indent)
