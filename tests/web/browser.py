"""The built page in the machine's Chromium, from a file, with the network off."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote, urlencode

from playwright.sync_api import sync_playwright

PAGE = Path(__file__).parents[2] / "build" / "lotproof.html"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE = 180_000  # ms; it only ends a test that would never end


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        path = shutil.which(os.environ.get("CHROMIUM", "chromium"))
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


class Visit:
    """One tab. `requests` are those that would leave the page, and `faults` its scripts' errors."""

    def __init__(self, browser, address="", **settings):
        self.context = browser.new_context(offline=True, **settings)
        self.requests, self.faults = [], []
        self.context.on(
            "request", lambda each: self.requests.append(each.url) if each.url[:5] not in ("data:", "blob:") else None
        )
        self.tab = self.context.new_page()
        self.tab.set_default_timeout(PATIENCE)
        self.tab.on("pageerror", lambda error: self.faults.append(str(error)))
        self.tab.on("console", lambda line: self.faults.append(line.text) if line.type == "error" else None)
        self.tab.goto(PAGE.as_uri() + address)

    def answered(self):
        self.tab.wait_for_selector("#result:not([aria-busy])", state="attached")
        return self

    def drawn(self):
        self.tab.wait_for_selector("#result:not([aria-busy]):not(.drawing)", state="attached")
        return self

    def open(self, command, pairs=()):
        """By its address, as a link would."""
        address = f"#{quote(command)}?{urlencode(pairs)}"
        self.tab.evaluate(
            """address => new Promise(done => {
                history.replaceState(null, "", "#-");
                addEventListener("hashchange", () => setTimeout(done), {once: true});
                location.hash = address;
            })""",
            address,
        )
        return self.answered()

    def choose(self, topic, label=None):
        for nav, name in (("#topics", topic), ("#forms", label)):
            if name and (link := self.tab.locator(nav).get_by_role("link", name=name, exact=True)).count():
                link.click()
                self.tab.locator(f"{nav} [aria-current]", has_text=name).wait_for()
        return self.answered()

    def give(self, file):
        self.tab.set_input_files("#file", file)
        return self.answered()

    def text(self, selector="#answer"):
        return self.tab.inner_text(selector)

    def download(self, label):
        with self.drawn().tab.expect_download() as saved:
            self.tab.get_by_role("button", name=label).first.click()
        return Path(saved.value.path()).read_bytes()
