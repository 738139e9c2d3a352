"""The `ltviz` command: `streamlit run app.py` from any folder, with its flags passed on."""

import argparse
import sys
from collections.abc import Sequence

from ltviz.paths import APP


def main() -> None:
    run_app(sys.argv[1:])


def run_app(words: Sequence[str]) -> None:
    from streamlit.web import cli

    cli.main(["run", str(APP / "app.py"), *streamlit_arguments(words)], prog_name="ltviz")


def streamlit_arguments(words: Sequence[str]) -> list[str]:
    """Streamlit keeps what stands before `--`, and hands the rest to the app.

    >>> streamlit_arguments(["--learners=my.py", "--server.port", "8080"])
    ['--server.port', '8080', '--', '--learners', 'my.py']
    """
    parser = argparse.ArgumentParser(
        prog="ltviz",
        usage="ltviz [--learners FILE] [Streamlit's flags]",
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
    end = words.index("--") if "--" in words else len(words)
    ours, flags = parser.parse_known_args(words[:end])
    for_app = [*(word for file in ours.learners for word in ("--learners", file)), *words[end + 1 :]]
    return [*flags, "--", *for_app] if for_app else flags


if __name__ == "__main__":
    main()
