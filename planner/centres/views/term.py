"""A term's set-up: its grids, opening hours and costs, and the pages that only report."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from planner.centres.forms.terms import CostsForm, OpeningForm
from planner.centres.models import Term
from planner.centres.opening import reopen
from planner.centres.plan import Plan
from planner.centres.sheets.base import TermSheet
from planner.centres.storage import locked, log_change
from planner.centres.supply import LEVELS, by_time_and_day, supply
from planner.centres.views.access import term_or_404
from planner.grids import answer, grid_context
from planner.site.posting import posted, role_for
from planner.teams.models import Member, Role
from planner.teams.units import latest_changes


def term_page(
    request: HttpRequest, member: Member, term: Term, template: str, **context: Any
) -> HttpResponse:
    context = {"member": member, "term": term, "tab": template} | context
    return render(request, f"centres/{template}.html", context)


def sheet(
    request: HttpRequest, centre_id: int, term_id: int, sheet_type: type[TermSheet]
) -> HttpResponse:
    member, term = term_or_404(request, centre_id, term_id)
    shown = sheet_type(member, term)
    if request.method == "POST":
        return answer(request, shown)
    grid = grid_context(shown, request.path)
    return term_page(request, member, term, "grid", tab=shown.name, **grid)


def opening(request: HttpRequest, centre_id: int, term_id: int) -> HttpResponse:
    member, term = term_or_404(request, centre_id, term_id, Role.PLANNER)
    with transaction.atomic():
        term = locked(term)
        form = OpeningForm(posted(request), term)
        if form.is_valid():
            given = form.cleaned_data
            for name, value in form.values("time_zone").items():
                setattr(term, name, value)
            reopen(term, form.slots, given["slot_minutes"], given["needed"])
            if changed := [str(form[name].label) for name in form.changed_data if name != "needed"]:
                log_change(term, member.user, "opening", f"Changed: {', '.join(changed)}")
            messages.success(request, "Saved. Any new slot is unanswered until tutors rank it.")
            return redirect("centres:demand", centre_id, term_id)
    return term_page(request, member, term, "opening", tab="demand", form=form)


@transaction.atomic
def costs(request: HttpRequest, centre_id: int, term_id: int) -> HttpResponse:
    member, term = term_or_404(request, centre_id, term_id, role_for(request))
    form = CostsForm(posted(request), term := locked(term))
    if form.is_valid():
        options = dict(form.cleaned_data)
        term.margin_percent, term.options = options.pop("margin_percent"), options
        term.save(update_fields=["margin_percent", "options"])
        for name in form.changed_data:
            log_change(term, member.user, "costs", form.change_in_words(name))
        messages.success(request, "Saved. Solve again to use these.")
        return redirect(request.path)
    return term_page(request, member, term, "costs", form=form)


@require_safe
def heat_map(request: HttpRequest, centre_id: int, term_id: int) -> HttpResponse:
    member, term = term_or_404(request, centre_id, term_id)
    plan = Plan(term)
    maps = [
        (subject, *by_time_and_day(supply(plan, subject)))
        for subject in ("", *sorted(term.subject_needs))
    ]
    return term_page(request, member, term, "supply", plan=plan, maps=maps, levels=LEVELS.values())


@require_safe
def history(request: HttpRequest, centre_id: int, term_id: int) -> HttpResponse:
    member, term = term_or_404(request, centre_id, term_id)
    return term_page(
        request,
        member,
        term,
        "history",
        changes=latest_changes(member.unit, term.subject),
        versions=term.versions.select_related("published_by").defer("week", "demand").reverse(),
        zone=term.time_zone,
    )
