"""Mailing tutors their links."""

from collections.abc import Sequence
from typing import NamedTuple

from django.http import HttpRequest
from django.template.loader import render_to_string

from planner.centres.answers.receiving import is_past_deadline
from planner.centres.answers.standing import Standing
from planner.teams.links import public_link
from planner.teams.mail import Letter, send_letters
from planner.teams.models import Member

SUBJECTS = {
    "link": "When can you tutor?",
    "reminder": "Reminder: when can you tutor?",
    "hours": "Your hours at",
}


class Delivery(NamedTuple):
    reached: list[str]
    # By cause, the names.
    missed: dict[str, list[str]]


def mail_links(
    request: HttpRequest, sender: Member, standings: Sequence[Standing], purpose: str
) -> Delivery:
    delivery = Delivery([], {})
    reachable = []
    for standing in standings:
        if standing.link.works and standing.tutor.email:
            reachable.append(standing)
        else:
            cause = "no e-mail address" if standing.link.works else "the link no longer works"
            delivery.missed.setdefault(cause, []).append(standing.tutor.name)
    letters = [_letter(request, sender, standing, purpose) for standing in reachable]
    for standing, failure in zip(reachable, send_letters(letters), strict=True):
        standing.link.note_mail(standing.tutor.email, failure)
        names = delivery.missed.setdefault(failure, []) if failure else delivery.reached
        names.append(standing.tutor.name)
    return delivery


def _letter(request: HttpRequest, sender: Member, standing: Standing, purpose: str) -> Letter:
    tutor = standing.tutor
    context = {
        "purpose": purpose,
        "standing": standing,
        "term": tutor.term,
        "sender": sender,
        "is_late": is_past_deadline(tutor.term),
        "address": public_link(request, standing.link.get_absolute_url()),
    }
    subject = f"{SUBJECTS[purpose]} {sender.unit}, {tutor.term}"
    body = render_to_string("centres/answers/letter.txt", context)
    return Letter(tutor.name, tutor.email, subject, body, sender.user.email)
