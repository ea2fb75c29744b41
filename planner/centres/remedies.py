"""Why a week cannot be filled, and applying a change that was checked to work."""

import time
from typing import NamedTuple

from django.core import signing
from django.db import transaction

from planner.centres.models import Term
from planner.centres.plan import Plan
from planner.centres.sheets.demand import DemandSheet, address_of
from planner.centres.sheets.limits import WEEKLY, LimitsSheet
from planner.centres.slots import key_of
from planner.grids import record
from planner.teams.models import Member
from solvers.core import InputError

_MOST_SECONDS = 20
_SALT = "centres.remedy"


class Diagnosis(NamedTuple):
    bottlenecks: list[tuple[str, tuple[str, ...]]]
    # Each sentence, with its details and the token that applies it.
    remedies: list[tuple[str, tuple[str, ...], str]]
    ran_out_of_time: bool


def diagnose(plan: Plan) -> Diagnosis:
    # Only the few requests that need the engines pay for loading them.
    from solvers.tutoring.explaining import explain

    deadline = time.monotonic() + _MOST_SECONDS
    explanation = explain(plan.problem, lambda: time.monotonic() > deadline)
    remedies = []
    for remedy in explanation.remedies:
        needs = {("", when): needed for when, needed in remedy.needed.items()} | remedy.subjects
        content = {
            "revision": f"{plan.term.pk}:{plan.revision}",
            "sentence": remedy.sentence,
            "demand": [[*address_of(s, key_of(when)), n] for (s, when), n in needs.items()],
            "hours": {plan.keys[name]: hours for name, hours in remedy.hours.items()},
        }
        token = signing.dumps(content, salt=_SALT, compress=True)
        remedies.append((remedy.sentence, remedy.details, token))
    bottlenecks = [(each.sentence, each.tutors) for each in explanation.bottlenecks]
    return Diagnosis(bottlenecks, remedies, time.monotonic() > deadline)


@transaction.atomic
def apply_remedy(member: Member, term: Term, token: str) -> None:
    """It goes through the grids, where it can be undone."""
    try:
        remedy = signing.loads(token, salt=_SALT)
    except signing.BadSignature:
        raise InputError("That remedy could not be read") from None
    demand = DemandSheet(member, term)
    demand.lock()
    if remedy["revision"] != f"{term.pk}:{demand.plan.revision}":
        raise InputError("The term has changed since that remedy was checked")
    needs = {(row, column): needed for row, column, needed in remedy["demand"]}
    record(demand, needs, remedy["sentence"])
    hours = {(key, WEEKLY): hours for key, hours in remedy["hours"].items()}
    record(LimitsSheet(member, term), hours, remedy["sentence"])
