"""What one period hands to the next, and what a later edit may reach."""

from datetime import date

from benchmarks.year import plan_year
from planner.wards.models import Period, Ward
from tests.planner.wards.desk import Desk
from tests.solvers.clock import processor_time

NINETY_SIX_HOURS = "E E E E E E . . E E E E N N"


def test_the_last_days_restrict_the_next_period_and_follow_a_correction(desk):
    desk.type("roster", "Ada", 0, NINETY_SIX_HOURS)
    following = desk.next_period()
    assert following.grid("previous").line("Ada", 14).endswith("off off E E E E N N")
    grid = following.type("roster", "Ada", 0, "E")
    assert any("rest" in sentence for sentence in grid.sentences("must"))
    assert grid.hours("Ada") == "8/80"
    desk.type("roster", "Ada", 12, ". .")
    assert not following.grid().sentences("must")


def test_the_balance_is_carried_through_several_periods(desk):
    desk.type("roster", "Ada", 0, NINETY_SIX_HOURS)
    second = desk.next_period(7)
    second.type("roster", "Ada", 2, "E E")
    third = second.next_period(7)
    assert [each.plan.problem.history[0].balance for each in (second, third)] == [16, -8]
    desk.type("roster", "Ada", 0, ".")
    assert third.plan.problem.history[0].balance == -16
    assert "<td>+8</td><td>−16</td>" in second.page("fairness/").text


def test_nothing_is_carried_over_a_gap_or_from_an_empty_roster(desk):
    assert not desk.next_period().plan.problem.history
    desk.type("roster", "Ada", 0, NINETY_SIX_HOURS)
    Period.objects.last().delete()
    desk.post(desk.ward_url, start="2027-03-16", end="2027-03-30")
    assert not Desk(desk.client, Period.objects.last()).plan.problem.history


def test_history_is_typed_as_days_or_as_counters(desk):
    desk.type("previous", "Ada", "2027-02-28", "N")
    desk.type("previous", "Ben", "working_run", "6")
    for name in ("Ada", "Ben", "Cleo"):
        grid = desk.type("roster", name, 0, "E")
    assert {sentence.split()[0] for sentence in grid.sentences("must")} == {"Ada", "Ben"}
    assert (
        "Ada: give either the real days or the counters"
        in desk.type("previous", "Ada", "working_run", "2").problem
    )


def test_periods_cannot_overlap_or_run_backwards(desk):
    assert "overlap" in desk.post(desk.ward_url, start="2027-03-14", end="2027-03-20")
    assert "before the first" in desk.post(desk.ward_url, start="2027-04-14", end="2027-04-01")
    assert Period.objects.count() == 1
    suggested = desk.page(desk.ward_url).context["form"].initial
    assert suggested == {"start": date(2027, 3, 15), "end": date(2027, 3, 28)}


def test_the_heading_names_each_new_month(desk):
    columns = desk.next_period(21).grid().state["shape"]["columns"]
    assert [column["above"] for column in columns[16:19]] == ["Wed", "Apr", "Fri"]


def test_a_roster_that_has_not_begun_follows_the_ward(desk):
    desk.type("roster", "Ada", 0, "E E")
    desk.submit(desk.form_for("shifts", code="E"), hours=7)
    assert desk.grid().hours("Ada") == "14/80"


def test_a_later_edit_never_rewrites_past_hours(desk, set_today):
    desk.type("roster", "Ada", 0, NINETY_SIX_HOURS)
    following = desk.next_period()
    set_today(3, 5)
    before, exported = desk.grid(), desk.page("export/assignments.csv").content
    assert "keeps the set-up" in desk.submit(desk.form_for("shifts", code="E"), hours=7)
    desk.submit(desk.form_for("contracts", name="Full time"), weekly_hours=35)
    desk.add("rules", rule="weekends", most=0)
    desk.post(desk.form_for("people", name="Ada"), remove="")
    assert (desk.grid().rows, desk.grid().notices) == (before.rows, before.notices)
    assert desk.page("export/assignments.csv").content == exported
    assert following.type("roster", "Ben", 0, "E").hours("Ben") == "7/70"


def test_a_period_under_way_takes_on_the_set_up_when_asked(desk, set_today):
    desk.type("roster", "Ada", 0, "E E")
    set_today(3, 5)
    desk.submit(desk.form_for("shifts", code="E"), hours=7)
    assert "Use the new set-up" in desk.page("roster/").text
    assert "Use the new set-up" not in desk.post("adopt-setup/")
    assert desk.grid().hours("Ada") == "14/80"


def test_joiners_and_leavers_reach_a_period_under_way_without_the_rest(desk, set_today):
    desk.type("roster", "Ada", 0, "E E")
    set_today(3, 5)
    desk.submit(desk.form_for("shifts", code="E"), hours=7)
    assert "Take only joiners" not in desk.page("roster/").text
    desk.add("contracts", name="Bank", weekly_hours=10)
    desk.add("people", names="Flo", contract="Bank", start="2027-03-08")
    desk.submit(desk.form_for("people", name="Ben"), end="2027-03-07", contract="Part time")
    desk.add("contract_changes", person="Cleo", contract="Part time", start="2027-03-08")
    assert "Take only joiners" in desk.page("roster/").text
    assert "Take only joiners" not in desk.post("adopt-setup/", staff="")
    grid = desk.grid()
    hours = [grid.hours(name) for name in ("Ada", "Ben", "Cleo", "Flo")]
    assert hours == ["16/80", "0/40", "0/64", "0/10"]
    assert grid.cells("Flo")[6]["marks"] == ["locked"]


def test_a_rule_for_a_contract_holds_from_the_date_of_the_change(desk):
    desk.add("contract_changes", person="Ada", contract="Part time", start="2027-03-08")
    never = {"shifts": "nights", "least": "", "most": 0, "per": "period"}
    desk.add("rules", rule="count", who="contract:Part time", **never)
    assert not desk.type("roster", "Ada", 0, "N N").sentences("must")
    assert len(desk.type("roster", "Ada", 7, "N N").sentences("must")) == 1


def test_a_new_name_reaches_past_periods_and_keeps_their_cells(desk, set_today):
    desk.type("roster", "Ada", 0, "N N")
    desk.type("requests", "Ada", 0, "N")
    desk.type("cover", "Night", 0, "2")
    set_today(4, 1)
    desk.submit(desk.form_for("people", name="Ada"), name="Ada King")
    desk.submit(desk.form_for("shifts", code="N"), code="ND", hours=9)
    grid = desk.grid()
    assert (grid.line("Ada King", 2), grid.hours("Ada King")) == ("ND ND", "16/80")
    assert (grid.line("Night", 1), grid.headlines["requests granted"]) == ("1/2", "1 of 1")


def test_twelve_months_in_a_row_break_no_must_at_any_boundary(db):
    with processor_time():
        assert plan_year(nurses=8, seconds=0.5, seed=0).musts_broken == 0


def test_an_owner_deletes_a_ward_by_typing_its_name(desk, period, owner, client_for):
    desk.type("roster", "Ada", 0, "E")
    desk.propose({})
    owning = Desk(client_for(owner), period)
    assert "nothing was deleted" in owning.post(desk.ward_url + "delete/", name="Ward")
    assert "Deleted Ward 7" in owning.post(desk.ward_url + "delete/", name="Ward 7")
    assert not Ward.objects.exists()
    assert not Period.objects.exists()
