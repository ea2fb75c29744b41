"""Creating, changing and deleting boards and their plans."""

from uuid import uuid4

from django.db import transaction
from django.utils.text import Truncator

from planner.boards.models import Board, Plan
from planner.boards.renaming import Listed
from planner.runs.models import Proposal, Run
from planner.teams.models import Change, User
from planner.teams.units import create_unit
from solvers.core import InputError, limits
from solvers.core.tabled.tables import Texts

FIRST_PLAN = "First plan"


@transaction.atomic
def create_board(owner: User, name: str, kind_name: str, tables: Texts) -> Plan:
    board = Board.objects.create(unit=create_unit(name, "board", owner), kind_name=kind_name)
    return create_plan(board, owner, FIRST_PLAN, tables, "Started the board")


@transaction.atomic
def create_plan(
    board: Board, author: User, name: str, tables: Texts, origin: str, draft: Texts | None = None
) -> Plan:
    check_size(tables)
    plan = board.plans.create(name=name, tables=tables, draft=draft or {})
    log_change(plan, author, origin)
    return plan


def locked(plan: Plan) -> Plan:
    """The plan as it is now. Others who change it wait until the transaction ends."""
    plans = Plan.objects.select_related("board").select_for_update(no_key=True, of=["self"])
    if fresh := plans.filter(pk=plan.pk).first():
        return fresh
    raise InputError("This plan has been deleted")


def save_tables(plan: Plan, tables: Texts) -> None:
    check_size(tables)
    plan.tables, plan.tables_version = tables, uuid4()
    plan.save(update_fields=["tables", "tables_version"])


def save_draft(plan: Plan, draft: Texts) -> None:
    plan.draft, plan.draft_version = draft, uuid4()
    plan.save(update_fields=["draft", "draft_version"])


def rename_in_results(plan: Plan, listed: Listed, new: str) -> None:
    shape = plan.board.kind.solution_type
    if any(any(listed.columns(layout)) for layout in shape.layouts().values()):
        results = Proposal.objects.filter(run__unit=plan.board_id, run__subject=plan.subject)
        for number in list(results.values_list("pk", flat=True)):
            for stored in results.filter(pk=number).values_list("solution", flat=True):
                if listed.rename_result(shape, stored, new):
                    Proposal.objects.filter(pk=number).update(solution=stored)


def check_size(tables: Texts) -> None:
    limits.BOARD_ROWS.check(sum(map(len, tables.values())))
    texts = (text for rows in tables.values() for cells in rows for text in cells.values())
    limits.BOARD_TEXT.check(sum(map(len, texts)))


def log_change(plan: Plan, author: User, summary: str) -> None:
    """List under History a change to the plan as a whole."""
    Change.objects.create(
        unit_id=plan.board_id,
        author=author,
        subject=f"{plan.subject}:plan",
        summary=Truncator(summary).chars(200),
    )


@transaction.atomic
def delete_plan(plan: Plan) -> None:
    Run.objects.filter(unit=plan.board_id, subject=plan.subject).delete()
    Change.objects.filter(unit=plan.board_id, subject__startswith=f"{plan.subject}:").delete()
    plan.delete()
