"""Creating a ward, and editing its people, shifts and rules."""

from html import unescape

import pytest

from planner.wards.models import Period, Ward
from solvers.ward.problem.rules import RULE_TYPES

NEW_WARD = {
    "name": "Ward 9",
    "preset": "two",
    "start": "2027-03-01",
    "end": "2027-03-31",
    "time_zone": "Europe/Oslo",
}


def test_pasted_names_bring_their_skills(outsider, client_for):
    names = "Ada  King\tSenior\r\n\r\n Ben \r\n"
    response = client_for(outsider).post("/wards/new/", NEW_WARD | {"names": names})
    period = Period.objects.get()
    assert (response.url, period.days) == (period.get_absolute_url(), 31)
    people = [(person["name"], person["skill"]) for person in period.setup["people"]]
    assert people == [("Ada King", "Senior"), ("Ben", "")]


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        ("Ada\nAda", "Line 2: Ada is listed twice"),
        ("Ada\nADA", "Line 2: ADA is listed twice"),
        ("A|B", "Line 1"),
        ("A\tB\tC", "more than a name"),
    ],
)
def test_unusable_names_make_no_ward_and_stay_in_the_form(names, cause, outsider, client_for):
    page = client_for(outsider).post("/wards/new/", NEW_WARD | {"names": names}).text
    assert cause in page
    assert names in page
    assert not Ward.objects.exists()


@pytest.mark.parametrize("kind", RULE_TYPES)
def test_every_rule_is_added_from_its_preset_reopened_and_removed(desk, kind):
    before = desk.setup.rules
    partner = {"partner": "Ben"} if kind == "pair" else {}
    page = desk.add("rules", rule=kind, who="person:Ada", weight_number=7, **partner)
    *others, rule = desk.setup.rules
    assert (tuple(others), rule.rule, rule.person, rule.weight) == (before, kind, "Ada", 7)
    assert rule.sentence() in unescape(page)
    assert rule in desk.plan.problem.rules

    desk.submit(desk.form_for("rules", person="Ada"), weight="must")
    assert desk.setup.rules[-1] == rule.replace(weight=None)
    desk.post(desk.form_for("rules", person="Ada"), remove="")
    assert desk.setup.rules == before


def test_a_pattern_takes_all_seven_day_types(desk):
    steps = "work, E, 8h, *, off, paid 7.5h, not nights"
    desk.add("rules", rule="pattern", who="person:Ada", steps=steps, start="2027-03-01")
    assert ", ".join(desk.setup.rules[-1].steps) == steps
    assert desk.grid().hours("Ada") == "15/80"


def test_a_succession_may_be_typed_in_any_case(desk):
    desk.add("rules", rule="forbidden", steps="l, *, not Nights|e")
    assert desk.setup.rules[-1].steps == ("L", "*", "not nights|E")


def test_a_shift_may_be_typed_by_a_name_that_means_nothing_else(desk):
    desk.add("shifts", code="R", name="Off", kind="absence", hours=0)
    desk.add("rules", rule="forbidden", steps="night, off, not Early|late")
    assert desk.setup.rules[-1].steps == ("N", "off", "not E|L")


@pytest.mark.parametrize(
    ("table", "fields", "cause"),
    [
        ("rules", {"rule": "run", "least": 6, "most": 2}, "The least is more than the most"),
        ("rules", {"rule": "run", "most": 2.5}, "whole number"),
        ("rules", {"rule": "forbidden", "steps": "N, X"}, "there is no shift or set of shifts"),
        ("rules", {"rule": "one break", "breaks": "Christmas"}, "Christmas"),
        ("shifts", {"code": "E", "hours": 8}, "already has"),
        ("shifts", {"code": "e", "hours": 8}, "already has"),
        ("shifts", {"code": "off", "hours": 8}, "meaning of its own"),
        ("shifts", {"code": "X"}, "Give the hours"),
        ("people", {"names": "Ada"}, "already has Ada"),
        ("cover", {"shift": "E"}, "already has this line"),
    ],
)
def test_an_unusable_part_is_explained_and_changes_nothing(desk, table, fields, cause):
    before = desk.setup
    assert cause in desk.add(table, **fields)
    assert desk.setup == before


def test_a_group_in_other_letter_case_is_the_same_group(desk):
    desk.submit(desk.form_for("people", name="Ada"), groups="mentors")
    desk.submit(desk.form_for("people", name="Ada"), groups="Mentors")
    desk.submit(desk.form_for("people", name="Ben"), groups="MENTORS")
    assert desk.setup.groups == ["Mentors"]


def test_a_pasted_skill_in_other_letter_case_is_the_same_skill(desk):
    desk.add("people", names="Fay\tSenior\nGus\tsenior")
    desk.add("people", names="Hal\tSENIOR")
    assert desk.setup.skills == ["Senior"]


def test_a_new_pair_starts_as_two_people(desk):
    desk.add("rules", rule="pair")
    assert desk.setup.rules[-1].sentence() == "Ada never works the same shift as Ben."


def test_a_new_shift_takes_nobody_until_it_is_given_cover(desk):
    desk.add("shifts", code="TW", name="Twilight", start="17:00", end="01:00")
    desk.type(desk.ward_url + "cover/", "Twilight", "Monday", "2")
    wishes = desk.type("roster", "Ada", 0, "TW TW").sentences("wish")
    assert [each for each in wishes if each.startswith("Twilight")] == [
        "Twilight on Tue 2 March has 1 where 0 is the most."
    ]


def test_a_new_shift_can_be_given_cover_and_put_in_a_set(desk):
    desk.add("shifts", code="TW", name="Twilight", start="17:00", end="01:00")
    desk.submit(desk.form_for("shift_sets", name="nights"), shifts=["N", "TW"])
    desk.type(desk.ward_url + "cover/", "Twilight", "Monday", "2")
    grid = desk.type("roster", "Ada", 0, "tw")
    assert [total["text"] for total in grid.rows["Ada"]["totals"]] == ["8/80", "1", "0"]
    assert grid.line("Twilight", 2) == "1/2 0"


def test_what_is_in_use_cannot_be_removed(desk):
    desk.type("roster", "Ada", 1, "L")
    before = desk.setup
    assert "Ada has L on Tue 2 March" in desk.post(desk.form_for("shifts", code="L"), remove="")
    assert "The rule “" in desk.post(desk.form_for("shift_sets", name="nights"), remove="")
    assert desk.setup == before


def test_undo_brings_back_a_person_with_their_shifts_and_rules(desk):
    desk.add("rules", rule="pair", who="person:Ben", partner="Ada")
    desk.type("roster", "Ada", 0, "E E")
    before = desk.setup
    desk.post(desk.form_for("people", name="Ada"), remove="")
    assert "Ada" not in desk.grid().rows
    change = desk.page(desk.ward_url).context["last_change"].pk
    desk.post(desk.ward_url + "undo/", change=change)
    assert (desk.setup, desk.grid().line("Ada", 2)) == (before, "E E")
    assert "nothing was undone" in desk.post(desk.ward_url + "undo/", change=change)


def test_a_stale_form_keeps_its_input_and_overwrites_only_when_sent_again(desk):
    address = desk.form_for("people", name="Ada")
    mine = desk.fields(address) | {"groups": "Mentors"}
    desk.submit(address, contract="Part time")
    response = desk.client.post(address, mine)
    assert "Someone else changed this" in response.text
    assert 'value="Mentors"' in response.text
    assert desk.setup.people[0].contract == "Part time"
    desk.post(address, **mine | {"seen": response.context["seen"]})
    assert desk.setup.people[0].groups == ("Mentors",)


def test_the_grid_of_people_edits_many_fields_at_once(desk):
    staff = desk.ward_url + "people/grid/"
    texts = ["part time", "Senior", "Staff", "Mentors, Trainers", "2027-03-08"]
    desk.edit(staff, "Ada", 0, *({"text": text} for text in texts))
    assert desk.setup.people[0].groups == ("Mentors", "Trainers")
    assert desk.grid().hours("Ada") == "0/24"
    assert "before the start" in desk.type(staff, "Ada", "end", "2027-03-01").problem
    desk.undo(staff)
    assert desk.grid().hours("Ada") == "0/80"


def test_the_weekend_may_include_friday_night(desk):
    def weekends():
        return desk.grid().rows["Ada"]["totals"][-1]["text"]

    desk.type("roster", "Ada", 4, "N")
    assert weekends() == "0"
    desk.submit(desk.ward_url + "calendar/", weekend_eve="nights")
    assert weekends() == "1"
