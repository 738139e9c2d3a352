"""`ltviz export-site`: record every start, and put the site's files together."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from joblib import Parallel, cpu_count, delayed
from tqdm import tqdm

from ltviz.draw import scripts
from ltviz.errors import InputError
from ltviz.paths import ASSETS
from ltviz.reels.tour import stop_banner
from ltviz.reels.web_page import page_styles, script_value
from ltviz.scenario.model import OWN, Scenario
from ltviz.scenario.stops import read_stop, stop_files
from ltviz.site import folder, pages
from ltviz.site.plan import PAGES, Page, Start, starts, tour_start
from ltviz.site.variants import Variant, values, variants

_MOST_PROCESSES = 4


def export_site(place: Path, scenario: Scenario | None = None) -> int:
    """Write the site into `place`, and return its size in bytes."""
    try:
        folder.earlier_files(place)  # A refusal should not come after a minute's work.
        files = site_files(scenario)
        folder.save(place, files)
    except OSError as error:
        raise InputError(f"The site cannot be written to {place}. {error.strerror or error}.") from error
    return sum(map(len, files.values()))


def site_files(scenario: Scenario | None) -> dict[str, bytes]:
    if scenario and not scenario.chosen and OWN in scenario.scenes:
        scenario = replace(scenario, chosen=OWN)
    stops = [read_stop(path) for path in stop_files()]
    listed = list(starts(scenario))
    every = [*listed, *map(tour_start, stops)]
    found = _record(every)

    files = {variant.entry["file"]: variant.script for each in found for variant in each}
    libraries = {
        name: _add(files, f"{name}.js", make()) for name, make in scripts.SCRIPTS.items() if name != "app"
    }
    contents = {
        **_index(every, found),
        "graphs": {start.scenario.chosen: _graph_name(start.scenario) for start in every},
        "pages": {name: _choices(page) for name, page in PAGES.items()},
        "stops": [
            {"page": stop.page, "start": len(listed) + at, "markup": stop_banner(stop, at, len(stops))}
            for at, stop in enumerate(stops)
        ],
        "libraries": libraries,
    }
    program = (
        f"{{\n{scripts.player()}{_assets('*.js')}window.site = new Site({script_value(contents)});\n}}\n"
    )
    frame = pages.Frame(
        _add(files, "site.css", page_styles() + _assets("*.css")),
        _add(files, "site.js", program),
        _graph_name(scenario) if scenario and scenario.chosen else None,
    )
    written = {name: pages.reel_page(frame, page) for name, page in PAGES.items() if name != "home"}
    written["home"] = pages.home_page(frame, [stop.page for stop in stops])
    return files | {pages.file_name(name): page for name, page in written.items()}


def _record(every: Sequence[Start]) -> list[list[Variant]]:
    """Drawing holds the GIL, so it takes processes to use more than one core."""
    parallel = Parallel(
        min(cpu_count(), _MOST_PROCESSES), return_as="generator", batch_size=1, max_nbytes=None
    )
    return list(tqdm(parallel(map(delayed(variants), every)), "Recording", len(every), unit="scene"))


def _index(every: Iterable[Start], found: Iterable[list[Variant]]) -> dict[str, Any]:
    entries: list[dict[str, Any]] = []
    beginnings = []
    for start, recorded in zip(every, found, strict=True):
        plain = values(start.scenario) | {"page": start.page}
        beginnings.append({"listed": start.listed, "values": plain, "variant": len(entries)})
        entries += (variant.entry for variant in recorded)
    return {"starts": beginnings, "variants": entries}


def _choices(page: Page) -> dict[str, Any]:
    field = page.lessons.field
    lessons = [
        {
            "label": lesson.label,
            "changes": {field: name},
            "parts": {
                part.label: {field: name, "part": i} for i, part in enumerate(lesson.parts) if part.label
            },
        }
        for name, lesson in page.lessons.by_name.items()
        if field
    ]
    return {"lessons": lessons, "choices": [tuple(choice) for choice in page.choices]}


def _graph_name(scenario: Scenario) -> str:
    return scenario.scene(str(scenario.chosen)).graph.name


def _assets(pattern: str) -> str:
    return "".join(path.read_text(encoding="utf-8") for path in sorted((ASSETS / "site").glob(pattern)))


def _add(files: dict[str, bytes], name: str, text: str) -> str:
    """Returns an address that changes with the text, so that no browser keeps an earlier export's."""
    files[name] = text.encode()
    return f"{name}?{hashlib.sha256(files[name]).hexdigest()[:8]}"
