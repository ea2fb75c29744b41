"""Where an invitation link, or the link for the first account, leads."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from planner.teams.forms import NewAccountForm
from planner.teams.invitations import SpentInvitationError, accept, find_invitation
from planner.teams.models import Invitation, User


@login_not_required
@never_cache
@sensitive_post_parameters()
def join(request: HttpRequest, token: str) -> HttpResponse:
    invitation = find_invitation(token)
    if invitation is None:
        return _spent(request)
    try:
        if invitation.unit and isinstance(request.user, User):
            return _join_with_account(request, invitation, request.user)
        return _join_without_account(request, invitation)
    except SpentInvitationError:
        return _spent(request)


def _join_with_account(request: HttpRequest, invitation: Invitation, user: User) -> HttpResponse:
    if user.memberships.filter(unit=invitation.unit).exists():
        # Owners try their own links, which should not use them up.
        messages.info(
            request, f"You already belong to {invitation.unit}. The link still works for another."
        )
        return redirect("home")
    if request.method != "POST":
        return render(request, "teams/join.html", {"invitation": invitation})
    accept(invitation, user)
    return _welcome(request, invitation)


def _join_without_account(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    form = NewAccountForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        user = form.unsaved_user()
        try:
            accept(invitation, user)
        except IntegrityError:
            form.add_error("email", form.fields["email"].error_messages["unique"])
        else:
            login(request, user)
            return _welcome(request, invitation)
    return render(request, "teams/join.html", {"invitation": invitation, "form": form})


def _welcome(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    unit = invitation.unit
    messages.success(request, f"You have joined {unit}." if unit else "Your account is ready.")
    return redirect("home")


def _spent(request: HttpRequest) -> HttpResponse:
    return render(request, "teams/spent_link.html", status=404)
