"""Figure 1's SVG as TikZ, element by element, so that the figure is laid out in one place only."""

import re
import unicodedata
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from markupsafe import Markup

from ltviz.draw.files import on_paper

_UNIT = 0.5
"""Points for each of the SVG's pixels."""
_PATHS_PER_COMMAND = 20

_DOCUMENT = r"""% Compile with pdflatex, or copy the picture and its colours into a document that loads TikZ.
\documentclass[tikz,border=4pt]{standalone}
\begin{document}
% For letters that pdflatex lacks. With LuaLaTeX and a font that has them, make this \symbol{"#1}.
\providecommand{\codepoint}[1]{{\upshape\tiny[U+#1]}}
"""
# The accents and letters that every LaTeX has, whatever its font encoding.
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
)
_LETTERS = dict(
    zip("ŁłØøßÆæŒœı…", ["L", "l", "O", "o", "ss", "AE", "ae", "OE", "oe", "i", "dots"], strict=True)
)
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"


def tikz_file(picture: Markup) -> str:
    """A whole LaTeX document, in ASCII."""
    root = on_paper(picture)
    _, _, width, height = root.attrib["viewBox"].split()
    commands = "\n".join(_commands(root, 1.0))
    colours = sorted(set(re.findall(r"=ltviz([0-9A-F]{6})\b", commands)))
    return "\n".join(
        [
            _DOCUMENT + "\n".join(rf"\definecolor{{ltviz{code}}}{{HTML}}{{{code}}}" for code in colours),
            rf"\begin{{tikzpicture}}[x={_UNIT}pt, y=-{_UNIT}pt, every node/.style={{inner sep=0}}]",
            rf"\useasboundingbox (0,0) rectangle ({width},{height});",
            commands,
            "\\end{tikzpicture}\n\\end{document}\n",
        ]
    )


def latex(text: str) -> str:
    r"""LaTeX that prints `text` and does nothing else.

    >>> print(latex("Łódź 5% 東"))
    \L{}\'{o}d\'{z}\ 5\texttt{\upshape\symbol{37}}\ \codepoint{6771}
    """
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(character: str) -> str:
    base, *marks = list(unicodedata.normalize("NFD", character))
    if character.isascii() and (character.isalnum() or character in ".()"):
        return character
    if character == " ":
        return "\\ "
    if character in ",-'":
        return character + "{}"  # No ligatures.
    if character.isascii() and character.isprintable():
        return rf"\texttt{{\upshape\symbol{{{ord(character)}}}}}"
    if character in _LETTERS:
        return rf"\{_LETTERS[character]}{{}}"
    if character in _GREEK:
        name = unicodedata.name(character).split()[-1].replace("LAMDA", "LAMBDA")
        return rf"$\{name.lower() if character.islower() else name.title()}$"
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\{_ACCENTS[marks[0]]}{{{base}}}"
    return "$-$" if character == "−" else rf"\codepoint{{{ord(character):04X}}}"


def _commands(element: Element, opacity: float) -> Iterator[str]:
    styles = (rule.partition(":")[::2] for rule in element.get("style", "").split(";") if rule)
    given = {**element.attrib, **dict(styles)}
    opacity *= float(given.get("opacity", 1))
    if not opacity:
        return
    if element.tag == "text":
        yield _label(element, given, opacity)
    elif element.tag not in ("svg", "g"):
        yield from (rf"\path[{_pen(given, opacity)}] {outline};" for outline in _outlines(element))
    else:
        inner = [command for child in element for command in _commands(child, opacity)]
        if shift := re.fullmatch(r"translate\((\S+) (\S+)\)", given.get("transform", "")):
            inner = [rf"\begin{{scope}}[shift={{({shift[1]},{shift[2]})}}]", *inner, r"\end{scope}"]
        yield from inner


def _label(element: Element, given: dict[str, str], opacity: float) -> str:
    subscripts = "".join(rf"\textsubscript{{{latex(part.text or '')}}}" for part in element)
    content = latex(element.text or "").replace(_character("="), "$=$") + subscripts
    options = [f"text={_colour(given['fill'])}", f"scale={float(given['font-size']) * _UNIT / 10:.2f}"]
    options += [r"font=\itshape"] * (given.get("font-style") == "italic") + _faint(opacity)
    return rf"\node[{', '.join(options)}] at ({given['x']},{given['y']}) {{{content}}};"


def _pen(given: dict[str, str], opacity: float) -> str:
    options = []
    if given.get("fill", "none") != "none":
        options.append(f"fill={_colour(given['fill'])}")
    if "stroke" in given:
        width = float(given.get("stroke-width", 1)) * _UNIT
        options.append(f"draw={_colour(given['stroke'])}, line width={width:.2f}pt")
    if "stroke-dasharray" in given:
        dash = float(given["stroke-dasharray"].split()[0]) * _UNIT
        options.append(f"dash pattern=on {dash:.2f}pt off {dash:.2f}pt")
    return ", ".join(options + _faint(opacity))


def _faint(opacity: float) -> list[str]:
    return [f"opacity={opacity:.2f}"] if opacity < 1 else []


def _colour(code: str) -> str:
    digits = code.removeprefix("#").upper()
    return "ltviz" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits))


def _outlines(element: Element) -> list[str]:
    if element.tag == "circle":
        return ["({cx},{cy}) circle[radius={r}]".format_map(element.attrib)]
    if element.tag == "line":
        return ["({x1},{y1}) -- ({x2},{y2})".format_map(element.attrib)]
    # TeX's time for one path grows with the square of its length.
    parts = [_subpath(data) for data in element.attrib["d"].split("M")[1:]]
    return ["\n  ".join(parts[i : i + _PATHS_PER_COMMAND]) for i in range(0, len(parts), _PATHS_PER_COMMAND)]


def _subpath(data: str) -> str:
    """An arrow's shaft, which is a quadratic curve, or its head, which is a polygon."""
    numbers = list(map(float, re.findall(r"-?[\d.]+", data)))
    points = list(map(complex, numbers[::2], numbers[1::2]))

    def shown(point: complex) -> str:
        return f"({point.real:.1f},{point.imag:.1f})"

    if "Q" not in data:
        return " -- ".join([*map(shown, points), "cycle"])
    start, bend, end = points
    if abs(((bend - start) * (end - start).conjugate()).imag) < 0.3 * abs(end - start):
        return f"{shown(start)} -- {shown(end)}"
    first, second = (start + 2 * bend) / 3, (end + 2 * bend) / 3
    return f"{shown(start)} .. controls {shown(first)} and {shown(second)} .. {shown(end)}"
