import re

import pytest
from django.urls import reverse
from django.utils import timezone

from planner.teams import invitations
from planner.teams.models import Invitation, Role, User
from tests.accounts import PASSWORD

NEWCOMER = {"name": "Nia New", "email": "Nia@Example.org", "password": PASSWORD}


@pytest.fixture
def token(owner):
    return invitations.invite(owner.memberships.get(), Role.PLANNER, days=1)


@pytest.fixture
def link(token):
    return reverse("teams:join", args=[token])


def test_the_token_is_not_stored(token):
    assert token not in str(Invitation.objects.values().get())


def test_a_newcomer_joins_once(unit, link, client):
    client.post(link, NEWCOMER)
    member = unit.members.get(user__email="nia@example.org")
    assert member.role == Role.PLANNER
    assert member.user.check_password(PASSWORD)
    assert client.get(reverse("teams:members", args=[unit.pk])).status_code == 200

    client.logout()
    again = client.post(link, NEWCOMER | {"email": "other@example.org"})
    assert "no longer works" in again.text
    assert User.objects.count() == 2


def test_an_existing_account_joins_only_by_confirming(link, outsider, client_for):
    client = client_for(outsider)
    client.get(link)
    assert not outsider.memberships.exists()
    client.post(link)
    assert outsider.memberships.get().role == Role.PLANNER


def test_a_member_neither_spends_a_link_nor_changes_role(link, viewer, client_for):
    client_for(viewer).post(link)
    assert viewer.memberships.get().role == Role.VIEWER
    assert Invitation.objects.exists()


@pytest.mark.parametrize(
    ("wrong", "sentence"),
    [
        ({"email": "OLIVE@example.org"}, "This address has an account"),
        ({"password": "short"}, "at least 10 characters"),
        ({"name": ""}, "This field is required"),
    ],
)
def test_a_refused_form_keeps_the_link(link, client, wrong, sentence):
    assert sentence in client.post(link, NEWCOMER | wrong).text
    assert Invitation.objects.exists()
    assert User.objects.count() == 1


def test_an_expired_link_is_refused(link, client):
    Invitation.objects.update(expires_at=timezone.now())
    assert client.post(link, NEWCOMER).status_code == 404


def test_of_two_people_who_open_one_link_only_one_gets_in(token, outsider):
    first, second = invitations.find_invitation(token), invitations.find_invitation(token)
    invitations.accept(first, outsider)
    with pytest.raises(invitations.SpentInvitationError):
        invitations.accept(second, User(email="late@example.org", name="Late"))
    assert User.objects.count() == 2


def test_only_the_newest_first_account_link_works(db, client):
    old, new = (reverse("teams:join", args=[invitations.invite_first_account()]) for _ in range(2))
    assert client.post(old, NEWCOMER).status_code == 404
    client.post(new, NEWCOMER)
    assert User.objects.get().name == "Nia New"
    assert client.get(new).status_code == 404


@pytest.mark.parametrize("public_url", ["", "https://rosters.example.org"])
def test_links_use_the_public_address_or_warn(unit, owner, client_for, settings, public_url):
    settings.PUBLIC_URL = public_url
    form = {"role": "viewer", "days": 1}
    page = client_for(owner).post(reverse("teams:invite", args=[unit.pk]), form).text
    site, token = re.search(r'value="(.*)/join/(.*?)/"', page).groups()
    assert site == (public_url or "http://testserver")
    assert invitations.find_invitation(token).role == Role.VIEWER
    assert ("SHIFTWRIGHT_PUBLIC_URL" in page) == (not public_url)
