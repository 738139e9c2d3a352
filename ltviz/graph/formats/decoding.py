"""From a file's bytes to its text: byte-order marks and code pages."""

import codecs
import re
from typing import NamedTuple

from ltviz.errors import InputError
from ltviz.graph.formats.limits import quoted, refusal

_MARKS = {  # UTF-32 comes first, because its little-endian mark starts with UTF-16's.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp932", "gbk", "cp949", "cp950", "cp1255", "cp1256")
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,80}encoding\s*=\s*[\"']([\w-]+)")


class Decoded(NamedTuple):
    text: str
    encoding: str
    guess: str | None = None


def decode(data: bytes, encoding: str | None) -> Decoded:
    """The text, in the encoding that is given, marked, valid or most likely, in that order."""
    encoding = encoding or _evident_encoding(data)
    guessed = encoding is None
    encoding = encoding or _likeliest_code_page(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise refusal(
            line, f"the byte {data[error.start]:#04x} is not {encoding} text. Choose encoding=."
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"The encoding {quoted(encoding)} is unknown.") from None

    # Joined files have marks in the middle, and DOS ends a file with Ctrl-Z.
    text = text.removeprefix("\ufeff").replace("\n\ufeff", "\n").rstrip("\x1a\x00")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise refusal(line, "a zero byte is not text. Save the graph as CSV, xlsx or GraphML.")
    if text.lstrip().startswith("```"):  # Copied from Markdown with its fence.
        text = re.sub(r"(?m)^```\w*(?=\s*?$)", "", text)
    if not text or text.isspace():
        raise InputError("The file is empty.")
    if guessed and (word := re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)):
        guess = f"The file is not UTF-8. It was read as {encoding}, which gives {quoted(word[0])}."
        return Decoded(text, encoding, f"{guess} Choose encoding= if that is wrong.")
    return Decoded(text, encoding)


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # In UTF-16, the high byte of every separator and digit is zero.
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > 3 * min(even, odd) + len(data[:2000]) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        declared = _DECLARED.match(data)
        if declared and declared[1].lower() != b"utf-8":
            return declared[1].decode().lower()
        # UTF-8 with a stray byte is refused at that byte: a code page would garble all the rest.
        beyond_ascii = re.sub(r"[\x00-\x7f]+", "", data[:1_000_000].decode("utf-8", "replace"))
        stray = beyond_ascii.count("\ufffd")
        accents = len(re.findall("[À-ſ]", beyond_ascii))
        return "utf-8" if accents >= stray > 0 or len(beyond_ascii) > 5 * stray > 0 else None
    return "utf-8"


def _likeliest_code_page(data: bytes) -> str:
    from charset_normalizer import from_bytes

    # Only the words with accents tell code pages apart.
    start = re.search(rb"[\x80-\xff]", data)
    nearby = data[max(0, start.start() - 40) :][:200_000] if start else b""
    words = dict.fromkeys(word for word in re.split(rb"[\x00-\x3f]+", nearby) if not word.isascii())
    sample = b" ".join(list(words)[:200])
    # On a few names, charset-normalizer alone seldom picks cp1252, the commonest. So it only breaks ties.
    ranks = {}
    for page in _CODE_PAGES:
        if match := from_bytes(sample, cp_isolation=[page], threshold=10, enable_fallback=False).best():
            ranks[page] = (round(_oddness(str(match)), 2), page != "cp1252", match.chaos, -match.coherence)
    return min(ranks, key=ranks.__getitem__, default="latin-1")


def _oddness(text: str) -> float:
    """The share of characters that names seldom hold: symbols, and long runs of accented Latin letters."""
    odd = re.findall(
        r"[^\w\x00-\x7f’‘“”–—…\xa0€]|[¹²³¼½¾ªºƒ\uff61-\uff9f]|[À-ž]{3,}|(?<=[a-zà-ÿ])[À-ÞŒŠŽŸ]", text
    )
    mixed = re.findall(r"[A-Za-z][\u0370-\u06ff\u3000-\ud7ff]|[а-я][А-Я]|[α-ω][Α-Ω]", text)
    return len("".join(odd + mixed)) / max(1, len(text))
