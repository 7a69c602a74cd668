"""Every command, with its summary and the module that declares it as `COMMAND`.

A small command is one module. A larger one is a folder, with its `options`, its `command`, and a module for each
question or family of questions. A module is imported only when its command is run, which keeps the start short.
"""

import importlib
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from lotproof.questions.command import Command


class Listed(NamedTuple):
    module: str
    summary: str  # it stands here so that `lotproof --help` need import no command


# In the order of `lotproof --help`, under its headings.
COMMANDS_BY_TASK = {
    "Choose a plan": {
        "plan": Listed("plan.command", "Design the smallest plan or life test, or judge your own."),
        "standard": Listed("standard.command", "Look up a plan of MIL-STD-105E or 414, or audit a log of lots."),
        "oc": Listed("oc", "Tabulate and draw the OC, AOQ, ATI and ASN curves of plans."),
        "chart": Listed("chart.command", "Design an acceptance control chart, or chart your counts."),
        "csp": Listed("csp.command", "Design a continuous sampling plan, CSP-1, or replay one."),
        "three-class": Listed("three_class", "Judge microbial counts by n, c, m and M, or draw that plan's curve."),
    },
    "Use a sample": {
        "sample": Listed("sample", "Pick a stratified sample, with equal chances for all items."),
        "bound": Listed("bound.command", "Give confidence bounds on a lot's quality, or on an MTBF."),
        "estimate": Listed("estimate.command", "Judge a lot from its measurements, or estimate what is defective."),
    },
    "Check a plan's proof": {
        "verify": Listed("verify", "Check a certificate from `lotproof plan --certificate`."),
        "prove": Listed("prove", "Write a proof of a plan or a result, which Coq checks."),
    },
    "Check your software": {
        "validate": Listed("validate.command", "Judge a file of answers, or a running program."),
        "golden": Listed("golden", "List, export, regenerate or check the golden tables."),
        "eval": Listed("evaluate", "Evaluate any function, to any number of digits."),
        "examples": Listed("examples", "Write out the sample files, and adapters in five languages."),
    },
    "Check the papers": {
        "theorem": Listed("theorem.command", "Decide Sylvester's Theorem 3.1, for one problem or many."),
        "table": Listed("table", "Regenerate a printed table; with no name, list them."),
        "audit": Listed("audit", "Compare the papers' printed tables with recomputed values."),
        "report": Listed("report", "Write the audit, errata, claims and figures as one web page."),
        "simulate": Listed("simulate", "Run the papers' simulations, beside the exact values."),
    },
}
COMMANDS = {name: listed for commands in COMMANDS_BY_TASK.values() for name, listed in commands.items()}


def load_command(name: str) -> Command:
    """The command with these words, such as "plan" or "golden export". Raises a KeyError if there is none."""
    listed = COMMANDS[name.partition(" ")[0]]
    command: Command = replace(importlib.import_module(f"{__name__}.{listed.module}").COMMAND, summary=listed.summary)
    return {each.name: each for each in (command, *command.subcommands)}[name]


def all_commands() -> Iterator[Command]:
    """Each command and subcommand that asks a question."""
    for name in COMMANDS:
        command = load_command(name)
        yield from (each for each in (command, *command.subcommands) if each.choose)
