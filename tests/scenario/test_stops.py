from dataclasses import replace

import pytest

from ltviz import InputError
from ltviz.scenario.stops import read_stop, stop_files
from ltviz.ui.navigation import PAGES

GOOD = """+++
page = "diffusion"
graph = "triangle"
[set]
seeds = ["a"]
thresholds = { v = 0.25 }
rng = 4
[until]
hidden = true
[at_least]
step = 1
+++
# Schwelle

Zwei
Zeilen.

> Drücke
> →.
"""


@pytest.mark.parametrize("path", stop_files(), ids=lambda path: path.stem)
def test_each_stop_is_short_and_leaves_something_to_do(path):
    stop = read_stop(path)
    assert stop.page in PAGES
    assert stop.until or stop.at_least
    assert not stop.is_done(stop.scenario)
    assert len(stop.title + stop.text) < 270


def test_a_file_from_a_windows_editor(tmp_path):
    (path := tmp_path / "1.md").write_bytes(GOOD.replace("\n", "\r\n").encode("utf-8-sig"))
    stop = read_stop(path)
    assert (stop.title, stop.text, stop.action) == ("Schwelle", "Zwei Zeilen.", "Drücke →.")
    scene = stop.scenario.scene("triangle")
    assert (scene.seeds, scene.focus, scene.thresholds, stop.scenario.rng) == (("a",), "v", {"v": 0.25}, 4)
    stepped = stop.scenario.with_scene("triangle", step=2)
    tries = (stepped, replace(stop.scenario, hidden=True), replace(stepped, hidden=True))
    assert [stop.is_done(now) for now in tries] == [False, False, True]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("+++\n#", "#", "between two lines"),
        ("# Schwelle", "", "needs a title"),
        (">", "", "an action"),
        ("rng = 4", "rng = ", "not TOML.*line 7"),
        ('"diffusion"', '"difusion"', "“page” must be one of .*difusion"),
        ('graph = "triangle"', "", "“graph” is missing"),
        ("[until]", "[untill]", "no field “untill”"),
        ("rng", "rgn", r"\[set\] has no field “rgn”"),
        ("rng = 4", "rng = 2020-12-06", "“rng” must be a whole number"),
        ('["a"]', '["zz"]', "must name a node"),
        ("0.25", "7", "must lie in"),
        ("true", '"yes"', "true or false"),
        ("step = 1", "focus = 1", "takes a number"),
        ("[at_least]", "[[at_least]]", "must be a table"),
        ("Drücke", "Dr\udcfccke", "UTF-8"),
    ],
)
def test_a_broken_edit_names_the_file_and_the_cause(tmp_path, old, new, cause):
    (path := tmp_path / "03-mine.md").write_bytes(GOOD.replace(old, new).encode(errors="surrogateescape"))
    with pytest.raises(InputError, match=f"assets/tour/03-mine.md.*{cause}"):
        read_stop(path)
