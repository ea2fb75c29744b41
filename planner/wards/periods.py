"""Periods, and which set-up each is planned under."""

from calendar import monthrange
from datetime import date, timedelta

from django.db import transaction
from django.utils import timezone
from pydantic import ValidationError

from planner.runs.models import Run
from planner.teams.models import Change, Member
from planner.teams.models import Person as StaffMember
from planner.wards.faults import described
from planner.wards.models import Period, Ward
from planner.wards.plan import Plan
from planner.wards.regions import public_holidays
from planner.wards.storage import lock_ward, mark_changed
from solvers.core import InputError
from solvers.ward import problem


def suggested_dates(ward: Ward | None) -> tuple[date, date]:
    """Next month, or what follows the last period: as long, or a month after a month."""
    last = ward.latest_period() if ward else None
    if last:
        start = last.end + timedelta(1)
    else:
        start = (timezone.localdate().replace(day=28) + timedelta(4)).replace(day=1)
    days = monthrange(start.year, start.month)[1]
    if last and last.start.day != start.day:
        days = last.days
    return start, start + timedelta(days - 1)


@transaction.atomic
def create_period(ward: Ward, start: date, days: int) -> Period:
    lock_ward(ward.pk)
    ward.refresh_from_db()
    period = Period(ward=ward, start=start, days=days, ward_revision=ward.revision)
    for other in ward.periods.defer("setup", "carried"):
        if other.start <= period.end and period.start <= other.end:
            raise InputError(f"These dates overlap the period {other}.")
    period.setup = _setup_for(period, ward, agency=[]).model_dump(mode="json")
    period.save()
    return period


@transaction.atomic
def delete_period(period: Period) -> None:
    lock_ward(period.ward_id)
    Run.objects.filter(unit=period.ward_id, subject=period.subject).delete()
    Change.objects.filter(unit=period.ward_id, subject__startswith=f"{period.subject}:").delete()
    period.delete()


def follows_ward(period: Period) -> bool:
    """Until a planned period begins, no hours have been worked that an edit could rewrite."""
    return period.start > timezone.localdate() or not Plan(period).is_planned


def adopt_setup(period: Period, ward: Ward) -> None:
    """Plan a period under the ward's present set-up. Raises InputError if its cells cannot be."""
    agency = [person for person in Plan(period).setup.people if person.agency]
    store_setup(period, _setup_for(period, ward, agency), ward_revision=ward.revision)


@transaction.atomic
def store_setup(period: Period, setup: problem.Ward, **fields: int) -> None:
    register_people(period.ward_id, setup)
    mark_changed(period, setup=setup.model_dump(mode="json"), **fields)
    plan = Plan(period)
    for name, row in plan.roster.items():
        for cell in dict.fromkeys(row):
            try:
                setup.checked(cell)
            except ValueError as error:
                where = f"{name} has {cell.code} on {plan.template.day_name(row.index(cell))}"
                raise InputError(f"In the roster for {period}, {where}, but {error}.") from None
    try:
        plan.problem  # noqa: B018
    except ValidationError as error:
        raise InputError(f"In the period {period}, {described(error)}") from None


@transaction.atomic
def set_agency_staff(member: Member, period: Period, add: problem.Person | None, drop: str) -> None:
    lock_ward(period.ward_id)
    period.refresh_from_db()
    plan = Plan(period)
    if add and add.name in plan.keys:
        raise InputError(f"{add.name} is already in this period.")
    if drop in plan.keys and plan.cells("roster", drop):
        raise InputError(f"{drop} still has shifts in this roster. Clear them first.")
    kept = [person for person in plan.setup.people if not (person.agency and person.name == drop)]
    store_setup(period, plan.setup.replace(people=[*kept, add] if add else kept))
    log_change(member, period, f"Added {add.name} from an agency" if add else f"Removed {drop}")


def log_change(member: Member, period: Period, summary: str) -> None:
    subject = f"{period.subject}:setup"
    Change.objects.create(unit=member.unit, author=member.user, subject=subject, summary=summary)


def register_people(unit_id: int, setup: problem.Ward) -> None:
    known = set(StaffMember.objects.filter(unit=unit_id).values_list("name", flat=True))
    new = (name for name in setup.person_by_name if name not in known)
    StaffMember.objects.bulk_create(StaffMember(unit_id=unit_id, name=name) for name in new)


def _setup_for(period: Period, ward: Ward, agency: list[problem.Person]) -> problem.Ward:
    setup = problem.Ward.model_validate(ward.setup)
    # One day more, as a holiday's eve may be the period's last day.
    public = public_holidays(ward.region, period.start, period.end + timedelta(1))
    return setup.replace(
        calendar=setup.calendar.replace(holidays=sorted({*setup.calendar.holidays, *public})),
        people=[*setup.people, *(each for each in agency if each.name not in setup.person_by_name)],
    )
