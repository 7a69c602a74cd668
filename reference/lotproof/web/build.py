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

from lotproof.version import __version__
from lotproof.web.settings import settings

SOURCES = Path(__file__).parent
NPM = {"pyodide": "314.0.8", "uplot": "1.6.32"}
WHEELS = {"mpmath": "1.3.0", "openpyxl": "3.1.5", "et_xmlfile": "2.0.0", "xlrd": "2.0.2"}
SCRIPTS = ("elements", "address", "engine", "fields", "file", "curves", "answer", "main")


def build(project: Path, target: Path) -> None:
    work = target.parent / "page"
    work.mkdir(parents=True, exist_ok=True)
    _install_packages(work, project)
    settings_json = json.dumps(settings())
    (work / "settings.json").write_text(settings_json)
    shutil.copy(SOURCES / "precompile.mjs", work)
    _run("node", work / "precompile.mjs", work)

    uplot = work / "node_modules" / "uplot" / "dist"
    scripts = [uplot / "uPlot.iife.min.js", *(SOURCES / f"{name}.js" for name in SCRIPTS)]
    values = {
        "VERSION": __version__,
        "STYLE": (uplot / "uPlot.min.css").read_text() + (SOURCES / "style.css").read_text(),
        "NOTICES": _licence_notices(work),
        "SETTINGS": settings_json.replace("<", "\\u003c"),
        "WORKER": (SOURCES / "worker.js").read_text(),
        "SCRIPT": "\n".join(path.read_text("utf-8") for path in scripts),
        "PARTS": "\n".join(_embedded(name, content) for name, content in _python_parts(work).items()),
    }
    # The template has @@NAME@@ for each value, so every second piece is a name.
    pieces = (SOURCES / "page.html").read_text("utf-8").split("@@")
    pieces[1::2] = [values[name] for name in pieces[1::2]]
    target.write_text("".join(pieces), "utf-8")
    print(f"Wrote {target}, {target.stat().st_size / 1e6:.1f} MB.")


def _run(*command: str | Path) -> None:
    if not shutil.which(str(command[0])):
        sys.exit(f"{command[0]} is missing (Debian: nodejs npm).")
    subprocess.run(command, check=True)


def _install_packages(work: Path, project: Path) -> None:
    """Pyodide and uPlot go to node_modules, and lotproof with its Python dependencies to site."""
    packages = [f"{name}@{version}" for name, version in NPM.items()]
    npm_options = ["--silent", "--no-save", "--no-package-lock", "--ignore-scripts"]
    _run("npm", "install", *npm_options, "--prefix", work, *packages)

    site = work / "site"
    shutil.rmtree(site, ignore_errors=True)
    wheels = [f"{name}=={version}" for name, version in WHEELS.items()]
    _run(sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--no-compile", "--target", site, project, *wheels)
    for unused in ("bin", "mpmath/tests", "lotproof/cli", "lotproof/examples"):
        shutil.rmtree(site / unused, ignore_errors=True)
    for record in site.glob("*.dist-info/direct_url.json"):  # it names the folder of this build
        record.unlink()


def _python_parts(work: Path) -> dict[str, bytes]:
    """The files from which the page's worker starts Python."""
    pyodide = work / "node_modules" / "pyodide"
    lock = json.loads((pyodide / "pyodide-lock.json").read_text())
    return {
        **{name: (pyodide / name).read_bytes() for name in ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")},
        "python_stdlib.zip": (work / "python_stdlib.zip").read_bytes(),
        "site": _archive(work / "site"),
        "lock": json.dumps({**lock, "packages": {}}).encode(),
    }


def _archive(folder: Path) -> bytes:
    """A line of JSON with each file's path and length, and then the files."""
    paths = [path for path in sorted(folder.rglob("*")) if path.is_file()]
    files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
    index = json.dumps([(name, len(content)) for name, content in files.items()])
    return b"".join([index.encode(), b"\n", *files.values()])


def _embedded(name: str, content: bytes) -> str:
    text = base64.b64encode(gzip.compress(content, mtime=0)).decode()
    return f'<script type="text/plain" data-part="{name}">{text}</script>'


def _licence_notices(work: Path) -> str:
    paths = {
        f"Pyodide {NPM['pyodide']}": SOURCES / "pyodide-notice.txt",
        "Python": Path(sysconfig.get_path("stdlib"), "LICENSE.txt"),
        f"uPlot {NPM['uplot']}": work / "node_modules" / "uplot" / "LICENSE",
    }
    for name, version in WHEELS.items():
        licences = sorted(work.glob(f"site/{name}-{version}.dist-info/**/LICEN[CS]E*"))
        if not licences:
            sys.exit(f"{name} {version} has no licence file, so it cannot be put in the page.")
        for path in licences:
            paths[f"{name} {version} ({path.name})"] = path
    return "".join(
        f"<h3>{escape(name)}</h3><pre>{escape(path.read_text('utf-8'))}</pre>" for name, path in paths.items()
    )


if __name__ == "__main__":
    build(Path.cwd(), Path("build", "lotproof.html").resolve())
