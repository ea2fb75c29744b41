import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from solvers import ward
from solvers.core import InputError
from solvers.core.sources import Source, open_sources
from solvers.core.spreadsheets import csv_bytes, workbook_bytes
from solvers.ward.formats.tables import as_tables
from solvers.ward.problem.rules import RULE_TYPES
from tests.solvers.ward.small import INSTANCE, small_ward
from tests.solvers.ward.strategies import wards

TABLES = {
    "period": "start,days\n2027-03-01,28\n",
    "shifts": "code,start,end\nE,06:00,14:00\nN,22:00,06:00\n",
    "contracts": "name,weekly_hours\nFull,40\n",
    "people": "name,contract,skill,groups\nAna,Full,Senior,Mentors\nBo,Full,Senior,Mentors\n",
    "cover": "shift,role,on,minimum\nE,Senior,Monday,1\n",
    "rules": "rule,group,shifts,days\ndays off after,Mentors,N,2\n",
    "requests": "person,day,shifts\nAna,2027-03-02,not N\n",
    "pins": "person,day,cell\nBo,2027-03-22,E:Senior\n",
    "history": "person,days\nAna,off; N\n",
}


def read(**changed):
    tables = (TABLES | changed).items()
    return ward.KIND.read([Source(f"{name}.csv", text.encode()) for name, text in tables if text])


def assert_round_trips(problem):
    tables = as_tables(problem)
    files = [Source(f"{name}.csv", csv_bytes(rows)) for name, rows in tables.items()]
    assert ward.KIND.read(files) == problem
    assert ward.KIND.read([Source("ward.xlsx", workbook_bytes(tables))]) == problem


@pytest.mark.parametrize("kind", RULE_TYPES)
@settings(max_examples=4, deadline=None, suppress_health_check=[HealthCheck.too_slow])
@given(st.data())
def test_any_ward_is_read_back_as_it_was_written(kind, data):
    sizes = {"people": st.integers(2, 3), "days": st.integers(1, 9)}
    assert_round_trips(data.draw(wards(kind=kind, **sizes)))


def test_the_example_and_a_benchmark_instance_are_read_back_as_they_were_written():
    assert_round_trips(ward.read(ward.KIND.example))
    assert_round_trips(ward.KIND.read([Source("a.txt", INSTANCE.encode())]))


def test_names_that_look_like_something_else_are_read_back_as_they_were_written():
    names = ("=1+1", "-Ana", "007", "2027-03-01", "Smith, Jo; RN", "TRUE", "name")
    pins = [{"person": name, "day": 0, "cell": 'E # =says "hi", twice'} for name in names]
    assert_round_trips(small_ward(people=names, pins=pins))


def test_names_may_be_typed_in_any_letter_case():
    assert read() == read(
        shifts="Code,Start,End\nE,6:00,2 pm\nN,22.00,6.00\n",
        people="NAME,Contract,Skill,Groups\nAna,full,Senior,Mentors\nBo,FULL,senior,mentors\n",
        cover="shift,role,on,minimum\ne,SENIOR,mon,1\n",
        rules="rule,group,shifts,days\nDays_Off_After,mentors,n,2\n",
        requests="person,day,shifts\nana,02/03/2027,Not n\n",
        pins="person,day,cell\nBO,22/03/2027,e:senior\n",
        history='person,days\nANA,"OFF, n"\n',
    )


def test_other_files_may_lie_beside_the_tables():
    assert read(instructions='Fill in "all\0', roster="person,0\n") == read()


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"people": ""}, "the table 'people' is missing"),
        ({"people": "name,contract\n"}, "people.csv: this table lists no people"),
        ({"shifts": "code,hours\n"}, "shifts.csv: this table lists no shifts"),
        ({"rules": "", "rule": TABLES["rules"]}, "rule.csv: there is no such table; is it 'rules'"),
        ({"People": TABLES["people"]}, "People.csv: the table 'people' is also in people.csv"),
        ({"period": "start,days\n"}, "period.csv: this table needs a heading and one row"),
        ({"period": "days\n0\n"}, "period.csv, row 2, column days: must be at least 1"),
        ({"period": "days\n28\n"}, "requests.csv, row 2, column day: dates need a start"),
        ({"people": "name\nAna\nAna\n"}, "people.csv, row 3, column name: 'Ana' is listed twice"),
        ({"contracts": ""}, "people.csv, row 2, column contract: there is no contract 'Full'"),
        ({"cover": "shift\nX\n"}, "cover.csv, row 2, column shift: there is no shift 'X'"),
        ({"cover": "shift,minimum,maximum\nE,2,1\n"}, "row 2, column maximum: the maximum is"),
        ({"rules": "rule\nsleep\n"}, "rules.csv, row 2: 'sleep' is not one of 'contract hours'"),
        ({"rules": "rule,hours,most\nrest,11,2\n"}, "row 2, column most: no value belongs here"),
        ({"rules": "rule,person,partner\npair,ana,Ana\n"}, "rules.csv, row 2, column person"),
        ({"pins": "person,day\nBo,2027-03-29\n"}, "row 2, column day: Mon 29 March is after"),
        ({"pins": "person,day\nBo,2027-02-28\n"}, "row 2, column day: 2027-02-28 is before"),
        ({"pins": "person,day\nBo,02/03/2027\n"}, "could be day or month first"),
        ({"pins": "person,day\nCy,2027-03-02\n"}, "column person: there is no person 'Cy'"),
    ],
)
def test_inconsistent_tables_are_refused_at_the_place(changed, message):
    with pytest.raises(InputError) as refusal:
        read(**changed)
    assert message in str(refusal.value)


@pytest.mark.parametrize("table", TABLES)
def test_a_table_cut_off_within_a_line_is_refused_or_noted(table):
    others = [Source(f"{name}.csv", TABLES[name].encode()) for name in TABLES if name != table]
    text = TABLES[table]
    for length in (length for length in range(len(text)) if not text[:length].endswith("\n")):
        cut = Source(f"{table}.csv", text[:length].encode())
        try:
            ward.KIND.read([*others, cut])
        except InputError:
            continue
        assert cut.doubts
        # Only within the last cell can a cut leave what looks like a whole row.
        assert "," not in text[length:].partition("\n")[0]


def test_the_example_leaves_no_doubts():
    sources = open_sources([ward.KIND.example])
    ward.KIND.read(sources)
    assert [doubt for source in sources for doubt in source.doubts] == []
