"""The planner's side: everyone's link, and what waits for approval."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from planner.site.posting import posted
from planner.teams.access import check_storable
from planner.teams.links import public_link
from planner.teams.mail import mail_is_set_up
from planner.teams.models import Change, Role
from planner.wards.models import Leave, Swap, Ward
from planner.wards.models.nurses import State
from planner.wards.nurses.forms import AddressesForm
from planner.wards.nurses.leave import decide_leave, overlapping
from planner.wards.nurses.letters import announce, send_links, tell
from planner.wards.nurses.links import links_of
from planner.wards.nurses.market import market_of
from planner.wards.nurses.swaps import decide_swap, objections, open_swaps
from planner.wards.views.access import ward_or_404
from planner.wards.views.ward import ward_page
from solvers.core import InputError
from solvers.core.wording import counted

LINKS_SUBJECT = "links"


@never_cache
def links(request: HttpRequest, ward_id: int) -> HttpResponse:
    member, ward = ward_or_404(request, ward_id, Role.PLANNER)
    everyone = links_of(ward)
    form = AddressesForm(posted(request), everyone)
    if form.is_valid():
        if changed := form.save():
            messages.success(request, f"Saved {counted(changed, 'change')}.")
        if "mail" in request.POST:
            unsent = [link for link in everyone if link.works and not link.has_reached(link.email)]
            send_links(request, member, unsent)
        return redirect("wards:links", ward_id)
    origin = public_link(request, "/").rstrip("/")
    return ward_page(request, member, "links", form=form, origin=origin, can_mail=mail_is_set_up())


@require_POST
def link(request: HttpRequest, ward_id: int, link_id: int, action: str) -> HttpResponse:
    member, ward = ward_or_404(request, ward_id, Role.PLANNER)
    check_storable(link_id)
    chosen = get_object_or_404(ward.links, pk=link_id)
    if action == "mail":
        send_links(request, member, [chosen])
        return redirect("wards:links", ward_id)
    if action == "replace":
        chosen.replace()
        summary = f"Gave {chosen.person} a new link"
    elif action == "revoke":
        chosen.revoke()
        summary = f"Revoked the link of {chosen.person}"
    else:
        raise Http404
    Change.objects.create(
        unit=member.unit, author=member.user, subject=LINKS_SUBJECT, summary=summary
    )
    messages.success(request, f"{summary}. The old link and its calendar no longer work.")
    return redirect("wards:links", ward_id)


@require_safe
def approvals(request: HttpRequest, ward_id: int) -> HttpResponse:
    member, ward = ward_or_404(request, ward_id, Role.PLANNER)
    waiting = Leave.objects.filter(person__unit=ward_id, state=State.WAITING)
    leave = [
        (each, overlapping(ward_id, each.first, each.last).exclude(person=each.person))
        for each in waiting.select_related("person__unit__ward")
    ]
    return ward_page(request, member, "approvals", leave=leave, swaps=_judged_swaps(ward))


def _judged_swaps(ward: Ward) -> list[dict[str, Any]]:
    waiting = list(open_swaps(ward.pk).filter(state=State.WAITING))
    periods = ward.periods.filter(pk__in={swap.period_id for swap in waiting})
    return [
        {
            "swap": swap,
            "objections": objections(market, swap),
            "effects": market.handovers.effects(market.changes(swap) or {}),
        }
        for market in filter(None, map(market_of, periods))
        for swap in waiting
        if swap.period_id == market.period.pk
    ]


@require_POST
def settle_leave(request: HttpRequest, ward_id: int, leave_id: int) -> HttpResponse:
    member, ward = ward_or_404(request, ward_id, Role.PLANNER)
    check_storable(leave_id)
    leave = get_object_or_404(Leave, pk=leave_id, person__unit=ward_id)
    approve = "approve" in request.POST
    try:
        short = decide_leave(member, leave, approve=approve)
    except InputError as error:
        messages.error(request, f"{error} Nothing was changed.")
    else:
        verdict = f"{leave.span} is {'approved' if approve else 'declined'}."
        messages.success(request, f"The leave of {leave.person} for {verdict}")
        for period in short:
            messages.warning(request, f"Shifts are now open in {period}. Repair it and publish.")
        tell(request, ward, [leave.person_id], f"Your leave for {verdict}", "leave")
    return redirect("wards:approvals", ward_id)


@require_POST
def settle_swap(request: HttpRequest, ward_id: int, swap_id: int) -> HttpResponse:
    member, ward = ward_or_404(request, ward_id, Role.PLANNER)
    check_storable(swap_id)
    swap = get_object_or_404(Swap, pk=swap_id, period__ward=ward)
    try:
        version = decide_swap(member, swap, approve="approve" in request.POST)
    except InputError as error:
        messages.error(request, f"{error} Nothing was changed.")
    else:
        if version:
            messages.success(request, f"Approved, and published as version {version.number}.")
            announce(request, member, version.period, list(version.announcements.all()))
        else:
            messages.success(request, words := f"Declined: {swap}.")
            tell(request, ward, [swap.giver_id, swap.taker_id], words, "swaps")
    return redirect("wards:approvals", ward_id)
