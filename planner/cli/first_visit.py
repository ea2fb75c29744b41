"""How the person who starts the server gets in. Import this only once Django is set up."""

import secrets
from pkgutil import resolve_name

from django.conf import settings
from django.db import transaction
from django.urls import reverse

from planner.teams.invitations import invite_first_account
from planner.teams.models import User

DEMO_EMAIL = "demo@example.org"


def first_account_lines(address: str) -> list[str]:
    if User.objects.exclude(email=DEMO_EMAIL).exists():
        return []
    path = reverse("teams:join", args=[invite_first_account()])
    return [
        "Create the first account through this link, which works once, for a day:",
        f"  {settings.PUBLIC_URL or address}{path}",
    ]


@transaction.atomic
def demo_lines() -> list[str]:
    """Create the demo the first time, and give it a new password every time."""
    user, created = User.objects.get_or_create(email=DEMO_EMAIL, defaults={"name": "Demo Planner"})
    password = "-".join(secrets.token_hex(3) for _ in range(3))
    user.set_password(password)
    user.save()
    if created:
        resolve_name("planner.wards.demo:create_demo_ward")(user)
        resolve_name("planner.centres.demo:create_demo_centre")(user)
    return [
        "Sign in to the demo with:",
        f"  E-mail:   {DEMO_EMAIL}",
        f"  Password: {password}",
    ]
