"""What goes into a nurse's personal file. Colleagues go unnamed."""

from typing import Any

from django.db.models import Q

from planner.grids import Value
from planner.teams.models import Change
from planner.teams.personal.dossier import Contents
from planner.teams.personal.files import change_contents, in_words, link_contents
from planner.wards.forms.base import importance
from planner.wards.models import Period, Relaxation, Swap
from planner.wards.personal.nurse import Nurse
from planner.wards.personal.signals import gathering
from planner.wards.plan import Plan
from planner.wards.publishing.published import Published
from planner.wards.relaxing.steps import steps_of
from planner.wards.setups import setup_of
from planner.wards.storage import cell_of
from solvers.core.wording import hours
from solvers.ward.problem import Ward
from solvers.ward.problem.wishes import HIGH_PRIORITY, LOW_PRIORITY
from solvers.ward.score.cells import request_in_words

_PRIORITIES = {LOW_PRIORITY: "Low", HIGH_PRIORITY: "High", None: "Must"}


def contents_of(nurse: Nurse) -> Contents:
    setup, person, redacted = setup_of(nurse.ward), nurse.person, nurse.names.redacted
    periods = [_period(nurse, period) for period in nurse.ward.periods.all()]
    swaps = Swap.objects.filter(Q(giver=person) | Q(taker=person))
    elsewhere: list[Any] = [part for _, part in gathering.send(None, person=person)]
    return {
        "e-mail address": nurse.link and nurse.link.email,
        "private link": link_contents(nurse.link),
        "set-up": _entry(nurse, setup),
        **{title: held for part in elsewhere for title, held in part.items()},
        "periods": list(filter(None, periods)),
        "leave": [
            {
                "kind": each.title,
                "first day": each.first,
                "last day": each.last,
                "note": redacted(each.note),
                "asked": each.asked_at,
                "state": each.get_state_display(),
            }
            for each in person.leave.all()
        ],
        "swaps": [
            {
                "date": each.day,
                "what": redacted(str(each)),
                "asked": each.asked_at,
                "state": each.get_state_display(),
            }
            for each in swaps.select_related("period", "giver", "taker")
        ],
        "told": [
            {
                "about": f"{each.version} of {each.version.period}",
                "changes": [{"day": day, "was": old, "now": new} for day, old, new in each.changes],
                "mailed": each.mailed_at,
                "not mailed because": each.failure,
                "confirmed": each.acknowledged_at,
            }
            for each in person.announcements.select_related("version__period")
        ],
        "relaxations": [_relaxation(nurse, each) for each in nurse.relaxations()],
        "history": [_change(nurse, change) for change in nurse.changes()],
    }


def _entry(nurse: Nurse, setup: Ward) -> Contents:
    if (person := setup.person_by_name.get(nurse.name)) is None:
        return {}
    naming = (
        rule
        for rule in setup.rules
        if nurse.name in (rule.person, getattr(rule, "partner", ""), *rule.exempt)
    )
    return {
        "contract": person.contract,
        "main skill": person.skill,
        "alternative skills": person.other_skills,
        "groups": person.groups,
        "first day": person.start,
        "last day": person.end,
        "from an agency": person.agency,
        "changes of contract": [
            {"from": each.start, "contract": each.contract}
            for each in setup.contract_changes
            if each.person == nurse.name
        ],
        "rules": [
            {"rule": nurse.names.redacted(rule.sentence()), "importance": importance(rule.weight)}
            for rule in naming
        ],
    }


def _period(nurse: Nurse, period: Period) -> Contents | None:
    """By her row's key, as her cells outlast her place in the period's set-up."""
    plan = Plan(period)
    versions = [
        {"version": each.number, "published": each.published_at, "shifts": shifts}
        for each in period.versions.all()
        if (shifts := _shifts(nurse, Published(each)))
    ]
    carried = plan.carried.get(nurse.name, {})
    contents = {
        "set-up": _entry(nurse, plan.setup),
        "requests": [
            {
                "date": day,
                "asked": request_in_words(wish["shifts"]),
                "priority": _PRIORITIES.get(wish["weight"]) or importance(wish["weight"]),
            }
            for day, wishes in sorted(plan.sheets["requests"].get(nurse.key, {}).items())
            for wish in wishes
        ],
        "shifts in the draft": _shifts(nurse, plan),
        "published versions": versions,
        "carried from the period before": in_words(carried) | {"person": None} if carried else {},
        "typed under Previous days": in_words(plan.sheets["previous"].get(nurse.key, {})),
    }
    return {"period": str(period)} | contents if any(contents.values()) else None


def _shifts(nurse: Nurse, plan: Plan) -> list[Contents]:
    cells = sorted(plan.sheets["roster"].get(nurse.key, {}).items())
    return [{"date": day} | _shift(nurse, plan.setup, value) for day, value in cells]


def _shift(nurse: Nurse, setup: Ward, value: Value) -> Contents:
    cell = cell_of(value)
    shift = setup.shift_by_code.get(cell.code)
    start, end = cell.start or (shift and shift.start), cell.end or (shift and shift.end)
    return {
        "shift": _title(setup, cell.code) or "Day off",
        "role": cell.role,
        "times": f"{start:%H:%M} to {end:%H:%M}" if start and end else "",
        "credited besides": hours(cell.extra_minutes) if cell.extra_minutes else "",
        "pinned": value.get("pinned"),
        "note": nurse.names.redacted(value.get("note", "")),
    }


def _title(setup: Ward, code: str) -> str:
    return setup.shift_by_code[code].title if code in setup.shift_by_code else code


def _relaxation(nurse: Nurse, relaxation: Relaxation) -> Contents:
    own = filter(nurse.is_subject_of, steps_of(relaxation))
    return {
        "when": relaxation.at,
        "what": [nurse.all_names.redacted(step.sentence) for step in own],
        "why": nurse.names.redacted(relaxation.reason),
        "undone": relaxation.undone_at,
    }


def _change(nurse: Nurse, change: Change) -> Contents:
    """With the notes that it wrote or removed, which undo can still bring back."""
    redacted = nurse.names_in(change).redacted
    notes = {
        (day, value["note"])
        for _, day, *values in nurse.own_cells(change)
        for value in values
        if isinstance(value, dict) and "note" in value
    }
    listed = [{"date": day, "note": redacted(note)} for day, note in sorted(notes)]
    return change_contents(change, redacted(change.summary)) | {"notes": listed}
