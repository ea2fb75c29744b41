"""The transport planner's page."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from planner.boards.models import Plan
from planner.boards.storage import log_change
from planner.boards.views.access import plan_page
from planner.boards.workings import Workings
from planner.links.access import plan_of_kind
from planner.links.transport import joining, negotiating
from planner.links.transport.forms import NegotiationForm
from planner.links.transport.showing import Overview
from planner.links.transport.terms import read_terms
from planner.site.fields import as_sentence
from planner.teams.access import check_storable
from planner.teams.links import public_link
from planner.teams.models import Member, Role
from solvers.core import InputError

_KIND = "transport"


@require_safe
def wards(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    return _page(request, *plan_of_kind(request, board_id, plan_id, _KIND, Role.VIEWER))


@require_safe
@never_cache
def progress(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_of_kind(request, board_id, plan_id, _KIND, Role.VIEWER)
    if not (overview := Overview(plan)).is_live:
        return HttpResponseClientRefresh()
    context = {"member": member, "plan": plan, "overview": overview}
    return render(request, "links/transport/overview.html", context)


@require_POST
def invite(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_of_kind(request, board_id, plan_id, _KIND)
    if "withdraw" in request.POST:
        joining.open_invitations().filter(board=board_id).delete()
        log_change(plan, member.user, "Withdrew the invitation to wards")
        messages.success(request, "That link no longer works. Wards that have joined stay.")
        return _back_to(plan)
    path = reverse("links:join", args=[joining.invite_wards(plan.board)])
    log_change(plan, member.user, "Made a link that invites wards")
    # No redirect, as the token would have to be kept somewhere to survive it.
    return _page(request, member, plan, address=public_link(request, path))


@require_POST
def remove(request: HttpRequest, board_id: int, plan_id: int, ward_id: int) -> HttpResponse:
    member, plan = plan_of_kind(request, board_id, plan_id, _KIND)
    check_storable(ward_id)
    link = get_object_or_404(plan.board.ward_links, pk=ward_id)
    messages.success(request, f"{link} is no longer linked.")
    joining.unlink(link, member.user)
    return _back_to(plan)


@require_POST
def negotiate(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_of_kind(request, board_id, plan_id, _KIND)
    if not (form := NegotiationForm(request.POST)).is_valid():
        messages.error(request, "Nothing was started. Correct the marked option.")
        return _page(request, member, plan, form=form)
    try:
        if (terms := read_terms(plan).tables) is None:
            raise InputError("Nothing was started, as the period, shifts or limits have faults")
        negotiating.begin(plan, terms, **form.cleaned_data)
        log_change(plan, member.user, "Began a negotiation")
    except InputError as error:
        messages.error(request, as_sentence(str(error)))
    return _back_to(plan)


@require_POST
def stop(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_of_kind(request, board_id, plan_id, _KIND)
    negotiating.stop(plan)
    log_change(plan, member.user, "Stopped the negotiation")
    return _back_to(plan)


def _back_to(plan: Plan) -> HttpResponse:
    return redirect("links:wards", plan.board_id, plan.pk)


def _page(request: HttpRequest, member: Member, plan: Plan, **shown: Any) -> HttpResponse:
    context = {
        "overview": Overview(plan),
        "form": NegotiationForm(),
        "invitation": joining.open_invitations().filter(board=plan.board_id).first(),
    }
    template = "links/transport/wards.html"
    return plan_page(request, member, Workings(plan), template, **context | shown)
