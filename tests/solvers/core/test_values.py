from datetime import date, time

import pytest

from solvers.core.validation import match_name
from solvers.core.values import date_settler, read_clock, read_date, read_number, read_whole


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-22",
        "2027/3/22",
        "2027-03-22 00:00:00",
        "22.03.2027",
        "22/03/2027",
        "3/22/27",
        "22 March 2027",
        "Mar 22, 2027",
        "22-Mar-27",
    ],
)
def test_dates(text):
    assert read_date(text) == date(2027, 3, 22)


def test_other_dates_show_whether_the_day_comes_first():
    assert date_settler(["01/03/2027", "22/03/2027"])("01/03/2027") == "2027-03-01"
    assert date_settler(["01/03/2027", "03/22/2027"])("01/03/2027") == "2027-01-03"
    assert date_settler(["22/03/2027", "03/22/2027"])("01/03/2027") == "01/03/2027"


@pytest.mark.parametrize("text", ["19:30", "19:30:00", "19.30", "1930", "19h30", "7:30 PM"])
def test_clock_times(text):
    assert read_clock(text) == time(19, 30)


def test_midnight_and_noon():
    assert [read_clock(text).hour for text in ("24:00", "12 am", "12 pm")] == [0, 0, 12]


def test_numbers():
    assert [read_number(text) for text in ("37.5", "37,5", "−6", "1e2")] == [37.5, 37.5, -6, 100]
    assert [read_whole(text) for text in ("3", "3.0", "-0")] == [3, 3, 0]


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (read_date, "01/03/2027", "could be day or month first"),
        (read_date, "2027-02-30", "is not a date"),
        (read_date, "46447", "is not a date"),
        (read_clock, "24:30", "is not a time of day"),
        (read_clock, "7.5", "is not a time of day"),
        (read_number, "1,000", "thousands or decimals"),
        (read_number, "nan", "is not a number"),
        (read_whole, "1.000", "thousands or decimals"),
        (read_whole, "2.5", "is not a whole number"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused(read, text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text)


def test_a_name_matches_in_other_case_and_spacing_only_if_that_leaves_no_doubt():
    assert match_name("INE\u0300S\u00a0 varga", ["Inès Varga", "Ana"]) == "Inès Varga"
    assert match_name("an", ["AN", "an"]) == "an"
    assert match_name("An", ["AN", "an"]) is None
