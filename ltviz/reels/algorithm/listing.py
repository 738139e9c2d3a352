"""Algorithms 1 and 2 in our words, under the paper's line numbers, less some that only close a block."""

import re
from collections.abc import Collection, Mapping

from markupsafe import Markup

from ltviz.draw.markup import pickable, tag
from ltviz.learners.trace import ETCTrace, LinUCBTrace

Listing = Mapping[int, str]
"""A leading space is one level of indentation, *keywords* are bold, and $symbols$ have _subscripts."""

PRINTED: Listing = {
    1: "*given* the graph, $K$, a radius $ρ$, a PairOracle",
    2: "at every node, $M$ ← $I$,  $b$ ← 0,  $ŵ$ ← 0",
    3: "*for* each round $t$",
    4: " $C_v$ ← all $w′$ with ‖$w′$ − $ŵ$‖$_M$ ≤ $ρ$, at every $v$",
    5: " ($S_t$, $w_t$) ← the best seeds and weights in $C$",
    6: " seed $S_t$, and watch the cascade",
    7: " now learn from it:",
    8: " *for* each node $v$",
    9: "  $A$ ← 0,  $y$ ← 0",
    10: "  draw $τ$ uniformly from $τ_1$, …, $τ_2$ − 1",
    11: "  *if* $v$ turned active at step $τ$ + 1",
    12: "   $A$ ← $χ$($E_τ$($v$)),  $y$ ← 1",
    13: "  *else*",
    14: "   $A$ ← $χ$($E_τ$($v$)),  $y$ ← 0",
    16: "  $M$ += $AA$ᵀ,  $b$ += $yA$,  $ŵ$ ← $M$⁻¹$b$",
    18: "*end* of the round",
}

UNBIASED: Listing = {
    **{line: code for line, code in PRINTED.items() if line < 9},
    2: "at every node, $G$ ← $V$ ← $M$ ← $I$,  $b$ ← $ŵ$ ← 0",
    9: "  $τ$ ← $τ_1$",
    10: "  *while* $τ$ is before $τ_2$",
    11: "   $z$ ← $χ$(edges that first push at $τ$)",
    12: "   $y$ ← 1 if $v$ turned active at $τ$ + 1, else 0",
    13: "   $x$ ← $z$ + $y$·$χ$(edges that pushed earlier)",
    14: "   $G$ += $zx$ᵀ,  $V$ += $zz$ᵀ,  $b$ += $yz$",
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
    8: "*for* each of the other $T$ − $nk$ rounds",
    9: " seed $Ŝ$",
}


def listing(trace: LinUCBTrace | ETCTrace, current: int, passed: Collection[int]) -> Markup:
    """The code with the `current` line lit. A click on a line that this round has `passed` reports it."""
    lines = ETC if isinstance(trace, ETCTrace) else UNBIASED if trace.unbiased else PRINTED

    def row(number: int, code: str) -> Markup:
        label = f"{number}′" if lines is UNBIASED and number in _OURS else str(number)
        indent = len(code) - len(code.lstrip())
        return tag(
            "div",
            tag("span", label, class_="number"),
            tag("span", _typeset(code.lstrip()), style=f"padding-left:{0.9 * indent:g}rem"),
            aria_current="step" if number == current else None,
            **(pickable(number, f"Line {label}") if number in passed else {"class_": "skipped"}),
        )

    note = tag("p", "Lines with a prime are ours, not the paper's.", class_="aside")
    rows = tag("div", (row(*line) for line in lines.items()), class_="listing")
    return rows + note if lines is UNBIASED else rows


def _typeset(code: str) -> Markup:
    code = re.sub(r"\$([^$_]*)_([^$]+)\$", r"<var>\1<sub>\2</sub></var>", code)
    return Markup(re.sub(r"\*(\w+)\*", r"<b>\1</b>", re.sub(r"\$([^$]+)\$", r"<var>\1</var>", code)))
