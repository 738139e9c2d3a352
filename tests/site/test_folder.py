"""An export replaces only what an earlier one wrote, and does so wholly or not at all."""

import json
from pathlib import Path

import pytest

from ltviz import InputError
from ltviz.site import export
from ltviz.site.folder import RECEIPT, save

FIRST = {"index.html": b"one", "old.html": b"gone", "reels/a.js": b"a"}
SECOND = {"index.html": b"two", "new.html": b"new", "reels/b.js": b"b"}


def tree(folder):
    paths = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    return {name: path.is_file() and path.read_bytes() for name, path in paths.items()}


@pytest.fixture
def site(tmp_path):
    save(tmp_path / "deep" / "site", FIRST)
    return tmp_path / "deep" / "site"


def test_a_second_export_replaces_the_first_and_keeps_the_users_files(site):
    mine = {"CNAME": b"example.org", "reels/mine.js": b"mine"}
    for name, data in mine.items():
        (site / name).write_bytes(data)
    save(site, SECOND)
    found = tree(site)
    assert json.loads(found.pop(RECEIPT))["files"].keys() == SECOND.keys()
    assert found == SECOND | mine | {"reels": False}


@pytest.mark.parametrize("name", ["index.html", "old.html", "new.html"])
def test_a_file_that_the_user_wrote_or_changed_is_not_lost(site, name):
    (site / name).write_bytes(b"mine")
    before = tree(site)
    with pytest.raises(InputError, match=f"{name} is not as an export wrote it"):
        save(site, SECOND)
    assert tree(site) == before


@pytest.mark.parametrize("receipt", [None, "", "[]", '{"files": 3}', '{"files": {"../notes.txt": ""}}'])
def test_another_folder_is_refused_before_any_work(tmp_path, monkeypatch, receipt):
    monkeypatch.delattr(export, "site_files")
    (tmp_path / "notes.txt").write_text("mine")
    if receipt is not None:
        (tmp_path / RECEIPT).write_text(receipt)
    before = tree(tmp_path)
    with pytest.raises(InputError, match="is not an earlier export"):
        export.export_site(tmp_path)
    with pytest.raises(InputError, match="is a file"):
        export.export_site(tmp_path / "notes.txt")
    with pytest.raises(InputError, match="cannot be made"):
        export.export_site(tmp_path / "notes.txt" / "site")
    assert tree(tmp_path) == before


@pytest.mark.parametrize(
    ("step", "failing"), [("write_bytes", 2), *(("rename", number) for number in range(8))]
)
def test_a_failure_at_any_step_leaves_the_earlier_export_whole(site, monkeypatch, step, failing):
    before, calls, real = tree(site), iter(range(100)), getattr(Path, step)

    def fallible(*arguments):
        if next(calls) == failing:
            raise OSError(28, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(Path, step, fallible)
    monkeypatch.setattr(export, "site_files", lambda _: SECOND)
    with pytest.raises(InputError, match="No space left"):
        export.export_site(site)
    assert tree(site) == before
