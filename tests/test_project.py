"""Promises of the project as a whole: its layers, its manual and its defaults."""

import ast
import re
import subprocess
import sys
import tomllib

import networkx as nx
import pytest

import ltviz
from tests.support import ROOT

LAYERS = [
    "graph",
    "diffusion",
    "confidence",
    "oracles",
    "learners",
    "theory",
    "practice",
    "scenario",
    "draw",
    "reels",
    "site",
    "ui",
]
DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield node.module
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS[:-1])
def test_a_folder_imports_only_from_those_above_it(layer):
    banned = ("streamlit", *(f"ltviz.{later}" for later in LAYERS[LAYERS.index(layer) + 1 :]))
    sources = list((ROOT / "ltviz" / layer).rglob("*.py"))
    assert sources
    assert [(path.name, name) for path in sources for name in imports(path) if name.startswith(banned)] == []


def test_no_modules_import_each_other_in_a_circle():
    sources = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): path
        for path in (ROOT / "ltviz").rglob("*.py")
    }
    uses = nx.DiGraph()
    for module, path in sources.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                named = [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
                uses.add_edges_from((module, name) for name in named if name in sources)
    app = uses.subgraph(name for name in uses if name.split(".")[1] in LAYERS[LAYERS.index("scenario") :])
    assert len(app) > 50
    assert next(nx.simple_cycles(app), None) is None


def test_one_file_alone_depends_on_the_page_that_streamlit_draws():
    sources = [path for folder in ("ltviz", "pages", "assets") for path in (ROOT / folder).rglob("*.*")]
    texts = {
        path.name: path.read_text(encoding="utf-8")
        for path in sources
        if path.suffix in (".py", ".js", ".css")
    }
    assert [name for name, text in texts.items() if re.search("data-testid|streamlit.runtime", text)] == [
        "streamlit.css"
    ]


def test_no_style_sheet_holds_a_tag():
    """Streamlit drops a whole style that does, even in a comment."""
    sheets = list((ROOT / "assets").rglob("*.css"))
    assert sheets
    assert [path.name for path in sheets if re.search(r"<[/\w!]", path.read_text(encoding="utf-8"))] == []


def test_the_core_loads_neither_streamlit_nor_altair():
    program = "import sys, ltviz; print({'streamlit', 'altair'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).strip() == "set()"


def test_every_public_name_is_in_the_manual():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert [
        name for name in (*ltviz.__all__, *ltviz.theory.__all__) if not re.search(rf"[`.]{name}\b", manual)
    ] == []


@pytest.mark.parametrize("path", DOCS, ids=lambda path: path.name)
def test_links_between_documents_lead_somewhere(path):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", path.read_text(encoding="utf-8")):
        target = path.parent / file if file else path
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_by_default_nothing_listens_or_reports_beyond_this_machine():
    config = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text(encoding="utf-8"))
    assert (config["server"]["address"], config["browser"]["gatherUsageStats"]) == ("localhost", False)
