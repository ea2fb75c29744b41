import pytest

from planner.centres.models import Term, Tutor
from planner.centres.problems import problem_of
from tests.planner.centres.desk import Director


def test_a_new_centre_is_open_around_its_breaks_and_asks_for_tutors(desk):
    closed = dict.fromkeys(["Tue", "Wed", "Thu", "Fri"], "")
    names = {"centre": "Writing", "name": "Autumn", "slot_minutes": 30}
    desk.submit("/centres/new/", Mon="9-10, 1pm to 13:30", Sun="23:30-24:00", **closed, **names)
    slots = ["Mon 09:00", "Mon 09:30", "Mon 13:00", "Sun 23:30"]
    assert Term.objects.get(name="Autumn").demand == dict.fromkeys(slots, 2)
    assert "Add tutors" in desk.text("/")


@pytest.mark.parametrize(
    ("changes", "error"),
    [
        ({"Mon": "9-5"}, "does not end after it starts"),
        ({"Mon": "morning"}, "is not a stretch of time"),
        ({"Mon": "9-10:30"}, "09:00 to 10:30 does not divide into 60-minute slots"),
        ({"Mon": "", "Tue": ""}, "at least one day"),
        ({"end": "2100-02-01"}, "The last day is before the first"),
    ],
)
def test_unusable_opening_hours_change_nothing(desk, term, changes, error):
    assert error in desk.submit("opening/", **changes)
    assert desk.term.demand == term.demand


def test_changed_opening_hours_keep_answers_and_leave_new_slots_unanswered(desk):
    desk.type("demand", "Mon", 1, "3")
    desk.submit("opening/", Mon="10-14", Tue="", needed=2)
    assert desk.grid("demand").line("Mon") == "3 1 1 2"
    assert desk.grid("preferences").line("Ada") == "3 2 2 ?"
    desk.submit("opening/", Mon="9-11")
    assert desk.grid("preferences").line("Ada") == "3 3"


def test_slots_are_halved_and_joined_with_their_answers_and_hours(desk):
    desk.fill()
    desk.submit("opening/", slot_minutes=30)
    assert desk.grid().line("Ada", 5) == "3 3 3 3 ."
    desk.type("preferences", "Ada", 1, "1")
    desk.type("timetable", "Ada", 3, ".")
    desk.change_tutor("Ben", contract="exact", hours=2.5)
    assert "exact weekly hours of Ben" in desk.submit("opening/", slot_minutes=60)
    desk.change_tutor("Ben", hours=2)
    desk.submit("opening/", slot_minutes=60)
    assert desk.grid("preferences").line("Ada", 3) == "1 3 2"
    assert desk.grid().line("Ada", 3) == "1 . ."


def test_pasted_tutors_bring_addresses_hours_and_subjects(desk):
    pasted = "Eli <eli@example.org>\n\nFay\t6\tAlgebra, stats\tfay@example.org\nGus\tSTATS"
    assert "Added 3 tutors" in desk.submit("tutors/add/", names=pasted, contract="exact")
    added = desk.term.tutors.filter(contract="exact")
    assert list(added.values_list("name", "email", "hours", "subjects")) == [
        ("Eli", "eli@example.org", 8, []),
        ("Fay", "fay@example.org", 6, ["Algebra", "stats"]),
        ("Gus", "", 8, ["stats"]),
    ]


def test_a_tutor_may_be_pasted_with_commas(desk):
    desk.submit("tutors/add/", names="Kaya, Gül, gul@example.org, 6", contract="exact")
    added = desk.term.tutors.values_list("name", "email", "hours").get(contract="exact")
    assert added == ("Kaya, Gül", "gul@example.org", 6)


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("ADA", "ADA is already a tutor"),
        ("eli", "eli is listed twice"),
        ("Fay\tfay@", "'fay@' is not an e-mail address"),
        ("fay@example.org", "put the name first"),
        ("Fay\t2.5", "60-minute slots cannot make exactly 2.5 h"),
        ("Fay\t200", "the hours must be at most 168"),
        ("F" * 101, "the name takes at most 100 characters"),
    ],
)
def test_one_bad_line_adds_nobody(desk, line, error):
    assert f"Line 2: {error}" in desk.submit("tutors/add/", names=f"Eli\n{line}", contract="exact")
    assert desk.term.tutors.count() == 4


def test_ranks_typed_by_the_director_are_recorded_as_hers(desk, term, planner):
    term.tutors.create(name="Eli", hours=2)
    assert "is not a rank" in desk.type("preferences", "Eli", 0, "4").problem
    grid = desk.type("preferences", "Eli", 0, "3 0")
    assert (grid.line("Eli", 3), grid.rows["Eli"]["sub"]) == ("3 0 ?", "on behalf")
    assert (desk.tutor("Eli").answered_by, desk.tutor("Ada").answered_by) == (planner, None)
    assert desk.undo("preferences").rows["Eli"]["sub"] == "no reply"
    assert desk.tutor("Eli").answered_at is None


def test_the_heat_map_tells_no_reply_from_unavailable(desk, term):
    term.tutors.create(name="Eli", hours=2)
    desk.type("demand", "Mon", 0, "4 5 3")
    page = desk.text("supply/")
    assert "with answers to come: 3 on offer, 4 needed, 1 unanswered" in page
    assert "Too few: 3 on offer, 5 needed" in page
    assert "No choice: 3 on offer, 3 needed" in page


def test_limits_go_from_the_centre_to_a_tutor_to_her_day(desk):
    desk.type("limits", "The centre", "Mon|max_hours", "4")
    desk.type("limits", "Ada", "|max_hours", "3")
    desk.type("limits", "Ada", "Tue|max_hours", "2")
    assert "at most 24" in desk.type("limits", "Ada", "Tue|max_spread", "25").problem
    problem = problem_of(desk.term)
    hours = [problem.limits_of(t, day).day for t in problem.tutors[:2] for day in ("Mon", "Tue")]
    assert hours == [3, 2, 4, 5]
    assert desk.undo("limits").line("Ada") == "4 3 . . 3 3 8 3 3 8"


def test_costs_reach_the_problem_and_the_margin_flags_thin_offers(desk):
    assert "less than or equal to 1000" in desk.submit("costs/", spread_cost=1001)
    desk.submit("costs/", spread_cost=9, protect_worst_off=True, margin_percent=50)
    options = problem_of(desk.term).options
    assert (options.spread_cost, options.long_day_cost, options.protect_worst_off) == (9, 5, True)
    flagged = desk.grid("preferences").sentences("wish")
    assert [each.partition(":")[0] for each in flagged] == ["Ada", "Cleo"]
    assert "at least 6 hours" in flagged[0]


def test_a_subject_need_is_checked_in_the_timetable(desk):
    desk.fill()
    desk.change_tutor("Ben", subjects="Algebra")
    # Of the rows labelled Mon, the subject's comes last.
    assert "but only 1 tutor in all" in desk.type("demand", "Mon", 0, "2").sentences("must")[0]
    desk.type("demand", "Mon", 0, "1 . 1")
    assert desk.grid().sentences("open") == ["Monday 09:00 has 0 of the 1 needed for Algebra."]


def test_the_next_term_copies_the_set_up_but_no_answers_or_leavers(desk):
    desk.fill()
    desk.submit("costs/", spread_cost=9)
    desk.change_tutor("Dev", last_day="2100-03-10")
    desk.submit(desk.centre_url, name="Summer")
    copy = Director(desk.client, Term.objects.get(name="Summer"))
    assert (copy.term.demand, copy.term.options) == (desk.term.demand, desk.term.options)
    assert [tutor.name for tutor in copy.term.tutors.all()] == ["Ada", "Ben", "Cleo"]
    assert copy.grid().line("Ada", 2) == "? ?"
    assert "Collect answers: 3 to come" in desk.text("/")
    assert "No tutor has answered yet" in copy.post("solve/", seconds=3, method="auto")


@pytest.mark.parametrize(
    ("path", "field"),
    [("opening/", "name"), ("costs/", "spread_cost"), ("tutors/{}/edit/", "hours")],
)
def test_a_form_overwrites_a_colleague_only_after_saying_so(desk, path, field):
    path = path.format(desk.tutor("Ada").pk)
    mine = desk.fields(path) | {field: "7"}
    desk.submit(path, **{field: "6"})
    refused = desk.client.post(desk.url + path, mine).context["form"]
    assert "Someone changed this" in refused.non_field_errors()[0]
    assert (refused[field].value(), str(desk.fields(path)[field])) == ("7", "6")
    desk.post(path, **mine | {"seen": refused["seen"].value()})
    assert str(desk.fields(path)[field]) == "7"


def test_history_names_only_what_changed_and_in_words(desk):
    desk.change_tutor("Ada", email="ada@example.org")
    desk.submit("costs/", protect_worst_off="on", margin_percent=25)
    summaries = [change.summary for change, _ in desk.page("history/").context["changes"]]
    assert summaries == [
        "Protect the worst-off tutor: on",
        "Ask each tutor to offer her weekly hours, and another 25%, was 0%",
        "Changed Ada: e-mail address",
    ]


def test_an_owner_deletes_a_centre_by_its_name(desk, owner, client_for):
    desk.fill()
    desk.publish()
    owners = Director(client_for(owner), desk.term)
    assert "not the centre’s name" in owners.post(f"{desk.centre_url}delete/", name="Maths")
    assert "Deleted Maths Centre" in owners.post(f"{desk.centre_url}delete/", name="Maths Centre")
    assert not Tutor.objects.exists()
