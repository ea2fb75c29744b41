"""A nurse's requests and leave."""

from django.http import HttpRequest, HttpResponse

from planner.site.posting import posted
from planner.wards.models import NurseLink
from planner.wards.models.nurses import State
from planner.wards.nurses.forms import LeaveForm
from planner.wards.nurses.leave import ask_for_leave
from planner.wards.nurses.requests import choices_of, request_days, save_requests
from planner.wards.nurses.views.frame import done, nurses_own, own_page, today_of
from planner.wards.plan import Plan
from planner.wards.setups import setup_of
from solvers.core import InputError


@nurses_own
def requests(request: HttpRequest, link: NurseLink) -> HttpResponse:
    """Once requests have closed, the page still shows what she asked for."""
    name, today = link.person.name, today_of(link)
    periods = [
        period
        for period in link.ward.periods.exclude(requests_until=None)
        if period.end >= today and any(each["name"] == name for each in period.setup["people"])
    ]
    wanted = request.POST.get("period") or request.GET.get("period")
    chosen = [period for period in periods if str(period.pk) == wanted]
    if request.method != "POST":
        chosen += [period for period in periods if period.is_collecting] + periods[-1:]
    if not chosen:
        return own_page(request, link, "requests")
    plan, refusal = Plan(chosen[0]), ""
    sent = {day: request.POST[day] for day in plan.columns if day in request.POST}
    changes = {day: new for day, new in sent.items() if new != request.POST.get(f"was-{day}", "")}
    if request.method == "POST":
        try:
            save_requests(plan.period, name, changes)
            return done(link, "requests", period=plan.period.pk)
        except InputError as error:
            refusal = str(error)
    choices = choices_of(plan.setup)
    days = [
        (each, changes.get(each.day.isoformat(), each.chosen), choices.get(each.chosen))
        for each in request_days(plan, name)
    ]
    return own_page(
        request,
        link,
        "requests",
        period=plan.period,
        periods=periods,
        days=days,
        asked=len(plan.cells("requests", name)),
        choices=choices.items(),
        refusal=refusal,
    )


@nurses_own
def leave(request: HttpRequest, link: NurseLink) -> HttpResponse:
    setup, today, own = setup_of(link.ward), today_of(link), link.person.leave
    if withdrawn := request.POST.get("withdraw"):
        waiting = own.filter(state=State.WAITING)
        named = [pk for pk in waiting.values_list("pk", flat=True) if str(pk) == withdrawn]
        waiting.filter(pk__in=named).update(state=State.WITHDRAWN)
        return done(link, "leave")
    form = LeaveForm(posted(request), setup, today)
    if form.is_valid():
        given = form.cleaned_data
        try:
            ask_for_leave(link.person, given["code"], given["start"], given["end"], given["note"])
            return done(link, "leave")
        except InputError as error:
            form.add_error(None, str(error))
    listed = own.filter(last__gte=today)
    return own_page(request, link, "leave", form=setup.absences and form, leave=listed)
