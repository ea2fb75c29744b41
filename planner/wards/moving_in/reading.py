"""An upload as a chart, and the chart as its preview."""

from collections.abc import Collection, Mapping

from planner.teams.models import Upload
from planner.wards.tableau import Tableau, TableauRow, Tile
from solvers.core.sources import Source
from solvers.ward.formats.sheet import Chart, Month, read_charts
from solvers.ward.moving_in.meanings import codes_in, split_cell


def charts_in(source: Source, month: str, staff: Collection[str] = ()) -> list[Chart]:
    return read_charts(source, Month.read(month) if month else None, staff)


def chosen_chart(upload: Upload, charts: list[Chart], usual: Chart) -> Chart:
    return next((each for each in charts if each.title == upload.answers.get("sheet")), usual)


def worked_chart(upload: Upload) -> tuple[list[Chart], Chart]:
    """Unless another was chosen, the latest that is a whole roster."""
    charts = charts_in(upload.source, upload.answers["month"])
    usual = max(charts, key=lambda chart: (not looks_like_requests(chart), chart.last))
    return charts, chosen_chart(upload, charts, usual)


def looks_like_requests(chart: Chart) -> bool:
    """Even part-time staff work more than one day in four."""
    return 4 * codes_in(chart).total() < len(chart.rows) * len(chart.dates)


def preview(chart: Chart, colours: Mapping[str, str]) -> Tableau:
    def tile(text: str) -> Tile:
        code = split_cell(text).code.upper()
        return Tile(code or text.lower(), colours.get(code) or "#ffffff", text) if text else Tile()

    rows = [
        TableauRow(row.name, [tile(row.cells.get(day, "")) for day in chart.dates])
        for row in chart.rows
    ]
    return Tableau([(day, day.weekday() >= 5) for day in chart.dates], rows, [])
