"""The user's boards, the ways to start one, and a board's plans."""

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from planner.boards import files, storage
from planner.boards.forms import NewBoardForm, PlanForm
from planner.boards.models import Plan
from planner.boards.views.access import board_or_404, plan_or_404
from planner.boards.views.tables import report_upload
from planner.boards.workings import Workings
from planner.runs.service import awaited_steps
from planner.site.downloads import attachment
from planner.site.posting import delete_if_named, posted
from planner.teams.access import signed_in_user
from planner.teams.models import Member, Role, User
from planner.teams.units import lock_unit
from solvers import registry
from solvers.core import InputError
from solvers.core.tabled.files import as_sheets

_CONTENTS = ("tables", "draft", "account")


def boards_of(user: User) -> list[tuple[Member, Plan, str]]:
    """Each with its latest plan, and the next step in words."""
    members = user.memberships.filter(unit__kind="board").select_related("unit")
    units = [member.unit_id for member in members]
    plans = Plan.objects.filter(board__in=units).select_related("board").defer(*_CONTENTS)
    latest, awaited = {plan.board_id: plan for plan in plans}, awaited_steps(units)

    def entry(member: Member) -> tuple[Member, Plan, str]:
        plan = latest[member.unit_id]
        step = awaited.get(plan.subject) if member.can_plan else None
        return member, plan, step or f"Open the {plan.board.kind.noun}"

    return [entry(member) for member in sorted(members, key=lambda member: member.unit.name)]


def new_board(request: HttpRequest) -> HttpResponse:
    form = NewBoardForm(posted(request), request.FILES or None)
    if form.is_valid():
        given, user = form.cleaned_data, signed_in_user(request)
        try:
            with transaction.atomic():
                plan = storage.create_board(user, given["name"], given["kind"], form.tables)
                member, draft = plan.board.unit.members.get(), form.brought._replace(tables={})
                warnings = files.take_files(member, plan, draft, "a file")
        except InputError as error:
            form.add_error("upload", str(error))
        else:
            report_upload(request, given["upload"], warnings)
            is_faulty = given["upload"] and Workings(plan).faults
            return redirect(plan.url("check" if is_faulty else "tables"))
    return render(request, "boards/new_board.html", {"form": form})


@require_safe
def template(request: HttpRequest, kind_name: str) -> HttpResponse:
    if (kind := registry.tabled_kinds().get(kind_name)) is None:
        raise Http404
    sheets = as_sheets(kind.problem_type, files.starting_tables(kind))
    return attachment(f"{kind_name}-template.xlsx", files.with_help(kind, sheets))


@require_safe
def board(request: HttpRequest, board_id: int) -> HttpResponse:
    member, board = board_or_404(request, board_id)
    plans = board.plans.defer(*_CONTENTS).reverse()
    context = {"member": member, "tab": "plans", "kind": board.kind, "plans": plans}
    return render(request, "boards/plans.html", context)


@require_POST
def name_plan(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    """Renames the plan, or starts another from it: a copy, or the next period."""
    member, plan = plan_or_404(request, board_id, plan_id, Role.PLANNER)
    if not (form := PlanForm(request.POST)).is_valid():
        messages.error(request, "A plan needs a name of at most 100 characters.")
        return redirect(member.unit)
    name, action = form.cleaned_data["name"], request.POST.get("action")
    if action == "rename":
        storage.log_change(plan, member.user, f"Renamed {plan} to {name}")
        Plan.objects.filter(pk=plan.pk).update(name=name)
        return redirect(member.unit)
    try:
        if plan.board.plans.filter(name=name).exists():
            raise InputError(f"The board already has a plan called {name}")
        new = _following(member, plan, name) if action == "next" else _copy(member, plan, name)
    except InputError as error:
        messages.error(request, f"{str(error).rstrip('.')}. Nothing was changed.")
        return redirect(member.unit)
    messages.success(request, f"Started {new} from {plan}. Check its tables, then solve.")
    return redirect(new.url("tables"))


def _copy(member: Member, plan: Plan, name: str) -> Plan:
    origin = f"Copied from {plan}"
    return storage.create_plan(plan.board, member.user, name, plan.tables, origin, plan.draft)


def _following(member: Member, plan: Plan, name: str) -> Plan:
    workings = Workings(plan)
    kind = workings.kind
    if workings.problem is None or not workings.draft.is_started:
        raise InputError(f"{plan} needs a {kind.noun} before another can follow it")
    tables = kind.next_problem(workings.problem, workings.draft.solution).texts()
    return storage.create_plan(plan.board, member.user, name, tables, f"Followed on from {plan}")


@require_POST
def delete_board(request: HttpRequest, board_id: int) -> HttpResponse:
    member, _ = board_or_404(request, board_id, Role.OWNER)
    return delete_if_named(request, member.unit)


@require_POST
@transaction.atomic
def delete_plan(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id, Role.OWNER)
    lock_unit(board_id)
    if plan.board.plans.exclude(pk=plan.pk).exists():
        storage.delete_plan(plan)
        messages.success(request, f"Deleted {plan}.")
    else:
        messages.error(request, "A board keeps its last plan. Delete the board instead.")
    return redirect(member.unit)
