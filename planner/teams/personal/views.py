"""An owner's pages for personal data. Each kind of unit gives them its own addresses."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path
from django.views.decorators.http import require_safe

from planner.site.posting import posted
from planner.teams.access import member_or_404
from planner.teams.kinds import UNIT_KINDS
from planner.teams.models import Member, Role
from planner.teams.personal.dossier import Dossier
from planner.teams.personal.erasing import anonymise, dossier_or_404
from planner.teams.personal.files import file_of
from planner.teams.personal.forms import AnonymiseForm
from solvers.core import InputError


def personal_urls(kind: type[Dossier]) -> list[URLPattern]:
    """To include under an address that has a `unit_id`."""
    return [
        path("", people, {"kind": kind}, name="personal_data"),
        path("<slug:key>/", person, {"kind": kind}, name="person"),
        path("<slug:key>/download/", download, {"kind": kind}, name="personal_file"),
    ]


@require_safe
def people(request: HttpRequest, unit_id: int, kind: type[Dossier]) -> HttpResponse:
    member = _owner_or_404(request, unit_id, kind)
    return _page(request, member, "people", everyone=kind.everyone(member.unit))


def person(request: HttpRequest, unit_id: int, key: str, kind: type[Dossier]) -> HttpResponse:
    member = _owner_or_404(request, unit_id, kind)
    dossier = dossier_or_404(kind, member.unit, key)
    form = AnonymiseForm(posted(request), dossier.name)
    if form.is_valid():
        had_work = bool(dossier.consequence())
        try:
            pseudonym = anonymise(member, kind, key, form.cleaned_data["name"])
        except InputError as error:
            form.add_error("name", f"{error} Nothing was changed.")
        else:
            _report(request, pseudonym, had_work)
            return redirect("../")
    return _page(request, member, "person", dossier=dossier, form=form)


@require_safe
def download(request: HttpRequest, unit_id: int, key: str, kind: type[Dossier]) -> HttpResponse:
    return file_of(dossier_or_404(kind, _owner_or_404(request, unit_id, kind).unit, key))


def _owner_or_404(request: HttpRequest, unit_id: int, kind: type[Dossier]) -> Member:
    member = member_or_404(request, unit_id, Role.OWNER)
    if member.unit.kind != kind.unit_kind:
        raise Http404
    return member


def _report(request: HttpRequest, pseudonym: str | None, had_work: bool) -> None:
    """Never with her name, as a message may be kept in the session."""
    if pseudonym is None:
        messages.info(request, "That person was already anonymous.")
        return
    messages.success(request, f"Anonymised. That person is now {pseudonym}.")
    if had_work:
        messages.warning(request, "Their later work is now open. Repair the draft and publish.")


def _page(request: HttpRequest, member: Member, name: str, **shown: Any) -> HttpResponse:
    base_template = UNIT_KINDS[member.unit.kind].base_template
    context = {"base_template": base_template, "member": member, "tab": "members"}
    return render(request, f"teams/personal/{name}.html", context | shown)
