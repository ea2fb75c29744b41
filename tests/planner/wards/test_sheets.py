"""A ward's own spreadsheets, in and out."""

import csv
import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from planner.runs.models import Run
from planner.teams.models import Change, Upload
from planner.wards.models import Period, Ward
from solvers.ward.formats.colours import ABSENT, NIGHT
from tests.office import resaved
from tests.planner.wards.desk import Desk
from tests.planner.wards.phone import Phone

DAYS = "March 2027\nName,1,2,3,4,5,6,7\n"
FEBRUARY = "\n".join(
    [
        "Rota February 2027",
        ",Grade,Mail,30,31," + ",".join(map(str, range(1, 29))),
        "Seniors",
        "Ada,RN,ada@example.org,N,N," + ",".join("EEEEE  " * 3 + "UUUUNN "),
        "Ben,HCA,,,," + ",".join("NN  EEE" * 4),
    ]
)


def upload(desk, content, holds="roster", name="rota.csv"):
    """Gives the address of the page that follows, and that page."""
    content = content if isinstance(content, bytes) else f"{content}\n".encode()
    address = f"{desk.url}sheet/?holds={holds}" if holds else "/wards/sheet/"
    response = desk.client.post(address, {"file": SimpleUploadedFile(name, content)}, follow=True)
    return response.redirect_chain and response.redirect_chain[-1][0], response


def asked(response):
    form = response.context["form"]
    return [each.code for each in form.codes.open] + [each.label for each in form.names.open]


def answer(desk, address, **changes):
    """Sends a form as it is shown, but for the answers about these codes and names."""
    form = desk.page(address).context["form"]
    fields = {field.name: field.value() for field in form if field.value() not in (None, False)}
    if hasattr(form, "codes"):
        names = {each.code: each.answer.name for each in form.codes.open}
        names |= {each.label: each.name for each in form.names.open}
        changes = {names[what]: given for what, given in changes.items()}
    return desk.client.post(address, fields | changes, follow=True)


def enter(desk, content, holds="roster", name="rota.csv", **answers):
    return answer(desk, upload(desk, content, holds, name)[0], **answers).text


def found(desk, **changes):
    address, _ = upload(desk, FEBRUARY, holds="", name="Ward 9.csv")
    return answer(desk, answer(desk, address).redirect_chain[-1][0], **changes)


def test_one_sheet_makes_a_ward_with_its_history_and_starts_the_solve(desk):
    found(desk, solve="")
    february, march = (
        Desk(desk.client, each) for each in Period.objects.filter(ward__unit__name="Ward 9")
    )
    assert february.grid().line("Ada").endswith("U U U U N N .")
    assert february.grid("previous").line("Ada", 14).endswith("N N")
    assert (str(march.period), Run.objects.get().subject) == (
        "1–31 March 2027",
        march.period.subject,
    )
    problem = march.plan.problem
    assert [(p.name, p.skill, p.contract) for p in problem.people] == [
        ("Ada", "RN", "Full time"),
        ("Ben", "HCA", "Full time"),
    ]
    assert [(s.code, s.kind) for s in problem.shifts] == [
        ("E", "shift"),
        ("N", "shift"),
        ("U", "absence"),
    ]
    assert [cell.code for cell in problem.history[0].days[-3:]] == ["N", "N", ""]
    assert problem.history[0].nights_ahead < 0 == problem.history[0].balance
    assert Phone(march, "Ada").link.email == "ada@example.org"
    assert "imported this before" in found(desk).text
    assert Ward.objects.count() == 2


@pytest.mark.parametrize("holds", ["", "roster"])
def test_the_roster_has_the_colours_of_the_preview(desk, holds):
    address, page = upload(desk, DAYS + "Ada,N,N,Late,D,E,U,T", holds)
    shown = [tile.fill for tile in page.context["tableau"].rows[0].tiles]
    page = answer(desk, address)
    if not holds:
        answer(desk, page.redirect_chain[-1][0])
        desk = Desk(desk.client, Ward.objects.latest("pk").periods.first())
    assert [cell.get("colour", ABSENT) for cell in desk.grid().cells("Ada")[:7]] == shown
    assert (shown[0], len(set(shown))) == (NIGHT, 6)


def test_a_suggestion_that_is_declined_is_left_out(desk):
    address, _ = upload(desk, FEBRUARY, holds="")
    address = answer(desk, address).redirect_chain[-1][0]
    fields = {each.label: each.name for each in desk.page(address).context["form"]}
    answer(desk, address, **{fields["Everyone works for at most 5 days in a row."]: ""})
    rules = [(rule["rule"], rule.get("most")) for rule in Ward.objects.latest("pk").setup["rules"]]
    assert ("run", 2) in rules
    assert ("run", 5) not in rules


def test_a_sheet_of_requests_can_start_a_ward_too(desk):
    _, page = upload(desk, DAYS + "Zed,off\nYan,,,no nights", holds="")
    assert "looks like a sheet of requests" in page.text
    created = answer(desk, f"/wards/new/?sheet={Upload.objects.get().pk}", name="New", region="")
    answer(desk, created.redirect_chain[-1][0])
    requests = Desk(desk.client, Period.objects.latest("pk")).plan.problem.requests
    assert [(each.person, each.day, each.shifts) for each in requests] == [
        ("Zed", 0, "off"),
        ("Yan", 2, "not nights"),
    ]


def test_each_code_and_name_is_asked_about_once(desk):
    sheet = DAYS + 'ADA,e,F,,U\n"B., Ben",N\nFay,L\nAgency,E'
    address, page = upload(desk, sheet)
    assert asked(page) == ["F", "U", "B., Ben", "Fay", "Agency"]
    answer(desk, address, F="is E", Agency="|nobody")
    grid = desk.grid()
    assert [grid.line(name, 4) for name in ("Ada", "Ben", "Fay")] == [
        "E E . U",
        "N . . .",
        "L . . .",
    ]
    assert "Agency" not in grid.rows
    changes = Change.objects.count()
    address, page = upload(desk, sheet)
    assert asked(page) == []
    assert "already were like that" in answer(desk, address).text
    assert Change.objects.count() == changes
    assert desk.undo().line("Ada", 2) == ". ."


def test_an_import_applies_whole_or_not_at_all(desk):
    page = enter(desk, DAYS + "Fay,U\nAda,E\nBen,,E:Surgeon")
    assert "rota.csv, row 5, Tue 2 March: nobody has the skill" in page
    assert (desk.grid().line("Ada", 1), len(desk.names), len(desk.setup.shifts)) == (".", 5, 6)


def test_requests_add_to_those_that_are_there(desk):
    desk.type("requests", "Ada", 5, "L")
    enter(desk, DAYS + "Ada,OFF,not nights,x,AL,e!", "requests")
    wishes = [(each.day, each.shifts, each.weight) for each in desk.plan.problem.requests]
    assert wishes == [(0, "off", 3), (1, "not nights", 3), (2, "off", 3), (4, "E", 30), (5, "L", 3)]
    assert desk.grid().line("Ada", 4) == ". . . AL"


def test_last_months_sheet_gives_the_previous_days(desk):
    enter(desk, "February 2027\nName,24,25,26,27,28\nAda,,,E,N,N")
    assert desk.grid("previous").line("Ada", 14).endswith("off off E N N")


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        ("May 2027\nName,1,2,3,4,5\nAda,E", "The sheet is for 1–5 May 2027, and this period is"),
        ("Name,1,2,3,4,5\nAda,E", "rota.csv, row 1: the days are numbered, but no title says"),
    ],
)
def test_a_sheet_that_does_not_fit_says_why(desk, sheet, cause):
    assert cause in upload(desk, sheet)[1].text


def test_an_upload_is_its_owners_alone(desk, owner, client_for):
    address, _ = upload(desk, DAYS + "Ada,E")
    assert client_for(owner).get(address).status_code == 404


@pytest.fixture
def filled(desk):
    desk.submit(desk.form_for("people", name="Ada"), name="=Ada+1", skill="Senior")
    desk.submit(desk.form_for("people", name="Ben"), name="007", other_skills="Senior")
    desk.type("roster", "=Ada+1", 0, "E L N . AL T")
    texts = ("E 07:00-16:30", "L:Senior", "E -11:00 +4h")
    desk.edit("roster", "007", 0, *({"text": text} for text in texts))
    desk.edit("roster", "007", 0, {"details": {"note": "=stayed late"}}, {"pinned": True})
    return desk.plan.roster


def test_an_export_comes_back_the_same_also_from_libreoffice(desk, filled, tmp_path):
    paths = [tmp_path / "grid.csv", tmp_path / "coloured.xlsx"]
    for path in paths:
        path.write_bytes(desk.page(f"export/roster{path.suffix}").content)
    assert "already were like that" in enter(desk, paths[1].read_bytes())
    paths += resaved(paths[1:], "xlsx", tmp_path) + resaved(paths[:1], "csv", tmp_path)
    for path in paths:
        for name in filled:
            desk.type("roster", name, 0, "N N N N . . L")
        enter(desk, path.read_bytes(), name=path.name)
        assert desk.plan.roster == filled, path


def test_the_workbook_is_coloured_frozen_and_adds_up_after_an_edit(desk, filled, tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(desk.page("export/roster.xlsx").content))
    sheet = book.active
    assert (sheet.freeze_panes, sheet["B4"].fill.fgColor.rgb) == ("B4", "FFFDE8AD")
    assert (sheet["A4"].value, sheet["A4"].data_type) == ("=Ada+1", "s")
    sheet["E5"] = "n"
    book.save(path := tmp_path / "edited.xlsx")
    [saved] = resaved([path], "xlsx", tmp_path)
    sheet = openpyxl.load_workbook(saved, data_only=True).active
    assert [sheet[cell].value for cell in ("P4", "P5", "B10", "E12")] == [40, 34.5, 2, 1]
    enter(desk, saved.read_bytes())
    assert desk.grid().line("007", 4) == "E L E N"


def test_any_dates_are_exported_across_periods(desk):
    following = desk.next_period()
    desk.type("roster", "Ada", 11, "E E N")
    following.type("roster", "Ada", 0, "AL L")
    desk.publish()

    def rows(name, more=""):
        response = desk.page(
            f"{desk.ward_url}export/?start=2027-03-13&end=2027-03-15&as={name}{more}"
        )
        assert response.content.startswith(b"\xef\xbb\xbf")
        return list(csv.reader(response.content.decode("utf-8-sig").splitlines()))

    assert rows("roster.csv")[1] == ["Ada", "E", "N", "AL"]
    assert rows("roster.csv", "&published=on")[1] == ["Ada", "E", "N", ""]
    assert [row[1] for row in rows("assignments.csv")[1:]] == [
        "2027-03-13",
        "2027-03-14",
        "2027-03-15",
    ]
    hours = dict(zip(*rows("hours.csv")[:2], strict=True))
    figures = [
        "worked_hours",
        "absent_hours",
        "contract_hours",
        "night_hours",
        "weekend_hours",
        "days_AL",
    ]
    assert [float(hours[name]) for name in figures] == [16, 8, 17.14, 8, 16, 1]


def test_the_year_stands_beside_the_period(desk):
    following = desk.next_period()
    desk.type("roster", "Ada", 0, "N N . . . E")
    following.type("roster", "Ada", 0, "N")
    ada = following.page("fairness/").context["tallies"][0]
    assert [bar[:2] for bar in ada.bars] == [(1, 3), (0, 1), (0, 0), (8, 32), (0, 0)]
