"""The page's size, its start beside a bare Pyodide's, and its answers."""

import statistics
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from tests.web.browser import PAGE, Visit, chromium

from .timing import show

BARE = """async () => {
    const {loadPyodide} = await import("./pyodide.mjs");
    (await loadPyodide()).runPython("1 + 1");
    return performance.now();
}"""
# From a key in a field to the answer in the page, in ms.
TYPED = """([key, text]) => new Promise(done => {
    const field = document.querySelector(`[name='${key}']`), start = performance.now();
    const observer = new MutationObserver(() => done(performance.now() - start));
    observer.observe(document.getElementById("answer"), {childList: true});
    field.value = text;
    field.dispatchEvent(new Event("input", {bubbles: true}));
})"""
EVERYDAY = [
    ("How many do I sample?", "For two risks", "ltpd", "4.{}"),
    ("How many do I sample?", "By MIL-STD-105E", "lot-size", "{}000"),
    ("How many do I sample?", "For measurements", "lot-size", "{}00"),
    ("Is my plan good enough?", "A plan n, c", "plan", "8{},2"),
    ("I found 3 in 132", "Defectives in a sample", "n", "13{}"),
    ("Does this lot pass?", "A file of measurements", "lower", "9.97{}"),
    ("Test Theorem 3.1", None, "aql", "33.{}"),
]


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def served(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def starts(address):
    """Each in a new browser, so that neither has compiled anything."""
    with chromium() as browser:
        (tab := browser.new_page()).goto(address)
        bare = tab.evaluate(BARE)
    with chromium() as browser:
        return bare / 1000, Visit(browser).answered().tab.evaluate("performance.now()") / 1000


def the_page():
    if not PAGE.exists():
        print("The page is left out, since `make page` has not been run.\n")
        return
    with served(PAGE.parent / "page" / "node_modules" / "pyodide") as address:
        bare, ours = map(statistics.median, zip(*(starts(address) for _ in range(5)), strict=True))
    rows = []
    with chromium() as browser:
        visit = Visit(browser)
        for topic, label, key, text in EVERYDAY:
            visit.choose(topic, label)
            times = [visit.drawn().tab.evaluate(TYPED, [key, text.format(k)]) for k in range(1, 10)]
            rows.append((f"{topic} {label or ''}".strip(), f"{statistics.median(times):.0f}", f"{max(times):.0f}"))
        version = browser.version
    note = (
        f"From a key to the answer, nine times each, in Chromium {version}; a curve follows. The file has "
        f"{PAGE.stat().st_size / 1e6:.1f} MB. Its first answer comes after {ours:.1f} s, {ours / bare:.1f} "
        f"times the {bare:.1f} s in which Pyodide alone starts, unpacked and served from the same machine."
    )
    show("The page", ("question", "median, ms", "slowest, ms"), rows, note)
