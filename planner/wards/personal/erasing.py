"""Anonymising a nurse. Her row keeps its key, so every figure stays as it was."""

from planner.runs.forgetting import forget_runs
from planner.teams.models import Change, User
from planner.teams.personal.erasing import replace_in_notes, retire
from planner.wards.models import Leave, NurseLink, Relaxation, SheetRow, Version
from planner.wards.nurses.views.planning import LINKS_SUBJECT
from planner.wards.personal.leaving import end_work, with_last_day
from planner.wards.personal.log import renamed, rewrite_log, without_her
from planner.wards.personal.nurse import Nurse
from planner.wards.personal.signals import erasing
from planner.wards.relaxing.steps import steps_of
from planner.wards.renaming import Rename
from planner.wards.setups import store_tables
from planner.wards.storage import Rows, tables_of
from solvers.ward import problem

_NO_REASON = "Not kept"


def erase(nurse: Nurse, author: User, pseudonym: str) -> None:
    ward, hers = nurse.ward, nurse.names.hers
    erasing.send(None, person=nurse.person)
    forget_runs(nurse.unit, nurse.all_names.hers)
    _erase_relaxations(nurse, pseudonym)
    rewrite_log(nurse, pseudonym)
    end_work(nurse)
    _erase_notes(nurse, pseudonym)
    nurse.person.leave.update(note="")
    replace_in_notes(Leave.objects.filter(person__unit=ward.pk), hers, pseudonym)

    link = nurse.link or NurseLink(ward=ward, person=nurse.person)
    link.email = ""
    retire(link)

    setup = problem.Ward.model_validate(with_last_day(ward.setup, [nurse.name], nurse.today))
    rename = Rename("people", nurse.name, pseudonym) if nurse.name != pseudonym else None
    store_tables(ward, tables_of(setup), rename)
    ward.periods.update(carried=[], carried_from="")
    summary = f"Anonymised {pseudonym}, whose link no longer works"
    Change.objects.create(unit=nurse.unit, author=author, subject=LINKS_SUBJECT, summary=summary)


def _erase_relaxations(nurse: Nurse, pseudonym: str) -> None:
    """A reason that concerns her goes whole, as it may say more than who she is."""
    concerning = nurse.relaxations()
    for relaxation in Relaxation.objects.filter(period__ward=nurse.ward):
        if relaxation in concerning:
            logged = nurse.unit.changes.filter(summary=f"{relaxation} Why: {relaxation.reason}")
            logged.update(summary=str(relaxation))
            relaxation.reason = _NO_REASON
        for step, stored in zip(steps_of(relaxation), relaxation.steps, strict=True):
            names = nurse.all_names if nurse.is_subject_of(step) else nurse.names
            stored["sentence"] = names.hers.replaced(step.sentence, pseudonym)
        relaxation.steps = renamed(relaxation.steps, nurse.names.own, pseudonym)
        relaxation.save(update_fields=["steps", "reason"])


def _erase_notes(nurse: Nurse, pseudonym: str) -> None:
    def cleaned(roster: Rows) -> Rows:
        return {
            key: {
                day: kept
                for day, value in cells.items()
                if (kept := without_her(nurse, key, value, pseudonym))
            }
            for key, cells in roster.items()
        }

    for row in SheetRow.objects.filter(period__ward=nurse.ward, sheet="roster"):
        if (cells := cleaned({row.key: row.cells})[row.key]) != row.cells:
            SheetRow.objects.filter(pk=row.pk).update(cells=cells)
    versions = Version.objects.filter(period__ward=nurse.ward)
    for version_id in list(versions.values_list("pk", flat=True)):
        version = versions.filter(pk=version_id)
        roster = version.values_list("roster", flat=True).get()
        if (kept := cleaned(roster)) != roster:
            version.update(roster=kept)
