"""The learners in the files that `--learners` names. Nothing else brings code into the app."""

import argparse
import inspect
import runpy
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ltviz.errors import InputError
from ltviz.learners.custom import Custom
from ltviz.learners.failures import cause_of

_MODULE = "ltviz_learners"
_METHODS = ("choose", "observe")


class OwnLearner(NamedTuple):
    kind: type
    file: str
    """As it was typed."""


OWN_LEARNERS: dict[str, OwnLearner] = {}
"""By their names in their files. The names that a scenario holds are looked up here, and nowhere else."""


def own_label(name: str) -> str:
    return f"{name} (yours)"


def file_of(learner: Custom) -> str | None:
    return next((own.file for own in OWN_LEARNERS.values() if own.kind is learner.make), None)


def load_named_files(arguments: Sequence[str]) -> None:
    """Fill `OWN_LEARNERS` from the script's `arguments`, or end the program with the reason."""
    parser = argparse.ArgumentParser(prog="ltviz", add_help=False, allow_abbrev=False)
    parser.add_argument("--learners", action="append", default=[], metavar="FILE")
    try:
        for file in dict.fromkeys(parser.parse_known_args(arguments)[0].learners):
            load_file(file)
    except InputError as refusal:
        sys.exit(f"ltviz --learners: {refusal}")


def load_file(file: str) -> None:
    """Its learners are the public classes that it defines, and that have `choose` and `observe`."""
    found = {
        name: OwnLearner(kind, file)
        for name, kind in _run(file).items()
        if inspect.isclass(kind) and kind.__module__ == _MODULE and not name.startswith("_")
        if not inspect.isabstract(kind) and all(callable(getattr(kind, method, None)) for method in _METHODS)
    }
    if not found:
        raise InputError(f"{file} holds no learner, which is a class with the methods choose and observe.")
    for name in sorted(found.keys() & OWN_LEARNERS.keys()):
        raise InputError(f"Both {OWN_LEARNERS[name].file} and {file} have a learner {name}. Rename one.")
    OWN_LEARNERS.update(found)


def _run(file: str) -> dict[str, object]:
    if not Path(file).is_file():
        raise InputError(f"There is no file {file}.")
    sys.path.append(str(Path(file).resolve().parent))  # As a script can, it may import its neighbours.
    try:
        return runpy.run_path(file, run_name=_MODULE)
    except (Exception, SystemExit) as error:
        raise InputError(f"{file} cannot be run. {cause_of(error, file)}") from None
