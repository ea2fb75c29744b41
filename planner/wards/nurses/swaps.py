"""A swap's way from an offer to a new version. Each step checks the rules again."""

from copy import deepcopy

from django.db import transaction
from django.db.models import Q, QuerySet

from planner.grids import record
from planner.teams.models import Member, Person
from planner.wards.models import Period, Swap, Version
from planner.wards.models.nurses import State
from planner.wards.nurses.market import Market, market_of
from planner.wards.periods import log_change
from planner.wards.publishing.service import publish
from planner.wards.sheets.roster import RosterSheet
from planner.wards.storage import lock_ward, locked_period, value_of, with_cell
from solvers.core import InputError

GONE = "That is no longer possible, as the roster or the offer has changed."
_OPEN = (State.OFFERED, State.WAITING)


def open_swaps(ward_id: int) -> QuerySet[Swap]:
    swaps = Swap.objects.filter(period__ward=ward_id, state__in=_OPEN)
    return swaps.select_related("period", "giver", "taker")


def offers_to(market: Market, person: Person) -> list[Swap]:
    """What colleagues have put to her or to anyone, and she could work."""
    offers = open_swaps(person.unit_id).filter(period=market.period, state=State.OFFERED)
    return [each for each in offers if each.taker in (None, person) and market.allows(each, person)]


@transaction.atomic
def put_forward(swap: Swap) -> list[Person]:
    """Save an offer, or a bid for an open shift. Gives those who have yet to hear of it."""
    market = _locked_market(swap.period)
    alike = swap.period.swaps.filter(giver=swap.giver, day=swap.day)
    if alike.filter(Q() if swap.giver else Q(taker=swap.taker), state__in=_OPEN).exists():
        raise InputError("You already have something waiting for that day. Withdraw it first.")
    takers = [swap.taker] * market.allows(swap) if swap.taker else market.takers(swap)
    if not takers:
        raise InputError(GONE)
    # Offering and withdrawing in turn must not flood anyone's mailbox.
    is_news = swap.giver and not alike.filter(taker=swap.taker).exists()
    swap.state = State.OFFERED if swap.giver else State.WAITING
    swap.save()
    return takers if is_news else []


@transaction.atomic
def accept(swap: Swap, taker: Person) -> None:
    market = _locked_market(swap.period)
    swap.refresh_from_db()
    if swap.state != State.OFFERED or swap.taker not in (None, taker):
        raise InputError(GONE)
    if not market.allows(swap, taker):
        raise InputError(GONE)
    swap.taker, swap.state = taker, State.WAITING
    swap.save()


@transaction.atomic
def withdraw(swap: Swap, person: Person) -> None:
    """A shift that was given away without a return is on offer again if its taker backs out."""
    lock_ward(person.unit_id)
    swap.refresh_from_db()
    if not swap.is_open or person not in (swap.giver, swap.taker):
        raise InputError(GONE)
    if swap.giver and person == swap.taker and not swap.return_day:
        swap.taker, swap.state = None, State.OFFERED
    else:
        swap.state = State.WITHDRAWN
    swap.save()


def objections(market: Market, swap: Swap) -> list[str]:
    """Why it cannot be approved. It has to fit the draft too, which may have moved on."""
    if (changes := market.changes(swap)) is None:
        return ["The day has passed, or the shifts are no longer as they were offered."]
    draft, published = market.plan.inspection.rows, market.inspection.rows
    if any(draft[n].cells[day] != published[n].cells[day] for n in changes for day in changes[n]):
        return ["The draft has unpublished changes to these very days."]
    found = [*market.handovers.objections(changes), *market.in_draft.objections(changes)]
    return list(dict.fromkeys(found))


@transaction.atomic
def decide_swap(member: Member, swap: Swap, *, approve: bool) -> Version | None:
    """Approval publishes the swap alone, so that other changes in the draft stay unseen."""
    market = _locked_market(swap.period)
    swap.refresh_from_db()
    if swap.state != State.WAITING:
        raise InputError("That swap has already been decided or withdrawn.")
    swap.state, swap.decided_by = State.APPROVED if approve else State.DECLINED, member.user
    swap.save()
    if not approve:
        log_change(member.user, market.period, f"Declined: {swap}", "publishing")
        return None
    if against := objections(market, swap):
        raise InputError(" ".join(against))
    plan, last = market.plan, market.published.version
    roster, values = deepcopy(last.roster), {}
    for name, cells in (market.changes(swap) or {}).items():
        key = plan.keys[name]
        for day, cell in cells.items():
            column = plan.columns[day]
            values[key, column] = with_cell(plan.cells("roster", name).get(column), cell)
            roster.setdefault(key, {})[column] = value_of(cell)
        roster[key] = {column: value for column, value in roster[key].items() if value}
    record(RosterSheet(member, market.period), values, f"Approved: {swap}")
    return publish(member, market.period, last.setup, roster)


def _locked_market(period: Period) -> Market:
    if (market := market_of(locked_period(period))) is None:
        raise InputError(GONE)
    return market
