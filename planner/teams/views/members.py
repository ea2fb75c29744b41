"""A unit's members page, and what its forms do."""

from copy import copy
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from planner.teams import invitations, membership
from planner.teams.access import member_or_404
from planner.teams.forms import InvitationForm, RoleForm, UnitNameForm
from planner.teams.kinds import UNIT_KINDS
from planner.teams.links import public_link
from planner.teams.models import Member, Role


@require_safe
def members(request: HttpRequest, unit_id: int) -> HttpResponse:
    return _page(request, member_or_404(request, unit_id))


@require_POST
@never_cache
def invite(request: HttpRequest, unit_id: int) -> HttpResponse:
    member = member_or_404(request, unit_id, Role.OWNER)
    form = InvitationForm(request.POST)
    if not form.is_valid():
        return _page(request, member, invitation_form=form)
    token = invitations.invite(member, **form.cleaned_data)
    # No redirect, as the token would have to be kept somewhere to survive it.
    return _page(request, member, link=public_link(request, reverse("teams:join", args=[token])))


@require_POST
def revoke(request: HttpRequest, unit_id: int, invitation_id: int) -> HttpResponse:
    member = member_or_404(request, unit_id, Role.OWNER)
    deleted, _ = member.unit.invitations.filter(pk=invitation_id).delete()
    if deleted:
        messages.success(request, "That link no longer works.")
    else:
        messages.warning(request, "That link was already used or withdrawn. Check the members.")
    return redirect("teams:members", unit_id)


@require_POST
def change_role(request: HttpRequest, unit_id: int, member_id: int) -> HttpResponse:
    unit = member_or_404(request, unit_id, Role.OWNER).unit
    colleague = get_object_or_404(unit.members, pk=member_id)
    form = RoleForm(request.POST)
    if not form.is_valid():
        messages.error(request, "Choose owner, planner or viewer.")
        return redirect("teams:members", unit_id)
    role = form.cleaned_data["role"]
    try:
        membership.change_role(colleague, role)
        messages.success(request, f"{colleague.user} now has the role {role}.")
    except membership.LastOwnerError as error:
        messages.error(request, str(error))
    return redirect("teams:members", unit_id)


@require_POST
def remove(request: HttpRequest, unit_id: int, member_id: int) -> HttpResponse:
    """Owners remove anyone, and anyone may leave."""
    member = member_or_404(request, unit_id)
    leaving = member.pk == member_id
    if not leaving:
        member_or_404(request, unit_id, Role.OWNER)
    colleague = get_object_or_404(member.unit.members, pk=member_id)
    try:
        membership.remove_member(colleague)
    except membership.LastOwnerError as error:
        messages.error(request, str(error))
        return redirect("teams:members", unit_id)
    if leaving:
        messages.success(request, f"You have left {member.unit}.")
        return redirect("home")
    messages.success(request, f"{colleague.user} is no longer a member.")
    return redirect("teams:members", unit_id)


@require_POST
def rename(request: HttpRequest, unit_id: int) -> HttpResponse:
    member = member_or_404(request, unit_id, Role.OWNER)
    form = UnitNameForm(request.POST, instance=copy(member.unit))
    if not form.is_valid():
        return _page(request, member, name_form=form)
    messages.success(request, f"The name is now {form.save()}.")
    return redirect("teams:members", unit_id)


def _page(request: HttpRequest, member: Member, **shown: Any) -> HttpResponse:
    unit = member.unit
    context = {
        "base_template": UNIT_KINDS[unit.kind].base_template,
        "member": member,
        "tab": "members",
        "colleagues": unit.members.select_related("user").order_by("user__name"),
        "roles": Role.choices,
        "invitations": invitations.open_invitations().filter(unit=unit).order_by("pk"),
        "invitation_form": InvitationForm(),
        "name_form": UnitNameForm(instance=unit),
    }
    return render(request, "teams/members.html", context | shown)
