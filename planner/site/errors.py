"""Refusals in words: a page for a person, one sentence for a script."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render


def from_script(request: HttpRequest) -> bool:
    """Whether htmx or `fetch` sent this request, rather than a link or a plain form."""
    return (
        "HX-Request" in request.headers
        or "X-CSRFToken" in request.headers
        or request.headers.get("Sec-Fetch-Mode") in {"cors", "same-origin"}
        or request.content_type == "application/json"
        or not request.accepts("text/html")
    )


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _refuse(request, "You cannot do that here", str(exception) or "Ask an owner for access.")


def form_expired(request: HttpRequest, reason: str = "") -> HttpResponse:
    return _refuse(
        request,
        "That page was out of date",
        "Nothing was changed. Reload the page and try again; this site needs cookies.",
    )


def _refuse(request: HttpRequest, title: str, sentence: str) -> HttpResponse:
    if from_script(request):
        return JsonResponse({"error": sentence}, status=403)
    return render(request, "403.html", {"title": title, "sentence": sentence}, status=403)
