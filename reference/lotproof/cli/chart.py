"""`lotproof chart`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import click

from ..exact import parse
from ..exact.errors import InputError
from ..files.plots.canvas import save
from ..files.plots.charts import control_chart
from ..files.sheet import read_sheet
from ..files.tables import Cell, Table
from ..plans import charts
from ..plans.problem import Problem, two_points
from . import common

_REALS = ("producer_risk", "consumer_risk", "producer_margin", "consumer_margin")


def rounding_options(default: str) -> common.Decorator:
    return common.options(
        click.option(
            "--rounding", type=click.Choice(list(charts.ROUNDINGS)), default=default, help="Of an approximate c."
        ),
        click.option(
            "--quantiles", type=click.Choice(charts.QUANTILES), default="exact", help="paper: three decimals."
        ),
    )


@click.command("chart")
@click.argument("file", type=common.FILE, required=False)
@common.number_option("--n", help="The subgroup size of a given chart.")
@common.number_option("--c", help="The greatest count that gives no signal.")
@common.point_options
@click.option("--method", type=click.Choice(charts.METHODS), help="How to design the chart.  [default: binomial]")
@rounding_options("truncate")
@common.plot_option
@common.format_options
def chart_command(
    file: str | None,
    n: str | None,
    c: str | None,
    method: str | None,
    rounding: str,
    quantiles: str,
    plot: str | None,
    how: common.How,
    **points: Any,
) -> None:
    """Design an acceptance control chart, or chart your counts.

    \b
      lotproof chart --p1 1.5% --p2 5.25%
      lotproof chart counts.csv --p1 1.5% --p2 5.25% --plot chart.png
      lotproof chart counts.csv --n 175 --c 5

    FILE has a column `count`, and may have `subgroup` and `n`. With no FILE, the designs are compared.
    """
    problem = two_points(**points) if points["p1"] or points["p2"] else None
    if (n is None) != (c is None) or (n is None and not problem) or (n and method):
        raise InputError("give either a design (--p1, --p2 and perhaps --method) or a chart (--n and --c)")
    if not file:
        if not problem or n or plot:
            raise InputError("name the FILE of counts; without one, give only a design")
        how.show(_designs(problem, [method] if method else charts.METHODS, quantiles))
        return
    if problem and not n:
        designed = charts.design(problem, method or "binomial", rounding, quantiles)
        size, most = designed.n, designed.c
    else:
        size, most = parse.count(n, "n", 1), parse.count(c, "c")
    subgroups = _subgroups(file, size)
    if plot:
        save(control_chart([label for label, _ in subgroups], [count for _, count in subgroups], size, most), plot)
    _show_signals(subgroups, size, most, problem, how)


def _designs(problem: Problem, methods: Sequence[str], quantiles: str) -> Table:
    records: list[dict[str, Cell]] = []
    for method in methods:
        real = None if method == "binomial" else charts.real_plan(problem, method, quantiles)
        for rounding in charts.ROUNDINGS if real else [""]:
            chart = charts.charted(problem, *charts.whole_plan(problem, method, rounding, quantiles))
            plan: dict[str, Cell] = {"n": chart.n, "real_c": real.c.decimals(2) if real else None, "c": chart.c}
            reals = {"limit": chart.limit.decimals(1), **{name: getattr(chart, name).decimals(5) for name in _REALS}}
            records.append({"method": method, "rounding": rounding, **plan, **reals})
    return Table.of(
        records, notes=["A margin is the allowed risk less the true one; a negative one is under-protection."]
    )


def _subgroups(file: str, n: int) -> list[tuple[str, int]]:
    subgroups: list[tuple[str, int]] = []
    with read_sheet(file, ["count"], ["subgroup", "n"], common.warn) as sheet:
        sheet.warn_of_unread(common.warn)
        for row in sheet:
            count = row.parsed("count", parse.count)
            size = row.parsed("n", parse.count) if "n" in sheet.places else n
            with row.blamed():
                if size != n:
                    raise InputError(f"the subgroup has {size} units, but the chart's limit holds for n = {n}")
                if count > n:
                    raise InputError(f"the count {count} is above the subgroup size n = {n}")
            subgroups.append((row.text("subgroup") or str(len(subgroups) + 1), count))
    return subgroups


def _show_signals(subgroups: list[tuple[str, int]], n: int, c: int, problem: Problem | None, how: common.How) -> None:
    signals = Table(("subgroup", "count"), [subgroup for subgroup in subgroups if subgroup[1] > c])
    chart = charts.charted(problem, n, c) if problem else None
    risks = {name: getattr(chart, name).digits(6) for name in _REALS} if chart else {}
    if how.form == "json":
        how.show_json(
            {"n": n, "c": c, "limit": f"{c}.5", **risks, "subgroups": len(subgroups), "signals": signals.records()}
        )
        return
    title = f"{len(signals.rows)} of {len(subgroups)} subgroups are above the limit of {c}.5 (n = {n}, c = {c})."
    notes = [
        f"The {party}'s true risk is {risks[f'{party}_risk']}, a margin of {risks[f'{party}_margin']}."
        for party in ("producer", "consumer")
        if risks
    ]
    how.show(Table(signals.columns, signals.rows, title, notes))
