from datetime import date

from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.planner.wards.desk import Desk, preset_ward

PAGES = ["roster/", "requests/", "cover/", "previous/", "fairness/", "history/", "agency/"]


def test_queries_do_not_grow_with_the_ward(outsider, client_for):
    def queries(staff):
        names = [f"Nurse {number}" for number in range(staff)]
        first = Desk(client_for(outsider), preset_ward(outsider, names, date(2027, 3, 1), 7))
        desk = first.next_period(7)
        for each in (first, desk):
            grid = each.grid()
            column = {"column": grid.columns[0], "version": "", "text": "E"}
            each.grid(edits=[{"row": grid.rows[name]["key"]} | column for name in names])
        counts = {}
        for path in [*PAGES, "export/assignments.csv", desk.ward_url + "people/", "edit"]:
            with CaptureQueriesContext(connection) as captured:
                desk.type("roster", names[0], 1, "L") if path == "edit" else desk.page(path)
            counts[path.removeprefix(desk.ward_url)] = len(captured)
        return counts

    assert queries(3) == queries(60)
