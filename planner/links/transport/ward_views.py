"""The head nurse's pages."""

from collections.abc import Iterator
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from planner.links.forms import WardForm
from planner.links.models import WardLink
from planner.links.transport import joining
from planner.links.transport.briefs import LinkedWard
from planner.links.transport.forms import HomesForm
from planner.links.transport.showing import parties_with_decisions, standing_of
from planner.links.transport.terms import read_terms
from planner.site.errors import refuse
from planner.site.fields import as_sentence
from planner.site.posting import posted
from planner.teams.access import member_or_404, signed_in_user
from planner.teams.models import Member, Role
from solvers.core import InputError
from solvers.core.wording import date_range

_MOST_PLANS_SHOWN = 3


def join(request: HttpRequest, token: str) -> HttpResponse:
    if (board := joining.inviting_board(token)) is None:
        sentence = "It has expired, or has been replaced. Ask the transport planner for a new one."
        return refuse(request, "This link no longer works", sentence, 404)
    form = WardForm(posted(request), signed_in_user(request))
    if form.is_valid():
        try:
            link = joining.join(form.cleaned_data["ward"], board)
        except InputError as error:
            form.add_error("ward", as_sentence(str(error)))
        else:
            messages.success(request, f"{link} is linked. Now say who is carried from where.")
            return redirect("links:homes", link.pk)
    return render(request, "links/transport/join.html", {"board": board, "form": form})


def homes(request: HttpRequest, ward_id: int) -> HttpResponse:
    member, link = _link_or_404(request, ward_id)
    form = HomesForm(posted(request), link)
    if form.is_valid():
        if form.save():
            joining.log_for_ward(link, member.user, "Said who is carried from where")
        messages.success(request, "Saved. It counts from the next negotiation on.")
        return redirect("links:homes", ward_id)
    context = {"member": member, "tab": "transport", "link": link, "plans": list(_plans(link))}
    return render(request, "links/transport/homes.html", context | {"form": form})


@require_POST
def leave(request: HttpRequest, ward_id: int) -> HttpResponse:
    member, link = _link_or_404(request, ward_id)
    joining.unlink(link, member.user)
    messages.success(request, f"{member.unit} has left {link.board}.")
    return redirect(member.unit)


def _link_or_404(request: HttpRequest, ward_id: int) -> tuple[Member, WardLink]:
    member = member_or_404(request, ward_id, Role.PLANNER)
    return member, get_object_or_404(WardLink, pk=ward_id)


def _plans(link: WardLink) -> Iterator[dict[str, Any]]:
    """The board's latest, each with where this ward stands in it."""
    parties = parties_with_decisions().filter(link=link)
    for plan in link.board.plans.defer("draft", "account").reverse()[:_MOST_PLANS_SHOWN]:
        if terms := read_terms(plan).tables:
            ward = LinkedWard(link, terms, plan.pk)
            yield {
                "dates": date_range(terms.dates[0], terms.dates[-1]),
                "ward": ward,
                "standing": standing_of(ward, parties.filter(negotiation__plan=plan).first()),
            }
