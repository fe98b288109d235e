"""`eden` with its live page, in a process of its own, and the ways to reach it."""

import importlib.util
import json
import os
import re
import shutil
import sys
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

from tests.repl.pseudo_terminal import PseudoTerminal


class Served(PseudoTerminal):
    """`EDEN_SERVING_PYTHON` names another Python, whose own installation of eden is then the one that is tried."""

    def __init__(self, folder, model, *flags, **variables):
        (folder / "model.eden").write_text(model, encoding="utf-8")
        python = os.environ.get("EDEN_SERVING_PYTHON", sys.executable)
        super().__init__(folder, *flags, "model.eden", columns=120, python=python, BROWSER="none", **variables)

    @property
    def address(self):
        while not (found := re.search(r"(http://127\.0\.0\.1:\d+/\S+/)\s", self.text)):
            assert self._receive(60), f"no address in {self.text!r}"
        return found[1]

    def ask(self, method, path, body=None, **headers):
        """A path with no `/` in front comes after the token."""
        address = urlsplit(self.address)
        connection = HTTPConnection(address.hostname, address.port, timeout=30)
        connection.request(method, path if path.startswith("/") else address.path + path, body, headers)
        return connection.getresponse()


class PlainTab:
    """What a page does, with no browser."""

    def __init__(self, served):
        self._served = served
        self.stream = served.ask("GET", "frames")
        self.route = self.next("tab")

    def next(self, key):
        """That part of the next frame that has it."""
        for line in self.stream:
            if line.strip() and key in (frame := json.loads(line.removeprefix(b"data: "))):
                return frame[key]
        raise AssertionError(f"the stream ended with no {key}")

    def send(self, **fields):
        with self._served.ask("POST", self.route, urlencode(fields)) as reply:
            return reply.status

    def look(self, search="", first=0, rows=20, selected=""):
        assert self.send(type="look", search=search, first=first, rows=rows, selected=selected) == 202

    def values(self):
        return {name: value for name, _, value, *_ in self.next("rows").values()}


def _chromium_path():
    return shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")


def why_no_browser():
    if not importlib.util.find_spec("playwright"):
        return "the live page was not tried in a browser: `make browser` installs Playwright"
    return None if _chromium_path() else "the live page was not tried in a browser: there is no chromium on the PATH"


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=_chromium_path(), args=["--disable-gpu"])
        yield browser
        browser.close()
