"""The browser's scripts, by name: ours from `assets`, and the libraries' from their Python packages."""

import hashlib
import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import distribution, version
from pathlib import Path

from ltviz.paths import ASSETS

_making_vega = threading.Lock()


def player() -> str:
    """Declares `Player` and what it needs. It is no module, because a page on disk cannot import one."""
    return _joined("player")


@cache
def app() -> str:
    """A module that mounts the Streamlit components. It brings their styles, which no rerun then sends."""
    add_styles = f"element(document.body, 'style', {{ textContent: {json.dumps(styles())} }});"
    return f"const components = {{}};\n{player()}{add_styles}\n{_joined('components')}"


def vega() -> str:
    """Vega, Vega-Lite and vega-embed. Bundling holds the GIL for seconds, so another process does it."""
    kept = Path(__file__).parent / "__pycache__" / f"vega-{version('vl-convert-python')}.js"
    with _making_vega:
        return _vega(kept)


@cache
def _vega(kept: Path) -> str:
    with suppress(OSError):
        return kept.read_text(encoding="utf-8")
    program = "import sys, vl_convert; sys.stdout.buffer.write(vl_convert.javascript_bundle().encode())"
    bundle = subprocess.check_output([sys.executable, "-P", "-c", program], stderr=subprocess.PIPE)
    with suppress(OSError):  # The install may be read-only.
        kept.parent.mkdir(exist_ok=True)
        (draft := kept.with_suffix(f".{os.getpid()}")).write_bytes(bundle)
        draft.replace(kept)
    return bundle.decode()


@cache
def vis() -> str:
    """The vis-network that pyvis ships. Importing pyvis would load IPython too."""
    path = distribution("pyvis").locate_file("pyvis/lib/vis-9.1.2/vis-network.min.js")
    return Path(str(path)).read_text(encoding="utf-8").partition("//# sourceMappingURL")[0]


SCRIPTS: dict[str, Callable[[], str]] = {"app": app, "vega": vega, "vis": vis}


@cache
def edition() -> str:
    """Changes when any of the scripts does."""
    return hashlib.sha256((app() + version("vl-convert-python") + version("pyvis")).encode()).hexdigest()[:12]


@cache
def styles() -> str:
    """For the player and for all that it shows."""
    return _joined("player", "*.css") + _joined("reels", "*.css")


@cache
def _joined(folder: str, pattern: str = "*.js") -> str:
    return "".join(path.read_text(encoding="utf-8") for path in sorted((ASSETS / folder).glob(pattern)))
