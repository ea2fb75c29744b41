"""The user's own name and password."""

from copy import copy

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters

from planner.teams.access import signed_in_user
from planner.teams.forms import NameForm, PasswordForm


@sensitive_post_parameters()
def account(request: HttpRequest) -> HttpResponse:
    user = signed_in_user(request)
    action = request.POST.get("action")
    name_form = NameForm(request.POST if action == "name" else None, instance=copy(user))
    password_form = PasswordForm(user, request.POST if action == "password" else None)
    if name_form.is_valid():
        name_form.save()
        messages.success(request, "Your name is saved.")
        return redirect("teams:account")
    if password_form.is_valid():
        update_session_auth_hash(request, password_form.save())
        messages.success(request, "Your password is changed, and other devices are signed out.")
        return redirect("teams:account")
    context = {"name_form": name_form, "password_form": password_form}
    return render(request, "teams/account.html", context)
