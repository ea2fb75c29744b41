"""A sound, invented sample for each reader, and the way in which it is read."""

from functools import cache, partial
from pathlib import Path

from benchmarks import invented_files as invented
from solvers import tutoring, ward
from solvers.core.sources import Source
from solvers.core.spreadsheets import csv_bytes
from solvers.core.tabled import TabledKind
from solvers.registry import recognise, tabled_kinds
from solvers.tutoring.formats.availability import read_replies
from solvers.ward.formats import grid, roster_xml
from solvers.ward.formats.sheet import merged, read_charts
from tests.solvers.curriculum import test_score as itc_2007
from tests.solvers.enrolment import test_score as itc_2002
from tests.solvers.league import test_formats as robinx
from tests.solvers.lectures import test_formats as itc_2019
from tests.solvers.school import test_score as xhstt
from tests.solvers.shift_design import test_dzn as dzn
from tests.solvers.tutoring import test_availability as exports
from tests.solvers.ward.formats import test_inrc as inrc
from tests.solvers.ward.small import INSTANCE, row

HERE = Path(__file__).parent
_ROSTER = {"A": row(".DDD..."), "B": row("DD..LL.")}
_CENTRE = {
    "slots.csv": "day,start,needed\nMon,09:00,1\nMon,10:00,1\nTue,09:00,0\n",
    "tutors.csv": "tutor,hours,contract,subjects,max_hours\nAda,1,exact,Maths,2\nBen,2,at most,,\n",
    "ranks.csv": "tutor,day,start,rank\nAda,Mon,09:00,3\nBen,Mon,10:00,1\n",
    "days.csv": "day,max_in_a_row,max_spread\nMon,3,8\n",
    "limits.csv": "tutor,day,max_hours\nAda,Mon,1\n",
    "subjects.csv": "subject,day,start,needed\nMaths,Mon,09:00,1\n",
    "pins.csv": "tutor,day,start,works\nAda,Mon,09:00,yes\n",
    "options.csv": "slot_minutes,spread_cost\n60,2\n",
}
_WARD = {
    "period.csv": "start,days,time_zone,weekend,holidays\n2027-03-01,7,UTC,Sat;Sun,2027-03-05\n",
    "shifts.csv": "code,name,kind,start,end,hours\nE,Early,shift,07:00,15:00,\nAL,,absence,,,8\n",
    "shift_sets.csv": "name,shifts\ndays,E\n",
    "contracts.csv": "name,weekly_hours\nFull,37.5\nHalf,20\n",
    "people.csv": "name,contract,skill,groups,end\nAna,Full,Senior,Mentors,\nBo,,,,2027-04-01\n",
    "contract_changes.csv": "person,start,contract\nAna,2027-03-03,Half\n",
    "rules.csv": "rule,weight,shifts,most,steps,start,breaks,partner\ncount,low,days,5,,,,\n"
    "pattern,1,,,E;paid 8h,2027-03-01,,\none break,,,,,,2027-03-06 to 2027-03-07,\n"
    "pair,2,,,,,,Bo\nfair share,1,8h,,,,,\nforbidden,,,,E;*;off,,,\n",
    "cover.csv": "shift,on,role,minimum,maximum\nE,daily,Senior,1,2\n",
    "overrides.csv": "shift,day,group,minimum\nE,2027-03-02,Mentors,1\n",
    "requests.csv": "person,day,shifts,weight\nAna,2027-03-02,not E,high\n",
    "pins.csv": "person,day,cell\nAna,2027-03-04,E:Senior -11:00 +4h # half\n",
    "history.csv": "person,days,last_shift,working_run,balance\nAna,off;E;?,,,2\nBo,,E,2,\n",
}
_BLOCKS = """Ward 7: December 2027
Year,2027,Month,12
,,Mo,Tu,We,Th,Fr,Sa,Su
First name,Last name,20,21,22,23,24,25,26,Early
Ana,Li,E,E,L,,N,N,,2
Bo,Ek,off,L,E,E,,,N,2
Cy,Oz,N,,,E,L,L,E,2
Di,Wu,E,N,N,,,,L,1
Total,,2,1,1,2,0,0,1

,,Mo,Tu,We,Th,Fr,Sa,Su
First name,Last name,27,28,29,30,31,1,2
Ana,Li,E,,L,L,N,,
Key,E,Early 7-15
"""


def _problem(sources):
    """Scored too, as whatever is read has to be usable."""
    kind = recognise(sources)
    problem = kind.read(sources)
    if kind is ward.KIND:
        kind.score(problem, dict.fromkeys(problem.person_by_name, (ward.Cell(),) * problem.days))
    elif isinstance(kind, TabledKind):
        list(kind.check(problem))
        list(kind.pictures(problem, blank := problem.blank(), {}))
        kind.score(problem, blank)
    else:
        kind.score(problem, {})
    return kind.dump_problem(problem)


def _solution(kind, problem, sources):
    solution = kind.read_solution(problem, sources)
    kind.score(problem, solution)
    return kind.dump_solution(solution)


def _sheet(sources):
    """As `tidy` reads it."""
    [source] = sources
    found = read_replies(source) or merged(read_charts(source), source.name)
    return found.model_dump(mode="json"), [list(map(str, each)) for each in found.entries()]


def sources_of(files):
    """A file of INRC-II may serve several weeks."""
    return [Source(name, files[name]) for name in (inrc.ORDER if "WD.txt" in files else files)]


def _encoded(texts):
    return {name: text.encode() for name, text in texts.items()}


def _tables_of(kind):
    return sorted(kind.example.glob("*.csv"))


def _timetabling():
    found = {}
    for name, instance, solution in (
        ("ctt", itc_2007.INSTANCE, "Art Big 0 0\nArt Big 1 0\nLaw Big 0 1\n"),
        ("tim", itc_2002.INSTANCE, "0 0\n8 1\n"),
        ("itc-2019.xml", itc_2019.INSTANCE, itc_2019.SOLUTION),
        ("xhstt.xml", xhstt.INSTANCE, xhstt.SOLUTION),
        ("robinx.xml", robinx.INSTANCE, robinx.SOLUTION),
    ):
        files = _encoded({f"a.{name}": instance})
        kind = recognise(sources := sources_of(files))
        read = partial(_solution, kind, kind.read(sources))
        found |= {
            name: (_problem, files),
            f"{name} solution": (read, _encoded({f"b.{name}": solution})),
        }
    return found


@cache
def samples():
    curtois, weeks, centre = map(_encoded, ({"a.txt": INSTANCE}, inrc.FILES, _CENTRE))
    week = ward.KIND.read(sources_of(curtois))
    roster = partial(_solution, ward.KIND, week)
    dated = [
        ["Name", *(f"2024-01-0{day}" for day in range(1, 8))],
        *grid.as_grid(week, _ROSTER)[1:],
    ]
    return {
        "ward tables": (_problem, _encoded(_WARD)),
        "centre tables": (_problem, centre),
        "curtois": (_problem, curtois),
        "inrc": (_problem, weeks),
        "dzn": (_problem, {"a.dzn": dzn.WEEK.encode()}),
        "ros": (_problem, {"a.ros": (HERE.parent / "ward/formats/fortnight.ros").read_bytes()}),
        "roster": (roster, {"a.csv": csv_bytes(dated)}),
        "roster xml": (roster, {"a.xml": roster_xml.as_xml(week, _ROSTER, "a")}),
        "inrc solution": (
            partial(_solution, ward.KIND, ward.KIND.read(sources_of(weeks))),
            {"a.sol": inrc.SOLUTION.encode()},
        ),
        "timetable": (
            partial(_solution, tutoring.KIND, tutoring.KIND.read(sources_of(centre))),
            {"a.csv": b"tutor,day,start\nAda,Mon,09:00\nBen,Mon,10:00\n"},
        ),
        **_timetabling(),
        "dated sheet": (_sheet, {"a.csv": csv_bytes(invented.ward_sheet(5, 7))}),
        "sheet in blocks": (_sheet, {"a.csv": _BLOCKS.encode()}),
        **{
            name.lower(): (_sheet, {"a.csv": getattr(exports, name).encode()})
            for name in ("BY_DAY", "BY_TIME", "BUSY", "WHEN2MEET", "TIMEFUL", "DOODLE")
        },
        **{
            name: (_problem, {path.name: path.read_bytes() for path in _tables_of(kind)})
            for name, kind in tabled_kinds().items()
        },
        # An invented week, as LibreOffice saves it.
        **{
            path.suffix: (_sheet, {path.name: path.read_bytes()})
            for path in sorted(HERE.glob("week.*"))
        },
    }
