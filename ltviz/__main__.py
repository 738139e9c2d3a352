"""The `ltviz` command: `streamlit run app.py` from any folder, with its flags passed on, or `export-site`."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from ltviz.errors import InputError
from ltviz.paths import APP


def main() -> None:
    if sys.argv[1:2] == ["export-site"]:
        export(sys.argv[2:])
    else:
        run_app(sys.argv[1:])


def export(words: Sequence[str]) -> None:
    parser = argparse.ArgumentParser(
        prog="ltviz export-site", description="Write a course site that needs no server and no install."
    )
    parser.add_argument(
        "folder", type=Path, metavar="FOLDER", help="a new or empty one, or an earlier export"
    )
    parser.add_argument(
        "--scenario",
        type=Path,
        metavar="FILE",
        help="your graph and settings, as saved by the app's Share menu",
    )
    given = parser.parse_args(words)

    from ltviz.scenario.saving import from_file
    from ltviz.site.export import export_site

    try:
        size = export_site(given.folder, given.scenario and from_file(given.scenario.read_bytes()))
    except InputError as error:
        sys.exit(str(error))
    except OSError as error:
        sys.exit(f"{given.scenario} cannot be read. {error.strerror}.")
    except KeyboardInterrupt:
        sys.exit(f"Stopped. {given.folder} is as it was.")
    print(f"The site is written, and takes {size / 1e6:.1f} MB. Open {given.folder / 'index.html'}")


def run_app(words: Sequence[str]) -> None:
    arguments = streamlit_arguments(words)  # `--help` need not wait for Streamlit to load.

    from streamlit.web import cli

    cli.main(["run", str(APP / "app.py"), *arguments], prog_name="ltviz")


def streamlit_arguments(words: Sequence[str]) -> list[str]:
    """Streamlit keeps what stands before `--`, and hands the rest to the app.

    >>> streamlit_arguments(["--learners=my.py", "--server.port", "8080"])
    ['--server.port', '8080', '--', '--learners', 'my.py']
    """
    parser = argparse.ArgumentParser(
        prog="ltviz",
        usage="ltviz [--learners FILE] [Streamlit's flags]\n"
        "       ltviz export-site FOLDER [--scenario FILE]",
        epilog="export-site writes a course site that needs no server. See `ltviz export-site --help`.",
        description="Start the app. Any flag of Streamlit's, such as --server.port 8080, is passed on to it. "
        "`streamlit run --help` lists them.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "--learners",
        action="append",
        default=[],
        metavar="FILE",
        help="a Python file with learners of your own, to race on the Regret page; it may be repeated",
    )
    if words and not words[0].startswith("-"):
        parser.error(f"{words[0]} is neither export-site nor a flag")
    end = words.index("--") if "--" in words else len(words)
    ours, flags = parser.parse_known_args(words[:end])
    for_app = [*(word for file in ours.learners for word in ("--learners", file)), *words[end + 1 :]]
    return [*flags, "--", *for_app] if for_app else flags


if __name__ == "__main__":
    main()
