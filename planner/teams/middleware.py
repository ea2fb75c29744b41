"""Requires a signed-in user everywhere, except in views marked `login_not_required`."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, JsonResponse

from planner.site.errors import from_script


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        if not from_script(request):
            return super().handle_no_permission(request, view_func)
        # A script would follow a redirect, and take the sign-in page for its answer.
        response = JsonResponse({"error": "You are signed out. Reload to sign in."}, status=401)
        response["HX-Refresh"] = "true"
        return response
