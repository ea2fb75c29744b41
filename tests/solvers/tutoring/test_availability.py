"""Exports of forms and polls. 11 January 2027 is a Monday."""

from datetime import time

import pytest

from solvers.core import InputError
from solvers.core.sources import Source
from solvers.tutoring import When
from solvers.tutoring.formats.availability import read_replies

BY_DAY = """Timestamp,Your name,Availability [Monday],Availability [Tuesday],Subjects [Maths]
1/11/2027 9:33:45,Ada,"11:00am-12:00pm, 12:00pm-1:00pm",Not Available,Yes
1/13/2027 9:33:45,Ben,,12:00pm-1:00pm,No
"""
BY_TIME = """Timestamp,Who are you?,Availability [11-12],Availability [12-1]
2027/01/11 9:33:45 AM EST,Ada,Monday,Mondays
2027/01/11 9:40:00 AM EST,Ben,Not Available,Tue
"""
BUSY = """Timestamp,First name,Last name,When are you busy? [Mon],When are you busy? [Tue]
1/11/2027 9:33:45,Ada,,None,Not available
1/11/2027 9:33:45,Ben,,11:00-12:00;12:00-13:00,11:00-12:00
"""
WHEN2MEET = """Time,Ada,Ben
Monday 11:00:00 AM,1,0
Monday 12:00:00 PM,1,0
Tuesday 11:00:00 AM,0,0
Tuesday 12:00:00 PM,0,1
"""
TIMEFUL = """Date / Time,Ada,Ben
"1/11/2027, 11:00:00\u202fAM",Available,
"1/11/2027, 12:00:00\u202fPM",Available,
"1/12/2027, 11:00:00\u202fAM",,
"1/12/2027, 12:00:00\u202fPM",,Available
"""
DOODLE = """"Poll ""Spring hours\"\"",,,,
,January 2027,,,
,Mon 11,,Tue 12,
,11:00 AM – 12:00 PM,12:00 PM – 1:00 PM,11:00 AM – 12:00 PM,12:00 PM – 1:00 PM
Ada,OK,OK,,
Ben,,,,OK
Count,1:0:1,1:0:1,0:0:2,1:0:1
Comments,,,,
Ada,Not in March,,,
"""
ONE_HEADING = """Name,Email,Mon 11:00-12:00,Mon 12:00-13:00,Tue 11:00-12:00,Tue 12:00-13:00
Ada,ada@example.org,Yes,Yes,No,No
Ben,ben@example.org,No,No,No,Yes
"""
EXPECTED = {
    ("Ada", "Mon", "11:00", "yes"),
    ("Ada", "Mon", "12:00", "yes"),
    ("Ben", "Tue", "12:00", "yes"),
}


def replies(text, **options):
    return read_replies(Source("a.csv", text.encode()), **options)


def entries(text, **options):
    return set(replies(text, **options).entries())


@pytest.mark.parametrize("text", [BY_DAY, BY_TIME, BUSY, WHEN2MEET, TIMEFUL, DOODLE, ONE_HEADING])
def test_each_service_gives_the_same_reading(text):
    assert entries(text) == EXPECTED
    assert [reply.name for reply in replies(text).people] == ["Ada", "Ben"]


@pytest.mark.parametrize(
    "text", [TIMEFUL.replace(",,Available", ",,If needed"), DOODLE.replace(",,,,OK", ",,,,(OK)")]
)
def test_if_needed_is_a_maybe(text):
    assert ("Ben", "Tue", "12:00", "maybe") in entries(text)


@pytest.mark.parametrize(("stamp", "answers"), [("1/14/2027 8:00:00", 1), ("1/10/2027 8:00:00", 2)])
def test_the_later_of_two_answers_holds_wherever_it_stands(stamp, answers):
    found = entries(f"{BY_DAY}{stamp},ADA,,11:00am-12:00pm,\n")
    assert sum(name.title() == "Ada" for name, *_ in found) == answers


def test_remarks_among_the_people_are_passed_over():
    text = WHEN2MEET.replace("Ada,", "Ada,Remarks,").replace("M,1,", "M,1.0,busy day,")
    assert entries(text.replace("M,0,", "M,0,,")) == EXPECTED


@pytest.mark.parametrize(
    ("question", "is_busy"),
    [
        ("When are you NOT able to work?", True),
        ("When do you have class?", True),
        ("When can you work? Leave blank if not available", False),
        ("Available (no conflicts)", False),
    ],
)
def test_the_question_tells_what_ticks_mean(question, is_busy):
    assert replies(BY_DAY.replace("Availability", question)).ticks_mean_busy is is_busy


def test_what_ticks_mean_can_be_said():
    assert entries(BY_DAY.replace("Not Available", "All day"), ticks="busy") == {
        ("Ben", "Mon", "11:00", "yes"),
        ("Ben", "Mon", "12:00", "yes"),
        ("Ben", "Tue", "11:00", "yes"),
    }
    assert replies(BUSY).doubts == (
        "marks busy times, so the times left unticked were read as free",
    )


def test_an_hour_is_as_good_as_its_worst_quarter():
    answers = ["1", "1", "1", "1", "1", "If needed", "1", "1", "1", "1", "0", "1", "1"]
    rows = (f"Mon,{9 + at // 4}:{at % 4 * 15:02},{each}\n" for at, each in enumerate(answers))
    found = replies("Day,Time,Ada\n" + "".join(rows))
    slots = [When("Mon", time(hour)) for hour in (9, 10, 11, 12)]
    assert found.on_slots(found.people[0], slots, 60) == dict(
        zip(slots, ["yes", "maybe", "no"], strict=False)
    )


def test_a_weekday_asked_about_twice_keeps_the_worse_answer():
    text = TIMEFUL + '"1/18/2027, 11:00:00 AM",,Available\n'
    assert entries(text) == EXPECTED - {("Ada", "Mon", "11:00", "yes")}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BY_DAY.replace("Not Available", "lunch"), "row 2: 'lunch' under 'Tuesday' is neither"),
        (BY_DAY.replace(",Ben,", ",,"), "row 3: the row has no name"),
        (BY_DAY[:-21], "row 3: the row stops short"),
        (WHEN2MEET.replace("AM,0,0", "AM,0,2"), "row 4: Ben has '2', which is not yes, no"),
        (WHEN2MEET.replace("Tuesday 11:00:00 AM", "Tuesday"), "row 4: 'Tuesday' is not a time"),
        (TIMEFUL.replace("1/12/", "1/11/"), "'1/11/2027' could be day or month first"),
        ("Time,Ada\n9:00,1\n10:00,0\n", "row 2: nothing says on which day '9:00' is"),
    ],
)
def test_what_would_be_misread_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        replies(text)


@pytest.mark.parametrize(
    "text",
    [
        "name,hours\nAda,4\n",
        "Name,Mon 1,Tue 2,Wed 3\nAda,7-15,7-15,N\nBen,15-23,,7-15\n",
        "Name,1,2,3,4,5\nAda,7-15,,,,\nBen,15-23,N,N,,\n",
    ],
)
def test_another_table_is_no_export(text):
    assert replies(text) is None
