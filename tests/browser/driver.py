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
from ltviz.scenario import links
from ltviz.scenario.model import Scenario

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
# Resolves once the page has drawn, and has nothing on its way. Playwright's own polling would be slower.
# The server's answer is not enough: the page shows it later, and mounts a new player later still.
AT_REST = """async () => {
    const busy = `:is(html, .transport, .player, .editor)[aria-busy=true], .chart:not(:has(svg)),
        [data-test-script-state]:not([data-test-script-state=notRunning]),
        [class*=st-key-player-]:not(:has(.player))`;
    const deadline = performance.now() + 180_000;
    do {
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        if (performance.now() > deadline) throw new Error(`${document.querySelector(busy)?.outerHTML}`);
    } while (document.querySelector(busy));
}"""
# What a browser does on Back and Forward, and on a pasted link that differs only after the "#".
GO_TO_PAGE = "(path) => (history.pushState(null, '', path), dispatchEvent(new PopStateEvent('popstate')))"
PASTE = "(hash) => (history.pushState(null, '', hash), dispatchEvent(new HashChangeEvent('hashchange')))"
SHOWN = ".picture:visible, [data-testid=stAlert]:visible, [data-testid=stException]"
FETCHED = """[...document.querySelectorAll(".player")].every(
    ({ player }) => player.arrived && !player.source.asking)"""


def find_browser():
    return next(filter(None, map(shutil.which, BROWSERS)), None)


@contextmanager
def serve(command=(sys.executable, "-m", "streamlit", "run", "app.py"), port=0, **options):
    """Start the app, and yield its address and its process."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = port or probe.getsockname()[1]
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

    def __init__(self, socket=None):
        self.asked = self.started = self.answered = 0
        if socket:
            socket.on("framesent", self._sent)
            socket.on("framereceived", self._received)

    def _sent(self, frame):
        self.asked += BackMsg.FromString(frame).HasField("rerun_script")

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
        return self._shown()

    def follow(self, path):
        """Go to a link without loading Streamlit again, which takes longer than most tests."""
        self.begin_to_follow(path)
        self.settle()
        return self._shown()

    def begin_to_follow(self, path):
        name, _, fragment = path.lstrip("/").partition("#")
        if not self.page.url.startswith(self.address):
            self.page.goto(f"{self.address}/{path.lstrip('/')}")
            return
        self.page.mouse.move(0, 0)
        self.page.evaluate("document.activeElement.blur()")
        if self.page.evaluate("location.pathname") != f"/{name}":
            self.page.evaluate(GO_TO_PAGE, f"/{name}")
            self.page.locator(f"html[data-page='{name}']").wait_for(state="attached", timeout=180_000)
        self.page.evaluate(PASTE, f"#{fragment or links._whole_fragment(Scenario())}")

    def go_to(self, title):
        self.page.get_by_test_id("stTopNavLink").filter(has_text=title).first.click()
        expect(self.page.get_by_role("heading", name=title, level=1)).to_be_visible()
        self.settle()
        self._shown()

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
        deadline = time.monotonic() + 180
        while True:
            answered = self._line.answered
            self.page.evaluate(AT_REST)
            if answered == self._line.asked:
                return
            assert time.monotonic() < deadline, "The server did not finish its script."

    def wait_for_the_reel(self):
        """Until the player has all that it wants."""
        self.page.wait_for_function(FETCHED, timeout=300_000)

    def picture(self, key):
        return self.page.locator(f".st-key-{key} .picture, [data-part={key}]")

    def _shown(self):
        self.page.locator(SHOWN).first.wait_for(timeout=180_000)
        self.settle()
        return self.page

    def _watch(self, request):
        if not request.url.startswith(("http://localhost:", "data:", "blob:", "file:")):
            self.faults.append(f"A request left the machine: {request.url}")
