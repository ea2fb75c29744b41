"""Offering a shift, and taking one."""

from datetime import date

from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from planner.teams.models import Person
from planner.wards.models import NurseLink, Swap
from planner.wards.models.nurses import State
from planner.wards.nurses import swaps as service
from planner.wards.nurses.letters import tell
from planner.wards.nurses.market import Market, market_of
from planner.wards.nurses.views.frame import done, nurses_own, own_page, today_of
from planner.wards.publishing.duties import duties_of
from solvers.core import InputError


@nurses_own
def swaps(request: HttpRequest, link: NurseLink) -> HttpResponse:
    person, today, refusal = link.person, today_of(link), ""
    own = Swap.objects.filter(Q(giver=person) | Q(taker=person), day__gte=today)
    own = own.exclude(state=State.OFFERED, taker=person).select_related("period", "giver", "taker")
    offered = [swap for market in _markets(link) for swap in _offered_to(market, person)]
    if request.method == "POST":
        try:
            _act(request, person, {_key(swap): swap for swap in (*offered, *own)})
            return done(link, "swaps")
        except InputError as error:
            refusal = str(error)
    return own_page(
        request,
        link,
        "swaps",
        offered=[(_key(swap), swap) for swap in offered],
        own=[(_key(swap), swap) for swap in own],
        refusal=refusal,
    )


@nurses_own
def offer(request: HttpRequest, link: NurseLink) -> HttpResponse:
    try:
        day = date.fromisoformat(request.GET.get("day", ""))
    except ValueError:
        raise Http404 from None
    market = next(
        (each for each in _markets(link) if each.period.start <= day <= each.period.end), None
    )
    if market is None or not (duty := duties_of(market.published, link.person.name).get(day)):
        return redirect(link)
    gift = Swap(period=market.period, giver=link.person, day=day, code=duty.shift.code)
    takers, refusal = market.takers(gift), ""
    exchanges = {_key(swap): swap for swap in market.exchanges(gift)}
    if link.person.name in market.people and market.is_fixed(link.person.name, day):
        refusal = "The planner has fixed this shift, so only the planner can move it."
    if request.method == "POST":
        try:
            chosen = (exchanges | {"anyone": gift}).get(request.POST.get("offer", ""))
            if chosen is None:
                raise InputError(service.GONE)
            colleagues = [person.pk for person in service.put_forward(chosen)]
            tell(
                request,
                link.ward,
                colleagues,
                f"{'Proposed: ' * bool(chosen.taker)}{chosen}.",
                "swaps",
            )
            return done(link, "swaps")
        except InputError as error:
            refusal = str(error)
    context = {"duty": duty, "takers": takers, "exchanges": exchanges.items(), "refusal": refusal}
    return own_page(request, link, "offer", tab="swaps", **context)


def _markets(link: NurseLink) -> list[Market]:
    periods = (
        each for each in link.ward.periods.exclude(published=0) if each.end >= today_of(link)
    )
    return list(filter(None, map(market_of, periods)))


def _offered_to(market: Market, person: Person) -> list[Swap]:
    bids = service.open_swaps(person.unit_id).filter(giver=None, taker=person)
    bid_for = set(bids.values_list("day", flat=True))
    open_shifts = [swap for swap in market.open_to(person) if swap.day not in bid_for]
    return sorted([*service.offers_to(market, person), *open_shifts], key=lambda swap: swap.day)


def _key(swap: Swap) -> str:
    """What a button sends. It only ever picks among the swaps that the page offers anew."""
    parts = swap.taker_id, swap.day, swap.code, swap.among, swap.return_day, swap.return_code
    return str(swap.pk or " ".join(map(str, parts)))


def _act(request: HttpRequest, person: Person, shown: dict[str, Swap]) -> None:
    swap = shown.get(request.POST.get("take") or request.POST.get("withdraw", ""))
    if swap is None:
        raise InputError(service.GONE)
    if "take" in request.POST and swap.pk:
        service.accept(swap, person)
    elif "take" in request.POST:
        service.put_forward(swap)
    elif swap.pk:
        service.withdraw(swap, person)
