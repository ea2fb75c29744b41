"""From a file to a solved roster in three pages, or into a period in two."""

from pathlib import PurePath
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from planner.grids.refusals import as_input_errors
from planner.site.fields import as_sentence
from planner.site.posting import posted
from planner.teams.access import member_or_404, signed_in_user
from planner.teams.models import Role, Upload
from planner.teams.uploads import keep_upload, upload_or_404
from planner.wards.errands import start_errand
from planner.wards.forms.solving import SolveForm
from planner.wards.moving_in.entering import days_taken, enter_sheet
from planner.wards.moving_in.forms import (
    NewWardReadingForm,
    PeriodReadingForm,
    ReadingForm,
    SheetForm,
    SuggestionsForm,
)
from planner.wards.moving_in.founding import Founding
from planner.wards.moving_in.reading import (
    charts_in,
    chosen_chart,
    looks_like_requests,
    preview,
    worked_chart,
)
from planner.wards.periods import dates_after
from planner.wards.plan import Plan
from planner.wards.views.access import period_or_404
from planner.wards.views.period import period_page
from solvers.core import InputError
from solvers.core.wording import counted, date_range
from solvers.ward.formats.sheet import Chart

_HOLDS = ("roster", "requests")


def upload(request: HttpRequest) -> HttpResponse:
    form = SheetForm(posted(request), request.FILES or None)
    if form.is_valid():
        kept = keep_upload(signed_in_user(request), form.source, month=form.cleaned_data["month"])
        return redirect("wards:reading", kept.pk)
    return render(request, "wards/moving_in/upload.html", {"form": form})


def read(request: HttpRequest, upload_id: UUID) -> HttpResponse:
    kept = _upload(request, upload_id)
    try:
        charts, chart = worked_chart(kept)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("wards:sheet")
    form = NewWardReadingForm(posted(request), chart)
    if form.is_valid():
        shifts = [shift.model_dump(mode="json") for shift in form.codes.shifts]
        kept.answers |= {"shifts": shifts, "codes": form.codes.answers, "names": form.names.answers}
        try:
            with as_input_errors():
                Founding(chart, kept.answers).suggestions()
        except InputError as error:
            form.add_error(None, as_sentence(str(error)))
        else:
            kept.save(update_fields=["answers"])
            return redirect("wards:suggestions", kept.pk)
    return render(request, "wards/moving_in/read.html", _reading(kept, charts, chart, form))


def suggest(request: HttpRequest, upload_id: UUID) -> HttpResponse:
    user = signed_in_user(request)
    kept = upload_or_404(user, upload_id)
    if "codes" not in kept.answers:
        return redirect("wards:reading", kept.pk)
    founding = Founding(worked_chart(kept)[1], kept.answers)
    start, end = dates_after(founding.dates[0], len(founding.dates))
    name = PurePath(kept.name).stem[:100] if PurePath(kept.name).suffix else ""
    initial = {"name": name, "start": start, "end": end}
    form = SuggestionsForm(posted(request), founding.suggestions(), initial)
    if form.is_valid():
        try:
            with as_input_errors():
                period, is_new = founding.create(user, form.accepted, form.cleaned_data, form.days)
        except InputError as error:
            form.add_error(None, str(error))
        else:
            if not is_new:
                messages.info(request, "You have imported this before, so nothing was changed.")
            elif "solve" in request.POST:
                usual = SolveForm({"seconds": 10, "method": "auto"})
                usual.full_clean()
                member, plan = member_or_404(request, period.ward_id), Plan(period)
                start_errand(
                    member, plan, "plan", usual.terms(plan, comparing=False), **usual.options
                )
            return redirect(period)
    context = {
        "form": form,
        "upload": kept,
        "span": date_range(founding.dates[0], founding.dates[-1]),
    }
    return render(request, "wards/moving_in/suggestions.html", context)


def upload_to_period(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.PLANNER)
    plan, holds = Plan(period), _holds(request)
    form = SheetForm(posted(request), request.FILES or None, initial={"staff": list(plan.keys)})
    if form.is_valid():
        kept = keep_upload(member.user, form.source, month=form.cleaned_data["month"])
        address = reverse("wards:period_reading", args=[ward_id, period_id, kept.pk])
        return redirect(f"{address}?holds={holds}")
    return period_page(
        request, member, period, holds, "wards/moving_in/period_upload.html", form=form
    )


def read_into_period(
    request: HttpRequest, ward_id: int, period_id: int, upload_id: UUID
) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.PLANNER)
    kept, plan, holds = _upload(request, upload_id), Plan(period), _holds(request)
    try:
        charts = charts_in(kept.source, kept.answers["month"], list(plan.keys))
        chart = chosen_chart(kept, charts, max(charts, key=lambda each: _suits(each, plan, holds)))
        days = days_taken(chart, plan, holds)
    except InputError as error:
        kept.answers.pop("sheet", None)
        kept.save(update_fields=["answers"])
        messages.error(request, f"{error} Nothing was imported.")
        return redirect(f"{reverse('wards:period_sheet', args=[ward_id, period_id])}?holds={holds}")
    form = PeriodReadingForm(posted(request), chart, plan, holds)
    if form.is_valid():
        try:
            changed = enter_sheet(member, period, chart, form, holds, kept.name)
        except InputError as error:
            form.add_error(None, f"{str(error).rstrip('.')}. Nothing was imported.")
        else:
            undo = "Undo takes them back, here and in any other grid that they went into."
            done = f"Imported {counted(changed, 'cell')}. {undo}"
            messages.success(request, done if changed else "The cells already were like that.")
            return redirect(f"wards:{holds}", ward_id, period_id)
    context = _reading(kept, charts, chart, form) | {"taken": date_range(days[0], days[-1])}
    return period_page(
        request, member, period, holds, "wards/moving_in/period_read.html", **context
    )


def _upload(request: HttpRequest, upload_id: UUID) -> Upload:
    """Choosing another sheet drops what was said about the last one."""
    kept = upload_or_404(signed_in_user(request), upload_id)
    if (
        (sheet := request.GET.get("sheet"))
        and sheet != kept.answers.get("sheet")
        and "\0" not in sheet
    ):
        kept.answers = {"month": kept.answers["month"], "sheet": sheet}
        kept.save(update_fields=["answers"])
    return kept


def _suits(chart: Chart, plan: Plan, holds: str) -> tuple[int, bool]:
    shared = sum(day.isoformat() in plan.day_by_column for day in chart.dates)
    return shared, looks_like_requests(chart) == (holds == "requests")


def _holds(request: HttpRequest) -> str:
    return holds if (holds := request.GET.get("holds", "")) in _HOLDS else _HOLDS[0]


def _reading(kept: Upload, charts: list[Chart], chart: Chart, form: ReadingForm) -> dict[str, Any]:
    return {
        "upload": kept,
        "charts": charts,
        "chart": chart,
        "span": date_range(chart.first, chart.last),
        "form": form,
        "tableau": preview(chart, form.codes.colours),
        "is_sparse": looks_like_requests(chart),
    }
