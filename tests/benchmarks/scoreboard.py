"""`make scoreboard`: other programs on the golden cases. It prints the tables of docs/reference/scoreboard.md.

Name programs as arguments to run only those. Each program's judged cases are left in build/scoreboard.
"""

import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from lotproof.conformance.judge import DOCUMENTED, PASSES
from lotproof.testing import golden_cases
from lotproof.writing.tables import Table, as_markdown

from tests.benchmarks import calc, cpu_limit
from tests.benchmarks.peers import BUILD, PEERS, Missing, output

CPU_SECONDS = 5
LAWS = [
    f"{law}_{part}" for law in ("binomial", "poisson", "hypergeometric") for part in ("pmf", "cdf", "sf", "quantile")
]
DIRECT = [*LAWS, "normal_cdf", "normal_quantile", "noncentral_t_cdf", "noncentral_t_sf", "minimum_plan"]
DIRECT += ["mil105e_plan", "mil414_plan"]
# An adapter does some arithmetic on the arguments of these, before the library sees them.
DERIVED = ["confidence_bounds", "tolerance_factor", "demonstration_plan"]
FUNCTIONS = DIRECT + DERIVED
COLUMNS = ("pass", DOCUMENTED, "6 to 9 digits", "wrong", "refused", "no answer")


def group_of(case):
    """The table in which a case counts; None if its outcome would be our doing, or a matter of convention."""
    if case.invalid:
        return "invalid" if case.function in DIRECT else None
    inverted = ("p",) if case.function == "normal_quantile" else ("probability", "confidence", "coverage")
    if case.function in LAWS + DERIVED + ["normal_quantile"] and any(
        float(case.arguments[name]) in (0, 1) for name in inverted if name in case.arguments
    ):
        return None
    if case.function == "demonstration_plan" and "tie" in case.tags:
        return None
    return "everyday" if case.grade == "everyday" else "hard"


def column_of(case):
    if case["outcome"] in PASSES:
        return DOCUMENTED if case["outcome"] == DOCUMENTED else "pass"
    if case["outcome"] == "wrong":
        return "6 to 9 digits" if (case["digits"] or 0) >= 6 else "wrong"
    return {"refused": "refused", "crashed": "no answer"}[case["outcome"]]


def validate(*arguments):
    run = subprocess.run([sys.executable, "-m", "lotproof", "validate", "--json", *arguments], stdout=subprocess.PIPE)
    return json.loads(run.stdout)["cases"]


def measure(name):
    if name == "Calc":
        release = output("soffice", "--version", debian="libreoffice-calc").split()[1]
        with tempfile.TemporaryDirectory() as folder:
            return release, list(calc.judged_cases(Path(folder), CPU_SECONDS, validate))
    release, command = PEERS[name]()
    limited = [sys.executable, cpu_limit.__file__, str(CPU_SECONDS), *command]
    rules = ["--spreadsheet"] * (name == "formulajs")
    return release, validate("--function", ",".join(FUNCTIONS), "--timeout", "600", *rules, "--", *limited)


def by_group(cases):
    golden = {case.id: group_of(case) for name in FUNCTIONS for case in golden_cases(name)}
    groups = {"everyday": [], "hard": [], "invalid": []}
    for case in cases:
        group = golden[re.search(r"\w+-[0-9a-f]{8}", case["id"])[0]]  # a file's row is named with more than its id
        if group and case["outcome"] != "unsupported":
            groups[group].append(case)
    return groups


def totals(results, group):
    for name, groups in results.items():
        counts = Counter(map(column_of, groups[group]))
        if counts:
            yield {"program": name, "cases": counts.total(), **{column: counts[column] for column in COLUMNS}}


def refusals(results):
    for row in totals(results, "invalid"):
        yield {key: row[key] for key in ("program", "cases")} | {
            "refused": row["pass"],
            DOCUMENTED: row[DOCUMENTED],
            "answered": row["wrong"],
            "no answer": row["no answer"],
        }


def failures(results):
    """A program with only a function or two is told by its totals."""
    served = {name: {case["function"] for case in groups["everyday"]} for name, groups in results.items()}
    wide = [name for name in results if len(served[name]) > 2]
    for function in FUNCTIONS:
        cells = {
            name: " / ".join(
                str(
                    sum(case["function"] == function and case["outcome"] not in PASSES for case in results[name][group])
                )
                for group in ("everyday", "hard")
            )
            for name in wide
            if function in served[name]
        }
        if cells:
            yield {"function": function, **dict.fromkeys(wide, ""), **cells}


def show(results, releases):
    print("Versions:", ", ".join(f"{name} {release}" for name, release in releases.items()), end=".\n\n")
    tables = {
        "Everyday cases": totals(results, "everyday"),
        "Hard and extreme cases": totals(results, "hard"),
        "Invalid inputs": refusals(results),
        "Failures by function": failures(results),
    }
    for title, rows in tables.items():
        if rows := list(rows):
            print(f"## {title}\n\n{as_markdown(Table.of(rows))}")


def main(names):
    known = [*PEERS]
    known.insert(known.index("jStat"), "Calc")
    if unknown := set(names) - set(known):
        sys.exit(f"No program is named {', '.join(unknown)}. Choose from: {', '.join(known)}.")
    BUILD.mkdir(parents=True, exist_ok=True)
    results, releases = {}, {}
    for name in names or known:
        print(f"{name}...", file=sys.stderr)
        try:
            releases[name], cases = measure(name)
        except Missing as missing:
            print(f"{name} is left out, since it is not installed ({missing}).", file=sys.stderr)
            continue
        (BUILD / f"{name}.json").write_text(json.dumps(cases))
        results[name] = by_group(cases)
    show(results, releases)


if __name__ == "__main__":
    main(sys.argv[1:])
