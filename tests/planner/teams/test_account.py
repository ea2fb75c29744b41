import pytest
from django.urls import reverse

from tests.accounts import PASSWORD

ACCOUNT = "/account/"


def test_signing_in_ignores_the_case_of_the_address_and_signing_out_ends_it(owner, client):
    sign_in = reverse("teams:sign_in")
    wrong = client.post(sign_in, {"username": owner.email, "password": "not-the-one"})
    assert "do not match an account" in wrong.text
    client.post(sign_in, {"username": "OLIVE@example.org", "password": PASSWORD})
    assert client.get(ACCOUNT).status_code == 200
    client.post(reverse("teams:sign_out"))
    assert client.get(ACCOUNT).url == f"{sign_in}?next={ACCOUNT}"


@pytest.mark.parametrize(
    "headers",
    [{"HX-Request": "true"}, {"Sec-Fetch-Mode": "cors"}, {"Accept": "application/json"}],
)
def test_a_signed_out_script_gets_no_sign_in_page(db, client, headers):
    response = client.get(ACCOUNT, headers=headers)
    assert response.status_code == 401
    assert "signed out" in response.json()["error"]
    assert response["HX-Refresh"] == "true"


def test_changing_the_name(owner, client_for):
    client_for(owner).post(ACCOUNT, {"action": "name", "name": "Olive Oak"})
    owner.refresh_from_db()
    assert owner.name == "Olive Oak"


def test_a_new_password_needs_the_old_one_and_signs_other_devices_out(owner, client_for):
    here, elsewhere = client_for(owner), client_for(owner)
    new = "kettle-marsh-violin"
    form = {"action": "password", "new_password1": new, "new_password2": new}
    assert "entered incorrectly" in here.post(ACCOUNT, form | {"old_password": "guess"}).text
    here.post(ACCOUNT, form | {"old_password": PASSWORD})
    owner.refresh_from_db()
    assert owner.check_password(new)
    assert (here.get(ACCOUNT).status_code, elsewhere.get(ACCOUNT).status_code) == (200, 302)
