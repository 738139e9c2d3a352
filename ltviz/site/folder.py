"""Saving the site. Only files that an earlier export wrote, and that nobody has changed, are replaced."""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from ltviz.errors import InputError

RECEIPT = "ltviz-site.json"
"""Lists each file of an export with its SHA-256."""

_NAME = re.compile(r"(reels/)?\w[\w.-]*")


def earlier_files(folder: Path, new: Iterable[str] = ()) -> list[str]:
    """The files that an export into `folder` replaces. Refuses if one of the `new` would harm another."""
    if not folder.exists():
        above = next(place for place in folder.absolute().parents if place.exists())
        if not above.is_dir() or not os.access(above, os.W_OK):
            raise InputError(f"{folder} cannot be made, because {above} is not a folder that you may change.")
        return []
    if not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder.")
    if not any(folder.iterdir()):
        return []
    written = _receipt(folder)
    present = [name for name in sorted({*written, *new} - {RECEIPT}) if os.path.lexists(folder / name)]
    for name in present:
        path = folder / name
        if path.is_symlink() or not path.is_file() or _digest(path.read_bytes()) != written.get(name):
            raise InputError(f"{path} is not as an export wrote it, and would be lost. Move it away first.")
    return [*present, RECEIPT]


def save(folder: Path, files: Mapping[str, bytes]) -> None:
    """All of `files`, or on any failure none of them."""
    earlier = earlier_files(folder, files)
    receipt = {"files": {name: _digest(data) for name, data in sorted(files.items())}}
    files = {**files, RECEIPT: json.dumps(receipt, indent=1).encode()}
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".export-", dir=folder) as aside, ExitStack() as undo:
        new, old = Path(aside, "new"), Path(aside, "old")
        for place in (new, old):
            (place / "reels").mkdir(parents=True)
        for name, data in files.items():
            (new / name).write_bytes(data)
        if not (folder / "reels").is_dir():
            (folder / "reels").mkdir()
            undo.callback((folder / "reels").rmdir)
        for names, source, target in ((earlier, folder, old), (files, new, folder)):
            for name in names:
                undo.callback(_move_back, target / name, source / name)
                (source / name).rename(target / name)
        undo.pop_all()


def _move_back(moved: Path, place: Path) -> None:
    if not place.exists():
        moved.rename(place)


def _receipt(folder: Path) -> dict[str, str]:
    try:
        written = dict(json.loads((folder / RECEIPT).read_bytes())["files"])
        if all(map(_NAME.fullmatch, written)):
            return written
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        pass
    raise InputError(f"{folder} holds files, and is not an earlier export. Name a new or an empty folder.")


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
