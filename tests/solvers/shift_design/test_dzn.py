"""MiniZinc data files."""

import pytest

from solvers.core import InputError
from solvers.core.sources import Source
from solvers.registry import recognise
from solvers.shift_design import KIND

_NEEDED = [0] * 8 + [2] * 8 + [0] * 151 + [1]
WEEK = f"""% An invented week.
interval = 60; days = 7;
demand = {_NEEDED};
shiftTypes = 2;
minStart = [7, 22]; maxStart = [9, 25];
minLength = [7, 8]; maxLength = [9, 8];
minDuties = 3; maxDuties = 5; avgMinutes = 2310;
weightUnderCover = 3; weightOverCover = 2;
weightDutiesPerWeek = 1000; weightShiftInstances = 60;
"""


def test_a_file_becomes_the_tables():
    sources = [Source("week.dzn", WEEK.encode())]
    assert recognise(sources) is KIND
    problem = KIND.read(sources)
    assert problem.needed == _NEEDED
    assert problem.shift_types[1].starts(60) == [22 * 60, 23 * 60, 0, 60]
    options = problem.options
    assert (options.under_cost, options.over_cost, options.shift_cost) == (3, 2, 60)
    assert options.weekly_hours == 38.5


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ("interval = 60", "interval = 20", "line 2, interval: must be 15, 30 or 60"),
        ("[7, 22]", "[7]", "line 5, minStart: needs 2 values, but has 1"),
        ("[9, 8]", "[6, 8]", "line 6, maxLength, as hours: must be no less than the least hours"),
        ("maxDuties = 5;", "", "week.dzn: maxDuties is missing"),
        ("shiftTypes = 2;", "days = 7;", "line 4: days is given twice"),
        ("Instances = 60;\n", "Instances = 6", "line 9: the file looks cut off"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, error):
    with pytest.raises(InputError, match=error):
        KIND.read([Source("week.dzn", WEEK.replace(old, new).encode())])
