"""The first page: the user's wards, centres and boards, each with its next step."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from planner.boards.views.home import boards_of
from planner.centres.views.home import centres_of
from planner.teams.access import signed_in_user
from planner.wards.views.home import wards_of


def home(request: HttpRequest) -> HttpResponse:
    user = signed_in_user(request)
    plans = {"wards": wards_of(user), "centres": centres_of(user), "boards": boards_of(user)}
    return render(request, "home.html", plans)
