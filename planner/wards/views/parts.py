"""The page that edits one part of a set-up."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from planner.teams.models import Role
from planner.wards.forms.base import PartForm
from planner.wards.forms.rules import RuleForm
from planner.wards.forms.shifts import CalendarForm, CoverLineForm, ShiftForm, ShiftSetForm
from planner.wards.forms.staff import ContractChangeForm, ContractForm, NewPeopleForm, PersonForm
from planner.wards.parts import GONE, find_part, save_part
from planner.wards.setups import change_setup, setup_of
from planner.wards.views.access import posted, role_for, ward_or_404
from planner.wards.views.ward import ward_page
from solvers.core import InputError
from solvers.ward.problem import Ward
from solvers.ward.problem.rules import RULE_TYPES

# The form for each table, and the page that lists it.
_TABLES: dict[str, tuple[type[PartForm], str]] = {
    "people": (PersonForm, "people"),
    "contracts": (ContractForm, "people"),
    "contract_changes": (ContractChangeForm, "people"),
    "shifts": (ShiftForm, "shifts"),
    "shift_sets": (ShiftSetForm, "shifts"),
    "rules": (RuleForm, "rules"),
    "cover": (CoverLineForm, "weekly_cover"),
}


def edit_part(request: HttpRequest, ward_id: int, table: str, key: str = "") -> HttpResponse:
    member, ward = ward_or_404(request, ward_id, Role.PLANNER)
    if table not in _TABLES:
        raise Http404
    setup, tab = setup_of(ward), _TABLES[table][1]
    listing = reverse(f"wards:{tab}", args=[ward_id])
    part = find_part(setup, table, key)
    if key and part is None:
        messages.error(request, GONE)
        return redirect(listing)
    form = _form(request, table, setup, part)
    removing = part is not None and "remove" in request.POST
    refusal = ""
    if removing or form.is_valid():
        try:
            summary = save_part(member, table, part, None if removing else form.revised)
        except InputError as error:
            refusal = f"{error} Nothing was changed."
        else:
            messages.success(request, f"{summary}.")
            return redirect(listing)
    context = {"member": member, "tab": tab, "form": form, "listing": listing, "refusal": refusal}
    return render(request, "wards/rule.html" if table == "rules" else "wards/part.html", context)


def _form(request: HttpRequest, table: str, setup: Ward, part: object) -> PartForm:
    if table == "rules":
        kind = getattr(part, "rule", request.GET.get("kind"))
        if kind not in RULE_TYPES:
            raise Http404
        return RuleForm(posted(request), setup, part, RULE_TYPES[kind])
    form_type = NewPeopleForm if table == "people" and part is None else _TABLES[table][0]
    return form_type(posted(request), setup, part)


def calendar(request: HttpRequest, ward_id: int) -> HttpResponse:
    member, ward = ward_or_404(request, ward_id, role_for(request))
    setup = setup_of(ward)
    form = CalendarForm(posted(request), setup, setup.calendar)
    form.initial["region"] = ward.region
    if form.is_valid():
        summary = "Changed the weekend and holidays"
        try:
            region = form.cleaned_data["region"]
            change_setup(member, lambda _: {"calendar": form.revised}, summary, region=region)
        except InputError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, f"{summary}.")
            return redirect(request.path)
    return ward_page(request, member, "calendar", form=form)
