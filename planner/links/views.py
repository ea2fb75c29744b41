"""The pages of a plan that lead to a ward, or take from a ward or a form."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from pydantic import ValidationError

from planner.boards.views.access import plan_page
from planner.boards.workings import Workings
from planner.links.access import plan_of_kind
from planner.links.attendance import take_attendance
from planner.links.availability import take_availability
from planner.links.designs import adopt_design, found_ward
from planner.links.forms import AttendanceForm, AvailabilityForm, NewWardForm, WardForm
from planner.site.fields import as_sentence
from planner.site.posting import posted
from planner.wards.faults import described
from solvers.core import InputError
from solvers.core.wording import counted, listed, some_of
from solvers.shift_design.in_use import shifts_in_use


def design(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_of_kind(request, board_id, plan_id, "shift_design")
    workings = Workings(plan)
    problem, is_new = workings.problem, "ward" not in request.POST
    shifts = [] if problem is None else shifts_in_use(problem, workings.draft.solution)
    new = NewWardForm(posted(request) if is_new else None, initial={"name": member.unit.name})
    existing = WardForm(None if is_new else request.POST, member.user)
    try:
        if shifts and new.is_valid():
            ward = found_ward(member.user, design=shifts, **new.cleaned_data)
            messages.success(request, "The ward has the design’s shifts and cover. Add its people.")
            return redirect("wards:people", ward.pk)
        if shifts and existing.is_valid():
            planner = existing.cleaned_data["ward"]
            adopt_design(planner, shifts, f"{member.unit}, {plan}")
            messages.success(request, "The ward has the design’s shifts and cover.")
            return redirect("wards:shifts", planner.unit_id)
    except (InputError, ValidationError) as error:
        cause = described(error) if isinstance(error, ValidationError) else str(error)
        messages.error(request, f"{as_sentence(cause)} Nothing was changed.")
    context = {"shifts": shifts, "new": new, "existing": existing}
    return plan_page(request, member, workings, "links/design.html", **context)


def attendance(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_of_kind(request, board_id, plan_id, "lab_tasks")
    workings = Workings(plan)
    week = workings.problem and workings.problem.options.week_of
    initial = {"day": week or timezone.localdate()}
    form = AttendanceForm(posted(request), member.user, initial=initial)
    if form.is_valid():
        try:
            taken = take_attendance(member, plan, form.cleaned_data["ward"].unit, form.week)
        except InputError as error:
            form.add_error(None, as_sentence(str(error)))
        else:
            messages.success(request, f"Took the attendance of {taken.people} from the roster.")
            if taken.newcomers:
                names = listed(taken.newcomers) if len(taken.newcomers) < 6 else "Several people"
                messages.warning(request, f"{names}: new here. Give their tasks under People.")
            if taken.unpublished:
                days = listed(taken.unpublished)
                messages.warning(request, f"Not published, so left as before: {days}.")
            return redirect(plan.url("table", "attendance"))
    return plan_page(request, member, workings, "links/attendance.html", form=form)


def availability(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_of_kind(request, board_id, plan_id, "sectioning")
    form = AvailabilityForm(posted(request), request.FILES or None)
    if form.is_valid():
        source, minutes, ticks = (form.cleaned_data[n] for n in ("upload", "minutes", "ticks"))
        try:
            taken = take_availability(member, plan, source, minutes, ticks)
        except InputError as error:
            form.add_error("upload", str(error))
        else:
            messages.success(request, f"Took the answers of {counted(taken.students, 'student')}.")
            warnings = list(taken.doubts)
            if taken.newcomers:
                warnings.append(f"{some_of(taken.newcomers)}: new here. Add their requests.")
            if taken.unasked:
                warnings.append(f"Not asked about, so closed to them: {some_of(taken.unasked)}.")
            for warning in warnings:
                messages.warning(request, as_sentence(warning))
            return redirect(plan.url("table", "availability"))
    return plan_page(request, member, Workings(plan), "links/availability.html", form=form)
