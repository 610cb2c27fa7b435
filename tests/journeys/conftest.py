"""The installed command in processes of its own, and a real browser pointed at it."""

import os
import re
import socket
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import program

PATIENCE_S = 120


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE_S
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return found


def stop(process):
    process.terminate()
    try:
        process.wait(20)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


class Installation:
    def __init__(self, folder, stack):
        self.folder, self.stack, self.started = folder, stack, 0
        self.environment = os.environ | {"DAM_PORTFOLIO_HOME": str(folder / "home"), "DATABASE_URL": ""}
        self.environment.pop("DJANGO_SETTINGS_MODULE", None)

    def spawn(self, command, ready):
        """Starts a process, and returns it and a reader of its output once that output matches `ready`."""
        self.started += 1
        log = self.folder / f"{self.started}.log"
        with log.open("wb") as stream:
            process = subprocess.Popen(command, env=self.environment, cwd=self.folder, stdout=stream, stderr=stream)
        self.stack.callback(stop, process)

        def output():
            return log.read_text(errors="replace")

        wait_for(lambda: re.search(ready, output()) or process.poll() is not None, ready)
        assert process.poll() is None, output()
        return process, output

    def start(self, *arguments, ready):
        return self.spawn([sys.executable, "-m", "dam_portfolio", *arguments], ready)

    def demo(self):
        self.server, output = self.start("demo", "--port=0", "--no-browser", ready="Serving at")
        self.url = re.search(r"Serving at (\S+)", output())[1]
        self.passwords = dict(re.findall(r"demo-(\w+) +(\S+)", output()))
        return self

    def with_redis(self):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.spawn(
            [program("redis-server"), "--bind", "127.0.0.1", "--port", str(port), "--save", ""], "Ready to accept"
        )
        self.environment["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"
        return self

    def sign_in(self, page, role):
        page.goto(self.url)
        page.get_by_label("Username").fill(f"demo-{role}")
        page.get_by_label("Password").fill(self.passwords[role])
        page.get_by_role("button", name="Sign in").click()
        expect(page.get_by_role("button", name="Sign out")).to_be_visible()


@pytest.fixture
def installation(tmp_path):
    with ExitStack() as stack:
        yield Installation(tmp_path, stack)


@pytest.fixture
def page():
    """Fails the test on any console error, and on any request to another host, which is never sent."""
    chromium = program("chromium", "chromium-browser", "google-chrome")
    faults = []

    def refuse(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])
        page = browser.new_page(viewport={"width": 1300, "height": 1000})
        page.route(re.compile(r"^(?!http://127\.0\.0\.1:)"), refuse)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        expect.set_options(timeout=PATIENCE_S * 1000)
        yield page
        browser.close()
    assert faults == []
