"""`make page`: one HTML file with Python, lotproof and a plotting library inside. It needs npm and Node."""

import base64
import gzip
import json
import shutil
import subprocess
import sys
import sysconfig
from html import escape
from pathlib import Path
from typing import Any

from ..cli import lotproof
from ..cli.shared.table import commands_of
from ..reading.source import MAX_BYTES, too_large
from ..shipped import EXAMPLES
from ..version import __version__
from .forms import TOPICS

SOURCES = Path(__file__).parent
NPM = {"pyodide": "314.0.8", "uplot": "1.6.32"}
WHEELS = {"mpmath": "1.3.0", "openpyxl": "3.1.5", "et_xmlfile": "2.0.0", "xlrd": "2.0.2"}
SCRIPTS = ("elements", "address", "engine", "fields", "file", "curves", "answer", "main")

# These need processes, a network or the user's own folders.
_NOT_COMMANDS = {"examples", "verify", "report", "golden regenerate", "golden check"}
_NOT_OPTIONS = {"form", "as_json", "layout", "grid", "workers", "scheduler", "timeout", "known", "grades", "tags"}


def commands() -> dict[str, Any]:
    """A path is never an option here: the page saves by download."""
    table = {name: command for name, command in commands_of(lotproof) if name not in _NOT_COMMANDS}
    for name, command in table.items():
        left_out = _NOT_OPTIONS | ({"random", "seed"} if name in ("theorem", "validate") else set())
        command["takes_file"] = any(each["name"] == "file" for each in command["options"])
        command["options"] = [
            each for each in command["options"] if not each["is_path"] and each["name"] not in left_out
        ]
    return table


def settings() -> dict[str, Any]:
    """All that the page needs before Python has started."""
    topics = {
        topic: [form._asdict() | {"fields": [each._asdict() for each in form.fields]} for form in forms]
        for topic, forms in TOPICS.items()
    }
    files = {form.file: (EXAMPLES / form.file).read_text() for forms in TOPICS.values() for form in forms if form.file}
    limit = {"bytes": MAX_BYTES, "message": str(too_large("the file"))}
    return {"commands": commands(), "topics": topics, "examples": files, "limit": limit}


def _run(*command: str | Path) -> None:
    if not shutil.which(str(command[0])):
        sys.exit(f"{command[0]} is missing (Debian: nodejs npm).")
    subprocess.run(command, check=True)


def _fetch(work: Path, project: Path) -> None:
    pinned = (f"{name}@{version}" for name, version in NPM.items())
    _run("npm", "install", "--silent", "--prefix", work, "--no-save", "--no-package-lock", "--ignore-scripts", *pinned)
    shutil.rmtree(work / "site", ignore_errors=True)
    wheels = (f"{name}=={version}" for name, version in WHEELS.items())
    _run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "-q",
        "--no-deps",
        "--no-compile",
        "--target",
        work / "site",
        project,
        *wheels,
    )
    for unused in ("bin", "mpmath/tests", "lotproof/cli", "lotproof/examples"):
        shutil.rmtree(work / "site" / unused, ignore_errors=True)
    for record in work.glob("site/*.dist-info/direct_url.json"):  # it names the folder of this build
        record.unlink()


def _archive(folder: Path) -> bytes:
    """A line of JSON with each file's path and length, and then the files."""
    files = {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()
    }
    index = json.dumps([(name, len(content)) for name, content in files.items()])
    return b"".join([index.encode(), b"\n", *files.values()])


def _packed(name: str, content: bytes) -> str:
    text = base64.b64encode(gzip.compress(content, mtime=0)).decode()
    return f'<script type="text/plain" data-part="{name}">{text}</script>'


def _notices(work: Path) -> str:
    texts = {"Pyodide " + NPM["pyodide"]: SOURCES / "pyodide-notice.txt"}
    texts["Python"] = Path(sysconfig.get_path("stdlib"), "LICENSE.txt")
    texts["uPlot " + NPM["uplot"]] = work / "node_modules" / "uplot" / "LICENSE"
    for name, version in WHEELS.items():
        licences = sorted(work.glob(f"site/{name}-{version}.dist-info/**/LICEN[CS]E*"))
        assert licences, name
        texts |= {f"{name} {version} ({path.name})": path for path in licences}
    return "".join(
        f"<h3>{escape(name)}</h3><pre>{escape(path.read_text('utf-8'))}</pre>" for name, path in texts.items()
    )


def build(project: Path, target: Path) -> None:
    (work := target.parent / "page").mkdir(parents=True, exist_ok=True)
    _fetch(work, project)
    (work / "settings.json").write_text(known := json.dumps(settings()))
    shutil.copy(SOURCES / "precompile.mjs", work)
    _run("node", work / "precompile.mjs", work)
    pyodide, uplot = work / "node_modules" / "pyodide", work / "node_modules" / "uplot" / "dist"
    parts = {name: (pyodide / name).read_bytes() for name in ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")}
    parts |= {"python_stdlib.zip": (work / "python_stdlib.zip").read_bytes(), "site": _archive(work / "site")}
    parts["lock"] = json.dumps({**json.loads((pyodide / "pyodide-lock.json").read_text()), "packages": {}}).encode()
    fillings = {
        "VERSION": __version__,
        "STYLE": (uplot / "uPlot.min.css").read_text() + (SOURCES / "style.css").read_text(),
        "NOTICES": _notices(work),
        "SETTINGS": known.replace("<", "\\u003c"),
        "WORKER": (SOURCES / "worker.js").read_text(),
        "SCRIPT": "\n".join(
            path.read_text("utf-8")
            for path in (uplot / "uPlot.iife.min.js", *(SOURCES / f"{name}.js" for name in SCRIPTS))
        ),
        "PARTS": "\n".join(map(_packed, parts, parts.values())),
    }
    pieces = (SOURCES / "page.html").read_text("utf-8").split("@@")
    target.write_text("".join(fillings[piece] if k % 2 else piece for k, piece in enumerate(pieces)), "utf-8")
    print(f"Wrote {target}, {target.stat().st_size / 1e6:.1f} MB.")


if __name__ == "__main__":
    build(Path.cwd(), Path("build", "lotproof.html").resolve())
