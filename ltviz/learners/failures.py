"""What went wrong in a user's code, in a sentence that a page or a terminal can show."""

import traceback
from pathlib import Path
from typing import NamedTuple

_MOST_CHARACTERS = 400


class Failure(NamedTuple):
    """They sort by round, so that the first to happen is the least."""

    round: int
    """0 if the learner could not be made."""
    rng: int
    cause: str


def cause_of(error: BaseException, file: str | None) -> str:
    """The exception's own line, and the last place in `file` that it came through."""
    told = traceback.TracebackException.from_exception(error)
    told.__notes__ = None
    lines = [frame.lineno for frame in told.stack if frame.filename == file]
    if isinstance(error, SyntaxError) and error.filename == file:
        lines.append(error.lineno)
    cause = " ".join([*told.format_exception_only()][-1].split()).removeprefix("ltviz.errors.InputError: ")
    cause = cause[:_MOST_CHARACTERS].encode(errors="replace").decode() + "…" * (len(cause) > _MOST_CHARACTERS)
    place = f" ({Path(file).name}, line {lines[-1]})" if file and lines else ""
    return f"{cause.removesuffix('.')}{place}."
