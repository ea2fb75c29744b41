"""A small term, and a tutor's browser that fills in the form as it was served."""

import re
from datetime import date
from html import unescape
from html.parser import HTMLParser

from django.test import Client
from django.urls import reverse

from planner.centres.models import Term, TutorLink
from planner.centres.terms import create_centre
from tests.accounts import create_user

MORNING = ("09:00", "10:00", "11:00")
MONDAY, TUESDAY = ([f"{day} {start}" for start in MORNING] for day in ("Mon", "Tue"))
WEEK = MONDAY + TUESDAY


def two_tutors(slots=WEEK, **fields):
    """Ada and Ben, with two hours each, for two weeks from Monday 1 March 2100."""
    term = Term.objects.create(
        centre=create_centre("Maths centre", create_user("Olive Owner")),
        name="Spring",
        start=date(2100, 3, 1),
        end=date(2100, 3, 14),
        demand=dict.fromkeys(slots, 1),
        **fields,
    )
    for name in ("Ada", "Ben"):
        tutor = term.tutors.create(name=name, email=f"{name.lower()}@example.org", hours=2)
        TutorLink.objects.create(tutor=tutor)
    return term


def words(response):
    return " ".join(unescape(re.sub(r"<[^>]*>", "", response.text)).split())


def term_url(term, name, *others):
    return reverse(f"centres:{name}", args=[term.centre_id, term.pk, *others])


class Form(HTMLParser):
    """Opened on a device of its own, which has no cookies."""

    def __init__(self, tutor, response=None):
        super().__init__()
        self.tutor, self.fields = tutor, {}
        self.url = reverse("centres:own_form", args=[tutor.link.token])
        self.response = response or Client().get(self.url)
        self.words = words(self.response)
        self.feed(self.response.text)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "select":
            self._select = given.get("name")
        if tag in ("input", "select") and "name" in given:
            self.fields[given["name"]] = given.get("value", "")
        if tag == "option" and "selected" in given:
            self.fields[self._select] = given["value"]

    def send(self, changes=None):
        """The page that comes back."""
        self.fields |= changes or {}
        response = Client(enforce_csrf_checks=True).post(self.url, self.fields, follow=True)
        self.tutor.refresh_from_db()
        return Form(self.tutor, response)


def answer(tutor, rank=2):
    return Form(tutor).send(dict.fromkeys(tutor.term.demand, rank))
