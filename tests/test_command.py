"""The `ltviz` command line."""

import sys

import pytest
from streamlit.web import cli

from ltviz.__main__ import main
from ltviz.paths import APP


@pytest.fixture
def command(monkeypatch):
    """Runs the command as far as Streamlit's own parser takes it: (the app's arguments, the flags)."""

    def run(*words):
        started = []
        monkeypatch.setattr(sys, "argv", ["ltviz", *words])
        monkeypatch.setattr(cli, "_main_run", lambda *given, **named: started.append((*given, named)))
        monkeypatch.setattr(cli.bootstrap, "load_config_options", lambda **_: None)
        with pytest.raises(SystemExit) as ended:
            main()
        if not started:
            return ended.value.code
        ((script, arguments, named),) = started
        assert script == str(APP / "app.py")
        return list(arguments), {k: v for k, v in named["flag_options"].items() if v not in (None, ())}

    return run


def test_streamlits_flags_are_passed_on(command):
    assert command() == ([], {})
    flags = {"server_port": 8080, "server_headless": True}
    assert command("--server.port", "8080", "--server.headless=true") == ([], flags)
    assert command("--", "--learners", "my.py") == (["--learners", "my.py"], {})


def test_learners_reach_the_app_from_among_the_flags(command):
    words = "--learners", "my file.py", "--server.port", "8080", "--learners=b.py", "--", "--learners=c.py"
    wanted = ["--learners", "my file.py", "--learners", "b.py", "--learners=c.py"]
    assert command(*words) == (wanted, {"server_port": 8080})


def test_learners_need_a_file(command, capsys):
    assert command("--learners", "--server.port=8080") == 2
    assert "--learners: expected one argument" in capsys.readouterr().err


def test_a_misspelt_export_does_not_start_the_app(command, capsys):
    assert command("export", "course") == 2
    assert "export is neither export-site nor a flag" in capsys.readouterr().err


def test_help_names_our_words_and_streamlits(command, capsys):
    assert command("--help") == 0
    said = capsys.readouterr().out
    assert [word for word in ("export-site", "--learners", "--server.port") if word not in said] == []


def test_export_names_what_is_wrong_with_a_scenario(command, tmp_path):
    file, site = tmp_path / "mine.json", tmp_path / "site"
    words = "export-site", str(site), "--scenario", str(file)
    assert command(*words) == f"{file} cannot be read. No such file or directory."
    file.write_text("a b\n")
    assert "It is not JSON" in command(*words)
    assert not site.exists()
