"""A plan's tables: editing and checking them, and their way in and out as files."""

from collections.abc import Iterable, Sequence

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from planner.boards import files
from planner.boards.calendars import calendars_archive
from planner.boards.forms import SolveForm, UploadForm
from planner.boards.sheets.base import MOST_NOTICES, Window
from planner.boards.sheets.table import TableSheet, place_of, url_of
from planner.boards.views.access import plan_or_404, plan_page
from planner.boards.workings import Trouble, Workings
from planner.grids import answer, grid_context
from planner.site.downloads import download
from planner.site.fields import as_sentence
from planner.site.posting import posted
from planner.teams.models import Role
from planner.teams.units import latest_changes
from solvers.core import InputError
from solvers.core.sources import Source
from solvers.core.spreadsheets import csv_bytes
from solvers.core.wording import listed

_MOST_LINKS = 6


@require_safe
def tables(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    _, plan = plan_or_404(request, board_id, plan_id)
    return redirect(plan.url("table", plan.board.kind.tables[0]))


def table(request: HttpRequest, board_id: int, plan_id: int, table: str) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id)
    kind = plan.board.kind
    if table not in kind.tables:
        raise Http404
    sheet = TableSheet(member, plan, table, Window.asked(request.GET))
    if request.method == "POST":
        return answer(request, sheet)
    return plan_page(
        request,
        member,
        sheet.workings,
        "boards/tables.html",
        layout=sheet.layout,
        layouts=kind.problem_type.layouts().values(),
        page=sheet.page(),
        solve_form=SolveForm(kind),
        panel_template="boards/columns.html",
        **grid_context(sheet, request.get_full_path()),
    )


@require_safe
def check(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id)
    workings = Workings(plan)
    faults = [Trouble(as_sentence(fault.cause), (fault,)) for fault in workings.faults]
    troubles = sorted(faults or workings.findings, key=lambda each: not each.is_serious)
    return plan_page(
        request,
        member,
        workings,
        "boards/check.html",
        troubles=[
            (each, [(place_of(plan, at), url_of(plan, at)) for at in placed[:_MOST_LINKS]])
            for each in troubles[:MOST_NOTICES]
            for placed in [[cell for cell in each.cells if cell.table]]
        ],
        unlisted=max(0, len(troubles) - MOST_NOTICES),
        is_impossible=any(each.is_serious for each in troubles),
        sizes=[
            (layout, sum(map(bool, plan.tables.get(name, ()))))
            for name, layout in workings.kind.problem_type.layouts().items()
        ],
        solve_form=SolveForm(workings.kind),
    )


def upload(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id, Role.PLANNER)
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        sources, table = form.cleaned_data["upload"], request.GET.get("table", "")
        try:
            brought = files.read_upload(Workings(plan), sources, table)
            warnings = files.take_files(member, plan, brought, listed(s.name for s in sources))
        except InputError as error:
            form.add_error("upload", str(error))
        else:
            if names := [name.replace("_", " ") for name in brought.tables | brought.draft]:
                messages.success(request, f"Read {listed(names)}.")
            report_upload(request, sources, warnings)
            only = list(brought.tables)
            return redirect(plan.url("table", *only) if len(only) == 1 else plan.url("check"))
    context = {"tab": "tables", "form": form}
    return plan_page(request, member, Workings(plan), "boards/upload.html", **context)


def report_upload(request: HttpRequest, sources: Sequence[Source], warnings: Iterable[str]) -> None:
    doubts = (f"{source.name} {doubt}" for source in sources for doubt in source.doubts)
    for warning in (*doubts, *warnings):
        messages.warning(request, warning)


@require_safe
def export(request: HttpRequest, board_id: int, plan_id: int, name: str) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id)
    workings = Workings(plan)
    kind, sheets = workings.kind, files.sheets_of(workings)
    outside = kind.solution_format
    if name == "tables.xlsx":
        content = files.with_help(kind, sheets)
    elif name == "wall.xlsx" and workings.problem is not None:
        solution = workings.draft.solution
        content = files.wall_workbook(kind.pictures(workings.problem, solution, plan.account))
    elif outside and name == f"solution{outside.suffix}" and workings.problem is not None:
        content = outside.write(workings.problem, workings.draft.solution).encode()
    elif kind.calendars and name == "calendars.zip" and workings.problem is not None:
        calendars = kind.calendars(workings.problem, workings.draft.solution)
        if not any(calendars.values()):
            messages.warning(
                request,
                "Nothing has a date yet. Give the options a first day, and place the games.",
            )
            return redirect(plan)
        content = calendars_archive(plan, calendars)
    elif name.endswith(".csv") and (lines := sheets.get(name.removesuffix(".csv"))):
        content = csv_bytes(lines)
    else:
        raise Http404
    return download(member.unit, name, content)


@require_safe
def history(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id)
    changes = latest_changes(member.unit, plan.subject)
    return plan_page(request, member, Workings(plan), "boards/history.html", changes=changes)
