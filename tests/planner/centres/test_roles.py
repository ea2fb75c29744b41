import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from planner.centres.models import DatedChange, Term, Tutor
from planner.centres.terms import create_centre
from tests.planner.centres.desk import Director

GRIDS = ["demand/", "preferences/", "limits/", "timetable/"]
SEEN = [*GRIDS, "costs/", "supply/", "history/", "exceptions/", "wall/", "wall/?version=1"]
SEEN += ["hours/", "hours/?file=hours", "export/timetable.csv", "export/tables.xlsx"]
FORMS = ["opening/", "tutors/add/", "publish/", "remedies/"]
POSTED = ["costs/", "exceptions/", "solve/", "proposal/"]


@pytest.mark.parametrize("role", ["owner", "planner", "viewer", "outsider"])
def test_each_role_reaches_what_it_may(request, role, desk, client_for):
    desk.fill()
    desk.publish()
    client = client_for(request.getfixturevalue(role))
    forms = [desk.url + path for path in (*FORMS, f"tutors/{desk.tutor('Ada').pk}/edit/")]

    def statuses(send, paths):
        return {send(path, follow=True).status_code for path in paths}

    sees, plans, owns = {
        "owner": (200, 200, 200),
        "planner": (200, 200, 403),
        "viewer": (200, 403, 403),
        "outsider": (404, 404, 404),
    }[role]
    assert statuses(client.get, [desk.centre_url, *(desk.url + path for path in SEEN)]) == {sees}
    assert statuses(client.get, forms) == {plans}
    posted = [desk.centre_url, *forms, *(desk.url + path for path in POSTED)]
    assert statuses(client.post, posted) == {plans}
    edit = {"edits": [{"row": "0", "column": "0", "version": "", "text": "1"}]}
    for grid in GRIDS:
        assert client.post(desk.url + grid, edit, "application/json").status_code == plans
    assert statuses(client.post, [f"{desk.url}delete/", f"{desk.centre_url}delete/"]) == {owns}
    assert Term.objects.exists() == (role != "owner")


def test_a_term_is_not_reached_through_another_centre(term, outsider, client_for):
    own = create_centre("Other", outsider)
    address = f"/centres/{own.pk}/terms/{term.pk}/timetable/"
    assert client_for(outsider).get(address).status_code == 404


def test_an_owner_deletes_a_centre_by_its_name(desk, owner, client_for):
    desk.fill()
    desk.publish()
    owners = Director(client_for(owner), desk.term)
    assert "not the centre’s name" in owners.post(f"{desk.centre_url}delete/", name="Maths")
    assert "Deleted Maths Centre" in owners.post(f"{desk.centre_url}delete/", name="Maths Centre")
    assert not Tutor.objects.exists()


def test_more_tutors_need_no_more_queries(desk, term, planner):
    desk.fill()
    desk.publish()

    def count(path):
        with CaptureQueriesContext(connection) as queries:
            desk.page(path)
        return len(queries)

    paths = ["/", *SEEN, *FORMS]
    few = {path: count(path) for path in paths}
    for number in range(12):
        ranks = desk.tutor("Ben").ranks
        tutor = term.tutors.create(name=f"T{number}", hours=2, ranks=ranks, answered_by=planner)
        days = {"first": term.start, "last": term.end, "spans": [[540, 600]]}
        DatedChange.objects.create(term=term, kind="substitution", absent=tutor, **days)
    assert {path: count(path) for path in paths} == few
