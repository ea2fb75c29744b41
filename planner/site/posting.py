"""For pages that show a form and take it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect

from planner.teams.models import Role, Unit


def role_for(request: HttpRequest) -> Role:
    """For a page that all members see and planners post to."""
    return Role.PLANNER if request.method == "POST" else Role.VIEWER


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def delete_if_named(request: HttpRequest, unit: Unit) -> HttpResponse:
    """Takes the form in site/delete_unit.html."""
    if request.POST.get("name", "").strip() != unit.name:
        messages.error(request, f"That is not the {unit.kind}’s name, so nothing was deleted.")
        return redirect(unit)
    unit.delete()
    messages.success(request, f"Deleted {unit.name}.")
    return redirect("home")
