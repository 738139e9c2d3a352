"""A real server on loopback and a real Chromium, for tests, benchmarks and the README's pictures."""

import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from ltviz.paths import APP

BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "chrome",
    "msedge",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# Chromium's own address bar costs a second for each new window. This list takes the place of Playwright's.
UNUSED = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,"
    "PreloadTopChromeWebUI,AimEnabled,DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,"
    "HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,"
    "PreconnectToSearch,AvoidUnnecessaryBeforeUnloadCheckSync,AvoidCorsURLLoaderRestartOnRedirect"
)
expect.set_options(timeout=30_000)
# Timed by the page, so that on a slow machine it still ends after the page's own timers and redraws.
BREATH = "new Promise((done) => setTimeout(() => requestAnimationFrame(() => setTimeout(done)), 40))"
BUSY = ":is(.transport, .player)[aria-busy=true], .chart:not(:has(svg))"
FETCHED = """[...document.querySelectorAll(".player")].every(
    ({ player }) => player.arrived && !player.source.asking)"""


def find_browser():
    return next(filter(None, map(shutil.which, BROWSERS)), None)


@contextmanager
def serve(command=(sys.executable, "-m", "streamlit", "run", "app.py"), **options):
    """Start the app, and yield its address and its process."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    flags = [f"--server.port={port}", "--server.headless=true"]
    with subprocess.Popen(
        [*command, *flags], **{"cwd": APP, "stdout": subprocess.DEVNULL, **options}
    ) as server:
        try:
            while server.poll() is None and not _listening(port):
                time.sleep(0.05)
            yield f"http://localhost:{port}", server
        finally:
            server.kill()


def _listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=find_browser(), args=[*QUIET, "--no-first-run", f"--disable-features={UNUSED}"]
        )


class Line:
    """Counts the reruns that a page has asked the server for, and how many of them have been answered."""

    DROPPED_SECONDS = 10
    """The server never starts a rerun of a fragment whose page has been left."""

    def __init__(self, socket=None):
        self.asked = self.started = self.answered = self.asked_at = 0
        if socket:
            socket.on("framesent", self._sent)
            socket.on("framereceived", self._received)

    def owes(self, count):
        dropped = self.started == self.answered and time.monotonic() > self.asked_at + self.DROPPED_SECONDS
        return self.answered < count and not dropped

    def _sent(self, frame):
        if BackMsg.FromString(frame).HasField("rerun_script"):
            self.asked, self.asked_at = self.asked + 1, time.monotonic()

    def _received(self, frame):
        message = ForwardMsg.FromString(frame)
        if message.HasField("new_session"):
            self.started = self.asked
        elif (
            message.HasField("script_finished")
            and message.script_finished != message.FINISHED_EARLY_FOR_RERUN
        ):
            self.answered = self.started


class Visitor:
    """One browser context at a projector's size. It notes script errors, and requests that leave loopback."""

    def __init__(self, browser, address, **options):
        self.address, self.faults, self._line = address, [], Line()
        self.context = browser.new_context(**{"viewport": {"width": 1280, "height": 720}, **options})
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("request", self._watch)
        self.page.on("websocket", lambda socket: setattr(self, "_line", Line(socket)))

    def open(self, path=""):
        """Load a path or a whole link. The first visitor may have to wait for the compiler."""
        self.page.goto(path if "://" in path else f"{self.address}/{path.lstrip('/')}")
        self.page.locator(
            ".picture:visible, [data-testid=stAlert], [data-testid=stException]"
        ).first.wait_for(timeout=180_000)
        self.settle()
        return self.page

    def go_to(self, title):
        self.page.get_by_test_id("stTopNavLink").filter(has_text=title).first.click()
        expect(self.page.get_by_role("heading", name=title, level=1)).to_be_visible()
        self.settle()
        self.page.locator(
            ".picture:visible, [data-testid=stAlert], [data-testid=stException]"
        ).first.wait_for(timeout=180_000)

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).first.click()
        self.page.get_by_role("option", name=option).first.click()
        self.settle()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.settle()

    def settle(self):
        """Wait until all that was asked for so far is answered and drawn. A bar that is playing plays on."""
        self.page.evaluate(BREATH)
        expect(self.page.locator(BUSY)).to_have_count(0, timeout=180_000)
        asked, deadline = self._line.asked, time.monotonic() + 180
        while self._line.owes(asked):
            assert time.monotonic() < deadline, "The server did not finish its script."
            self.page.wait_for_timeout(20)
        self.page.evaluate(BREATH)
        expect(self.page.locator(BUSY)).to_have_count(0, timeout=180_000)

    def wait_for_the_reel(self):
        """Until the player has all that it wants."""
        self.page.wait_for_function(FETCHED, timeout=300_000)

    def picture(self, key):
        return self.page.locator(f".st-key-{key} .picture, [data-part={key}]")

    def _watch(self, request):
        if not request.url.startswith(("http://localhost:", "data:", "blob:", "file:")):
            self.faults.append(f"A request left the machine: {request.url}")
