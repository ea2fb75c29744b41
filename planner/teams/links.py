"""Addresses to hand to other people."""

from django.conf import settings
from django.http import HttpRequest


def public_link(request: HttpRequest, path: str) -> str:
    """Without a public address this is a guess, so the page includes teams/address_warning.html."""
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)


def public_address(request: HttpRequest) -> dict[str, str]:
    """The context processor behind that warning."""
    return {"public_url": settings.PUBLIC_URL}
