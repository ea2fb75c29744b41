from django.test import Client
from django.urls import reverse

from planner.teams.views import account


def test_a_missing_page(owner, client_for):
    response = client_for(owner).get("/nowhere/")
    assert (response.status_code, "There is no such page" in response.text) == (404, True)


def test_a_refusal_names_the_role_to_people_and_scripts(unit, viewer, client_for):
    client, url = client_for(viewer), reverse("teams:rename", args=[unit.pk])
    sentence = "You are a viewer of Ward 4B, and only owners can do this."
    assert sentence in client.post(url).text
    assert sentence in client.post(url, headers={"HX-Request": "true"}).json()["error"]


def test_a_form_without_its_token(db):
    response = Client(enforce_csrf_checks=True).post(reverse("teams:sign_in"))
    assert (response.status_code, "Nothing was changed" in response.text) == (403, True)


def test_an_unknown_address_names_the_setting(db, client):
    response = client.get("/", headers={"Host": "unknown.example.org"})
    assert (response.status_code, "SHIFTWRIGHT_PUBLIC_URL" in response.text) == (400, True)


def test_a_fault_in_a_view(owner, client_for, monkeypatch):
    monkeypatch.setattr(account, "signed_in_user", lambda request: 1 / 0)
    client = client_for(owner)
    client.raise_request_exception = False
    response = client.get(reverse("teams:account"))
    assert (response.status_code, "Something went wrong" in response.text) == (500, True)
