"""Thirty visitors on one server, on loopback: 25 step about once a second, and five play Regret."""

import asyncio
import math
import random
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager
from typing import Any

import numpy as np
from websockets.asyncio.client import connect

from benchmarks.measure import Row, duration, optional
from benchmarks.student import Student
from ltviz.scenario.model import Scenario
from tests.browser import driver

STEPPING = ["diffusion"] * 13 + ["algorithm"] * 6 + ["ellipses"] * 6
RACING = ["rivals"] * 4 + ["karate"]
SECONDS = 40


@asynccontextmanager
async def seated(address: str, page: str, scenario: Scenario) -> AsyncIterator[Student]:
    async with connect(
        f"{address.replace('http', 'ws')}/_stcore/stream", max_size=None, proxy=None
    ) as socket:
        student = Student(socket, page)
        await student.open(scenario)
        yield student
        assert student.scenario.rng == scenario.rng, "one visitor was shown another's scenario"


async def step(address: str, page: str, seat: int, until: float) -> list[float]:
    luck, times = random.Random(seat), []
    await asyncio.sleep(5 * luck.random())
    async with seated(address, page, Scenario("figure1", rng=seat)) as student:
        while time.monotonic() < until:
            await asyncio.sleep(luck.uniform(0.5, 1.5))
            position = (student.bar["position"] + 1) % (student.bar["last"] + 1)
            times.append(await student.move(position))
            assert (student.bar["position"], student.scenario.rng) == (position, seat)
    return times


async def play(address: str, graph: str, seat: int, until: float) -> list[float]:
    """As the transport bar plays: at its pace, and asking again at once while the server is behind."""
    times = []
    async with seated(address, "regret", Scenario(graph, rng=seat)) as student:
        while time.monotonic() < until:
            bar = student.bar
            stride = 0 if bar["working"] else max(1, math.ceil(bar["pace"] * bar["rest"]))
            over = bar["position"] == bar["last"] and not bar["working"]
            position = 0 if over else min(bar["last"], bar["position"] + stride)
            times.append(await student.move(position))
            await asyncio.sleep(max(1 / bar["pace"] - times[-1], student.bar["rest"]))
    return times


async def lesson(address: str, server: Any) -> tuple[list[float], list[float], float]:
    for page in {*STEPPING, "regret"}:  # The lecturer has had each page open.
        async with seated(address, page, Scenario("karate", rng=99)) as student:
            await student.move(1)
    until, peak = time.monotonic() + SECONDS, 0
    steps = asyncio.gather(*(step(address, page, seat, until) for seat, page in enumerate(STEPPING)))
    races = asyncio.gather(*(play(address, graph, 50 + seat, until) for seat, graph in enumerate(RACING)))
    while time.monotonic() < until:
        peak = max(peak, server.memory_info().rss)
        await asyncio.sleep(0.5)
    return (
        [t for times in await steps for t in times],
        [t for times in await races for t in times],
        peak / 1e9,
    )


def rows() -> Iterator[Row]:
    psutil = optional("psutil")
    with driver.serve() as (address, process):
        server = psutil.Process(process.pid)
        steps, frames, gigabytes = asyncio.run(lesson(address, server))
        time.sleep(1)
        idle = server.cpu_percent(interval=2)
    median, slow = np.percentile(steps, [50, 95])
    yield Row(
        f"30 visitors for {SECONDS} s, five of them playing Regret",
        "a step in 500 ms at the 95th percentile",
        f"{duration(slow)} (median {duration(median)}, {len(steps)} steps); "
        f"Regret drew {len(frames) / SECONDS / len(RACING):.1f} pictures a second for each",
        slow <= 0.5,
    )
    yield Row("The server's peak memory", "2 GB", f"{gigabytes:.2f} GB", gigabytes < 2)
    yield Row("Its processor use once the tabs are closed", "none", f"{idle:.0f}%", idle < 5)
