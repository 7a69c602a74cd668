"""The programs on the scoreboard: how each is found, built and run."""

import json
import shutil
import subprocess
import sys
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

ROOT = Path(__file__).parents[2]
ADAPTERS = ROOT / "docs" / "examples" / "adapters"
BUILD = ROOT / "build" / "scoreboard"


class Missing(Exception):
    """Says what to install."""


def output(*command, debian, source=""):
    run = shutil.which(command[0]) and subprocess.run(command, input=source, capture_output=True, text=True)
    if not run or run.returncode:
        raise Missing(f"Debian: {debian}")
    return run.stdout.strip()


def python(package, adapter):
    try:
        return version(package), [sys.executable, ADAPTERS / adapter]
    except PackageNotFoundError:
        raise Missing(f"`make scoreboard` installs {package}") from None


def r():
    release = output("Rscript", "-e", "cat(format(getRversion()))", debian="r-base-core")
    return release, ["Rscript", ADAPTERS / "base_r.R"]


def node(package, adapter):
    output("node", "--version", debian="nodejs npm")
    manifest = BUILD / "node_modules" / package / "package.json"
    if not manifest.exists():
        raise Missing(f"`make scoreboard` installs {package} with npm; Debian: npm")
    # Some of these functions keep every term of a sum, and would fill the machine's memory.
    command = ["env", f"NODE_PATH={BUILD / 'node_modules'}", "node", "--max-old-space-size=512", ADAPTERS / adapter]
    return json.loads(manifest.read_text())["version"], command


def macro(compiler, header, name, debian):
    text = output(compiler, "-E", "-P", "-", source=f"#include <{header}>\n{name}", debian=debian)
    return text.split()[-1].strip('"')


def built(compiler, adapter, *libraries):
    program = BUILD / Path(adapter).stem
    changed = max((ADAPTERS / name).stat().st_mtime for name in (adapter, "serve.h"))
    if not program.exists() or program.stat().st_mtime < changed:
        BUILD.mkdir(parents=True, exist_ok=True)
        subprocess.run([compiler, "-O1", ADAPTERS / adapter, "-o", program, *libraries], check=True)
    return [program]


def gsl():
    release = macro("cc", "gsl/gsl_version.h", "GSL_VERSION", "gcc libgsl-dev")
    return release, built("cc", "gsl.c", "-lgsl", "-lgslcblas", "-lm")


def boost():
    debian = "g++ libboost-math-dev"
    return macro("c++", "boost/version.hpp", "BOOST_LIB_VERSION", debian).replace("_", "."), built("c++", "boost.cpp")


# Each gives its version and its command, or raises Missing.
PEERS = {
    "SciPy": lambda: python("scipy", "scipy_stats.py"),
    "R": r,
    "Boost.Math": boost,
    "GSL": gsl,
    "jStat": lambda: node("jstat", "jstat.js"),
    "formulajs": lambda: node("@formulajs/formulajs", "formulajs.js"),
    "SciPy bdtr": lambda: python("scipy", "scipy_bdtr.py"),
    "capstat-core": lambda: python("capstat-core", "capstat.py"),
    "garment-aql-calculator": lambda: python("garment-aql-calculator", "garment.py"),
    "toleranceinterval": lambda: python("toleranceinterval", "tolerance_interval.py"),
    "pccpy": lambda: python("pccpy", "pccpy_plans.py"),
}
