from dataclasses import replace

import pytest

from ltviz import InputError
from ltviz.scenario.stops import Guess, read_stop, stop_files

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


def test_a_file_from_a_windows_editor(tmp_path):
    (path := tmp_path / "1.md").write_bytes(GOOD.replace("\n", "\r\n").encode("utf-8-sig"))
    stop = read_stop(path)
    assert (stop.title, stop.text, stop.action) == ("Schwelle", "Zwei Zeilen.", "Drücke →.")
    scene = stop.scenario.scene("triangle")
    assert (scene.seeds, scene.focus, scene.thresholds, stop.scenario.rng) == (("a",), "v", {"v": 0.25}, 4)
    stepped = stop.scenario.with_scene("triangle", step=2)
    assert stop.watched(replace(stepped, hidden=True)) == {"hidden": True, "step": 2}
    assert (stop.until, stop.at_least) == ({"hidden": True}, {"step": 1})
    assert (stop.guess, stop.answer, stop.about) == (None, "", ())


def test_a_guess_an_answer_and_a_list(tmp_path):
    words = (
        GOOD.replace("Zeilen.", "Zeilen.\n- eins\n\n## Guess\nWer?\n- [ ] a\n- [x] v")
        + "## Answer\n\nEs ist\nv."
    )
    (path := tmp_path / "1.md").write_text(words, encoding="utf-8")
    stop = read_stop(path)
    assert (stop.text, stop.action, stop.answer) == ("Zwei Zeilen.\n- eins", "Drücke →.", "Es ist v.")
    assert stop.guess == Guess("Wer?", ("a", "v"), 1)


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
        ("Zeilen.", "\n## Guess\nWer?\n- [ ] a\n- [ ] v", "just one is right"),
        ("[set]", 'about = ["a b"]\n[set]', "names of a picture's parts"),
        ("Drücke", "Dr\udcfccke", "UTF-8"),
    ],
)
def test_a_broken_edit_names_the_file_and_the_cause(tmp_path, old, new, cause):
    (path := tmp_path / "03-mine.md").write_bytes(GOOD.replace(old, new).encode(errors="surrogateescape"))
    with pytest.raises(InputError, match=f"assets/tour/03-mine.md.*{cause}"):
        read_stop(path)


def test_a_stop_is_not_shown_while_another_lesson_is_open():
    trap = next(stop for stop in map(read_stop, stop_files()) if stop.page == "bias")
    assert trap.is_shown("bias", replace(trap.scenario, rng=3))
    assert not trap.is_shown("bias", replace(trap.scenario, bias="cases"))
    assert not trap.is_shown("regret", trap.scenario)
