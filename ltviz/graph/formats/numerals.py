"""Weights as people write them: 0.5, 0,5, 50%, 1/2, 1 234,5."""

import math
import re
import unicodedata
from collections.abc import Iterable

_MISSING = {"", "na", "n/a", "null", "none"}
_NUMERAL = re.compile(r"[-+−]?[.,]?\d[\d.,'’\s]{0,400}+(?:[eE][-+]?\d+)?(?:/\d+|\s?%)?")
_PLAIN = re.compile(r"[-+]?(?:\d++\.?\d*+|\.\d+)(?:[eE][-+]?\d+)?")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}\s?%?")


def is_numeral(text: str) -> bool:
    return _NUMERAL.fullmatch(text) is not None


def is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 19


def is_missing(text: str) -> bool:
    return text.strip().casefold() in _MISSING


def is_zero(text: str) -> bool:
    """Zero in any spelling, or nothing."""
    return is_missing(text) or not text.lower().partition("e+")[0].strip("0.,%-– ")


def is_ambiguous(text: str) -> bool:
    """Whether its one mark could be a decimal mark or could set off thousands, as in 1,234."""
    return _AMBIGUOUS.fullmatch(text) is not None


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark of a column, if any of its numerals shows it.

    >>> decimal_mark(["1,234", "0,5"]), decimal_mark(["1,234", "0.5"]), decimal_mark(["1,234", "7"])
    (',', '.', None)
    """
    for text in texts:
        last = max(text.rfind("."), text.rfind(","))
        if last >= 0 and not is_ambiguous(text):
            repeated = text.count(text[last]) > 1
            return {".": ",", ",": "."}[text[last]] if repeated else text[last]
    return None


def to_weight(text: str, mark: str | None) -> float:
    """Like `to_number`, but never negative."""
    value = to_number(text, mark)
    if value < 0:
        raise ValueError("is negative")
    return value


def to_number(text: str, mark: str | None) -> float:
    """The value of a numeral, NaN if it is missing. A ValueError says what is wrong with it.

    >>> [to_number(text, ",") for text in ("0,5", "50 %", "1/2", "1.234", "-1 234,5")]
    [0.5, 0.5, 0.5, 1234.0, -1234.5]
    """
    if mark != "," and _PLAIN.fullmatch(text):
        value = float(text)
    elif is_missing(text):
        return math.nan
    else:
        value = _spelt_out(unicodedata.normalize("NFKC", without_numpy(text)).strip().replace("−", "-"), mark)
    if value >= 1e300:
        raise ValueError("is too large")
    return value


def without_numpy(text: str) -> str:
    """NumPy 2 prints a number as np.float64(0.4), and networkx writes it so."""
    wrapped = text.endswith(")") and re.fullmatch(r"(?i)np\.(?:float|u?int)\d+\((.*)\)", text)
    return wrapped[1] if wrapped else text


def _spelt_out(text: str, mark: str | None) -> float:
    if fraction := re.fullmatch(r"(\d{1,18})/([1-9]\d{0,17})", text):
        return int(fraction[1]) / int(fraction[2])
    digits = text.removesuffix("%").strip()
    ambiguous = _AMBIGUOUS.fullmatch(digits)
    if ambiguous and ambiguous[1] == "," and mark is None:
        raise ValueError(
            f"could be {digits.replace(',', '.')} or {digits.replace(',', '')}; write one of those"
        )
    is_decimal = ambiguous and ambiguous[1] == (mark or ".")
    if not is_decimal and (grouped := _GROUPED.fullmatch(digits)):
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    digits = digits.replace(",", ".")
    if not _PLAIN.fullmatch(digits):
        raise ValueError("is not a number")
    if not text.endswith("%"):
        return float(digits)
    # Shifting the exponent makes 0.7% exactly the float 0.007, which dividing would not.
    return float(digits) / 100 if "e" in digits.lower() else float(f"{digits}e-2")
