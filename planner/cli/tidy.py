"""The command that shows how a spreadsheet is read."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from planner.cli.errors import Command, UnusableInput, one_line_errors

if TYPE_CHECKING:
    from solvers.core.sources import Source
    from solvers.ward.formats.sheet import Chart


@click.command(cls=Command)
@click.argument("file", metavar="SHEET", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--month", metavar="2027-03", help="The month, where a roster's titles do not tell.")
@click.option("--sheet", "title", metavar="NAME", help="One roster of a workbook that has several.")
@click.option(
    "--ticks",
    type=click.Choice(["free", "busy"]),
    help="What a form's ticks mean, where its question does not tell.",
)
def tidy(file: Path, month: str | None, title: str | None, ticks: str | None) -> None:
    """Print a roster or an availability sheet, one entry a row."""
    from solvers.core.sources import open_sources
    from solvers.core.spreadsheets import csv_text
    from solvers.tutoring.formats.availability import read_replies

    rows: list[Sequence[str]]
    with one_line_errors():
        [source] = open_sources([file])
        if replies := read_replies(source, ticks):
            rows, doubts = [("person", "day", "slot", "answer"), *replies.entries()], replies.doubts
        else:
            chart = _chart(source, month, title)
            entries = ((name, day.isoformat(), code) for name, day, code in chart.entries())
            rows, doubts = [("person", "date", "code"), *entries], chart.doubts
    for doubt in doubts:
        click.echo(f"Note: {source.name} {doubt}", err=True)
    click.echo(csv_text(rows).encode(), nl=False)


def _chart(source: "Source", month: str | None, title: str | None) -> "Chart":
    from solvers.core.validation import folded
    from solvers.ward.formats.sheet import Month, NoChartError, merged, read_charts

    try:
        given = None if month is None else Month.read(month)
    except ValueError as error:
        raise UnusableInput(f"Invalid value for '--month': {error}.") from None
    try:
        charts = read_charts(source, given)
    except NoChartError as error:
        raise UnusableInput(f"{error}. Nor is it the export of a form or a poll.") from None
    chosen = [chart for chart in charts if title is None or folded(chart.title) == folded(title)]
    if not chosen:
        titles = ", ".join(chart.title for chart in charts)
        raise UnusableInput(f"{source.name}: no roster is called '{title}'; use {titles}")
    return merged(chosen, source.name)
