"""Tutors' availability from another service's export, entered on their behalf."""

from typing import Any

from django import forms
from django.db import transaction

from planner.centres.models import Term, Tutor
from planner.centres.plan import Plan
from planner.centres.sheets.preferences import PreferenceSheet
from planner.centres.slots import key_of
from planner.centres.storage import locked, log_change
from planner.grids import Address, Value, record
from planner.site.fields import is_address
from planner.teams.models import Member
from planner.teams.uploads import NameQuestions, remembered
from solvers.core import InputError, limits
from solvers.core.sources import Source
from solvers.core.validation import folded
from solvers.core.wording import counted
from solvers.tutoring.formats.availability import Replies, read_replies
from solvers.tutoring.parts import BEST_RANK

_RANKS = {"no": 0, "maybe": 1, "yes": 2}
_LONGEST_NAME = 100


def replies_in(source: Source, term: Term, ticks: str = "") -> Replies:
    replies = read_replies(source, ticks)
    if replies is None:
        cause = "this is no export of Google Forms, When2meet, Timeful or Doodle that can be read"
        raise InputError(cause, source.name)
    if not replies.people:
        raise InputError("nobody has answered in it", source.name)
    if not replies.on_slots(replies.people[0], term.week, term.slot_minutes):
        raise InputError("it asks about none of this term’s opening hours", source.name)
    return replies


class RepliesForm(forms.Form):
    hours = forms.FloatField(
        label="Most hours a week for someone new", min_value=0, max_value=168, initial=8
    )

    def __init__(self, data: Any, replies: Replies, plan: Plan) -> None:
        super().__init__(data)
        written, staff = (each.name for each in replies.people), [t.name for t in plan.everyone]
        by_address = {each.email.casefold(): each.name for each in plan.everyone if each.email}
        # The same address is as good as an earlier answer.
        earlier = {folded(e.name): by_address.get(e.email.casefold(), "") for e in replies.people}
        earlier |= remembered(plan.term.centre_id, "name")
        self.names = NameQuestions(self, written, staff, earlier)
        self._room = limits.PEOPLE.most - len(staff)
        self._step = plan.term.slot_minutes / 60
        if not (self.names.open or self.names.answered_before):
            del self.fields["hours"]

    def clean_hours(self) -> float:
        hours: float = self.cleaned_data["hours"]
        if hours % self._step:
            raise forms.ValidationError("The hours have to be a whole number of slots.")
        return hours

    def clean(self) -> None:
        self.names.check()
        if not self.errors and len(self.names.newcomers) > self._room:
            self.add_error(None, f"With those who are new, {limits.PEOPLE.error()}.")
        for name in () if self.errors else self.names.newcomers:
            if len(name) > _LONGEST_NAME:
                self.add_error(None, f"The name {name[:30]}… is over {_LONGEST_NAME} characters.")


@transaction.atomic
def enter_replies(
    member: Member, term: Term, replies: Replies, form: RepliesForm, title: str
) -> int:
    """Gives the number of ranks that changed. A yes leaves "would love" as it is."""
    term, people = locked(term), form.names.people
    known = set(term.tutors.values_list("name", flat=True))
    if new := [name for name in form.names.newcomers if name not in known]:
        hours = form.cleaned_data["hours"]
        Tutor.objects.bulk_create(Tutor(term=term, name=name, hours=hours) for name in new)
        log_change(term, member.user, "tutors", f"Added {counted(len(new), 'tutor')} from {title}")
    sheet = PreferenceSheet(member, term)
    tutors = {tutor.name: tutor for tutor in sheet.plan.tutors.values()}
    ranks: dict[Address, Value] = {}
    for reply in replies.people:
        if tutor := tutors.get(people.get(reply.name, "")):
            for when, answer in replies.on_slots(reply, term.week, term.slot_minutes).items():
                if answer != "yes" or tutor.ranks.get(key_of(when)) != BEST_RANK:
                    ranks[tutor.key, key_of(when)] = _RANKS[answer]
            if not tutor.email and is_address(reply.email):
                term.tutors.filter(pk=tutor.pk).update(email=reply.email)
    change = record(sheet, ranks, f"Imported {title}")
    form.names.remember(term.centre_id)
    return len(change.cells) if change else 0
