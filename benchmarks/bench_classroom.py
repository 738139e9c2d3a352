"""Many visitors on one server, on loopback: a class of a hundred, and one visitor beside a slow plan."""

import asyncio
import random
import time
from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

import ltviz
from benchmarks.measure import Row, duration, optional
from ltviz.scenario.model import OWN, Scenario, new_scene
from tests.browser import driver

optional("aiohttp")
from benchmarks.student import seated  # noqa: E402

CHANGING = ["diffusion", "ellipses", "algorithm", "diffusion"] * 20
RACING = ["rivals"] * 16 + ["karate"] * 4
SECONDS, PAUSE = 50, 10


async def change(address: str, page: str, seat: int, until: float) -> list[float]:
    """Each change is of the random seed, so no two pictures can be shared."""
    await asyncio.sleep(PAUSE * random.Random(seat).random())
    times: list[float] = []
    async with seated(address, page) as student:
        while (start := time.monotonic()) < until:
            times.append(await student.show(Scenario(rng=1000 * seat + len(times) + 1)))
            await student.fetch_ahead(start + PAUSE)
            await asyncio.sleep(start + PAUSE - time.monotonic())
    return times


async def race(address: str, graph: str, seat: int, until: float) -> list[float]:
    """Plays one race after another, and times the wait for each new picture."""
    await asyncio.sleep(PAUSE * random.Random(seat).random())
    async with seated(address, "regret") as student:
        while time.monotonic() < until:
            student.waits.append(await student.show(Scenario(graph, rng=1000 * seat + len(student.waits))))
            await student.fetch_ahead(until, playing=True)
    return student.waits


async def rehearse(address: str) -> None:
    """The lecturer has had each page open."""
    for page in {*CHANGING, "regret"}:
        async with seated(address, page) as student:
            for graph in ("karate", "rivals"):
                await student.show(Scenario(graph, rng=2**30).with_scene(graph, raced=10))


async def lesson(address: str, server: Any) -> tuple[list[float], list[float], float]:
    until, peak = time.monotonic() + SECONDS, 0
    changes = asyncio.gather(*(change(address, page, seat, until) for seat, page in enumerate(CHANGING)))
    races = asyncio.gather(*(race(address, graph, 100 + seat, until) for seat, graph in enumerate(RACING)))
    while time.monotonic() < until:
        peak = max(peak, server.memory_info().rss)
        await asyncio.sleep(0.5)
    return [*chain(*await changes)], [*chain(*await races)], peak / 1e9


async def beside_a_slow_plan(address: str) -> list[float]:
    graph = ltviz.generate("barabasi-albert", 200, two_way=True, rng=0)
    slow = Scenario(n_seeds=50, radius=0.5).with_own(new_scene(graph)).with_scene(OWN, round=100_000)
    async with seated(address, "ellipses") as planner, seated(address, "diffusion") as other:
        planning = asyncio.create_task(planner.show(slow))
        await other.show(Scenario(rng=1))
        times = []
        for rng in range(2, 32):
            await asyncio.sleep(0.4)
            times.append(await other.show(Scenario(rng=rng)))
        assert not planning.done(), "the slow plan was over too soon to be measured"
        planning.cancel()
    return times


def rows() -> Iterator[Row]:
    psutil = optional("psutil")
    with driver.serve() as (address, process):
        server = psutil.Process(process.pid)
        asyncio.run(rehearse(address))
        changing, racing, gigabytes = asyncio.run(lesson(address, server))
        time.sleep(3)
        idle = server.cpu_percent(interval=2)
        beside = asyncio.run(beside_a_slow_plan(address))
    for who, times in ((f"80 change a setting every {PAUSE} s", changing), ("20 race", racing)):
        median, slow = np.percentile(times, [50, 95])
        yield Row(
            f"Of 100 visitors for {SECONDS} s, {who}",
            "a new picture in 1 s at the 95th percentile",
            f"{duration(slow)} (median {duration(median)}, {len(times)} waits)",
            slow <= 1,
        )
    yield Row("The server's peak memory", "2 GB", f"{gigabytes:.2f} GB", gigabytes < 2)
    yield Row("Its processor use once the tabs are closed", "none", f"{idle:.0f}%", idle < 5)
    yield Row(
        "A change of setting, while another visitor plans K = 50 on 200 nodes with radius 0.5",
        "500 ms",
        f"{duration(max(beside))} at worst (median {duration(float(np.median(beside)))})",
        max(beside) <= 0.5,
    )
