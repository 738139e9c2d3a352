import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest


@pytest.fixture(scope="session")
def run():
    """One loop for all, as in the server. It has its own thread, because Playwright may hold this one's."""
    runner = asyncio.Runner()
    with ThreadPoolExecutor(1) as thread:
        yield lambda work: thread.submit(runner.run, work).result()
        thread.submit(runner.close).result()
