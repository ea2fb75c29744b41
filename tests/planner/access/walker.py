"""Sends a sample as one kind of caller, notes all that came of it, and takes it back."""

import gc
import json
import threading
from contextlib import contextmanager
from datetime import timedelta
from http.cookies import SimpleCookie
from io import BytesIO
from string import Template
from typing import Any, NamedTuple
from urllib.parse import quote
from zipfile import ZipFile

import pytest
from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core import mail
from django.db import connection, transaction
from django.forms import Select
from django.test import Client, override_settings
from django.test.signals import template_rendered
from django.utils import timezone

from planner.runs.models import Worker
from planner.site import throttle
from tests.planner.access.ids import ids_of, uploads_of, words_of
from tests.planner.access.routes import ADMITTED, HOLDERS, MEMBERS

_CSRF_TOKEN = "c" * 32
_GUESS = "g" * 32
_MOST_OPTIONS = 10


class Visit(NamedTuple):
    title: str
    response: Any
    # The body, the headers and the messages left for the next page.
    shown: str
    # The tables in which a row was added, changed or removed.
    changed: list[str]
    letters: list[mail.EmailMessage]
    # Whether the database was handed a NUL, even to look for.
    sent_nul: bool

    def __repr__(self):
        return f"<{self.title}: {self.status}, changed {self.changed}>"

    @property
    def status(self):
        return self.response.status_code

    @property
    def acted(self):
        return bool(self.changed or self.letters)

    @property
    def asks_to_sign_in(self):
        return self.status == 401 or self.response.get("Location", "").startswith("/sign-in/?next")


@contextmanager
def _rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@contextmanager
def _hurrying():
    """Spares thousands of requests what has no bearing on access, which is half of their time."""
    options = Select.optgroups
    sessions = override_settings(SESSION_ENGINE="django.contrib.sessions.backends.signed_cookies")
    with pytest.MonkeyPatch.context() as patch, sessions:
        # There are hundreds of time zones and regions.
        patch.setattr(Select, "optgroups", lambda *given: options(*given)[:_MOST_OPTIONS])
        patch.setattr(template_rendered, "send", lambda **_: [])
        gc.freeze()
        yield
        gc.unfreeze()


@contextmanager
def kept_between_tests(blocker):
    """Rows made in here last over many tests, and mail goes to an outbox."""
    backend = "django.core.mail.backends.locmem.EmailBackend"
    mailing = override_settings(EMAIL_HOST="mail.example.org", EMAIL_BACKEND=backend)
    with blocker.unblock(), _rolled_back(), mailing, _hurrying():
        Worker.objects.create(name="worker", heartbeat=timezone.now() + timedelta(1))
        yield


def usual_sender(route, sample):
    """The furnished team's planner did its work, and so has changes to undo."""
    word = route.read if sample.method == "GET" else route.write
    return "planner" if "planner" in ADMITTED[word] else word


class Walker:
    def __init__(self, team, other_team):
        self.team, self.other_team = team, other_team
        self._client = Client(enforce_csrf_checks=True, raise_request_exception=False)
        users = {role: getattr(team, role) for role in MEMBERS}
        self._held = {role: uploads_of(team, user) for role, user in users.items()}
        users["outsider"] = outsider = other_team.owner
        hers = {"email": outsider.email, "ward_token": other_team.ward_token}
        self._held["outsider"] = uploads_of(other_team, outsider) | hers
        self._sessions = {caller: _session_of(user) for caller, user in users.items()}
        nurse, tutor = team.nurse_links[0], team.tutor_links[0]
        secrets = (
            {"token": nurse.token, "key": nurse.feed_key},
            {"token": tutor.token, "key": tutor.feed_key},
            {"token": team.invitation_token},
            {"token": default_token_generator.make_token(team.viewer)},
        )
        self._held |= zip(HOLDERS, secrets, strict=True)
        self._values = {"token": _GUESS, "key": _GUESS} | ids_of(team) | words_of(team)
        tables = connection.introspection.table_names()
        self._tables = [table for table in tables if not table.startswith(("auth_", "django_"))]
        self._rows, self._visits = self._read_tables(), {}

    def visit(self, sample, caller):
        """Like `send`, but tests that look at the same answer share one request."""
        key = (sample.method, sample.address, sample.body, caller)
        visit = self._visits.get(key) or self.send(sample, caller)
        if visit.status < 400 and sample.method in ("GET", "POST"):
            self._visits[key] = visit
        return visit

    def send(self, sample, caller, *, with_csrf_token=True, **values):
        """`values` take the place of the team's own."""
        values = self._values | self._held.get(caller, {}) | values
        address = _filled(sample.address, values, _for_address)
        body = _filled(sample.body, values, _for_json if sample.is_json else _for_address)
        content_type = "application/" + ("json" if sample.is_json else "x-www-form-urlencoded")
        headers = {}
        if with_csrf_token and (sample.is_json or sample.method not in ("GET", "HEAD", "POST")):
            headers["X-CSRFToken"] = _CSRF_TOKEN
        elif with_csrf_token and sample.method == "POST":
            body += f"&csrfmiddlewaretoken={_CSRF_TOKEN}"
        cookies = {settings.CSRF_COOKIE_NAME: _CSRF_TOKEN} | self._sessions.get(caller, {})
        self._client.cookies = SimpleCookie(cookies)
        with _rolled_back():
            with _watching() as statements:
                response = self._client.generic(
                    sample.method, address, body, content_type, headers=headers
                )
            wrote = any(sql.startswith(("INSERT", "UPDATE", "DELETE")) for sql, _ in statements)
            rows = self._read_tables() if wrote else self._rows
        return Visit(
            f"{caller}: {sample.method} {address} {body[:200]}",
            response,
            _shown(response),
            [table for table in self._tables if rows[table] != self._rows[table]],
            mail.outbox,
            any(_has_nul(parameters) for _, parameters in statements),
        )

    def _read_tables(self):
        with connection.cursor() as cursor:
            return {t: set(cursor.execute(f"SELECT * FROM {t}").fetchall()) for t in self._tables}


def _session_of(user):
    client = Client()
    client.force_login(user)
    return {name: cookie.value for name, cookie in client.cookies.items()}


def _filled(text, values, escape):
    template = Template(text)
    return template.substitute({name: escape(values[name]) for name in template.get_identifiers()})


def _for_address(value):
    return quote(str(value), safe="")


def _for_json(value):
    return json.dumps(str(value))[1:-1]


@contextmanager
def _watching():
    """Gives the statements that reach the database, and waits for mail sent on the side."""
    statements, threads = [], set(threading.enumerate())

    def note(execute, sql, parameters, *others):
        statements.append((sql, parameters))
        return execute(sql, parameters, *others)

    throttle.forget_all()
    mail.outbox = []
    with connection.execute_wrapper(note):
        yield statements
    for thread in set(threading.enumerate()) - threads:
        if not thread.daemon:
            thread.join()


def _has_nul(parameters):
    texts = (each for each in parameters or () if isinstance(each, str))
    return any("\0" in text or "\\u0000" in text for text in texts)


def _shown(response):
    parts = [response.content]
    if response.content.startswith(b"PK"):
        archive = ZipFile(BytesIO(response.content))
        parts = map(archive.read, archive.namelist())
    messages = getattr(response.wsgi_request, "_messages", ()) if response.cookies else ()
    headers = (f"{name}: {value}" for name, value in response.items() if name != "Expires")
    return "\n".join([*(part.decode() for part in parts), *headers, *map(str, messages)])
