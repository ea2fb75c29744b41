"""What is said before a solve, and of each student who is not served."""

import pytest

from solvers.sectioning import KIND
from solvers.sectioning.classes import Classes
from solvers.sectioning.unserved import Predicament
from solvers.sectioning.vacancies import Vacancies
from tests.solvers.sectioning.small import college, timetable

SINGLE = [{"course": name, "most": 1} for name in ("Art", "Bio")]
DEN = [{"room": "Den", "seats": 18}]


@pytest.mark.parametrize(
    ("problem", "sentence"),
    [
        (college("Ann:Art Bo:Art", "Art:A", courses=SINGLE), "Art needs 2 seats, but has 1 in 1"),
        (college("Ann:Art", courses=[{"course": "Art", "least": 2}]), "but 2 must be in its"),
        (college("Ann:Art,Bio", "Art:A,B Bio:AB"), "Ann needs Art and Bio, whose sections all"),
        (college("Ann:Art,Bio,Chem", "Art:A,B Bio:A,B Chem:A,B"), "have only 2 periods"),
        (college("Ann:Art", availability=[{"student": "Ann"}]), "Ann may join no section of Art"),
        (college("Ann:Art", rooms=[{"room": "Den", "seats": 9}]), "largest open room has 9 seats"),
        (
            college(
                "Ann:Art",
                "Art:A",
                teachers=[{"teacher": "Tess", "cannot": "AB"}],
                sections=[{"course": "Art", "section": "1", "teacher": "Tess"}],
            ),
            "may meet only when Tess cannot teach",
        ),
        (college("Ann:Art Bo:Bio", "Art:A Bio:AB", rooms=DEN), "Bio section 1 all meet at A"),
        (
            college("Ann:Art Bo:Bio Cy:Chem", "Art:A|B Bio:A|B Chem:A|B", rooms=DEN),
            "take 3 periods, but only 2 are open",
        ),
    ],
)
def test_an_impossible_term_is_named(problem, sentence):
    [finding] = KIND.check(problem)
    assert sentence in finding.sentence
    assert finding.is_impossible
    assert finding.places


@pytest.mark.parametrize(
    ("given", "seats", "cause", "remedy"),
    [
        ("Art:A Bio:B", "Ann:Bio1", "Section 1: open.", "Put them in section 1 (A)."),
        ("Art:A Bio:B", "Ann:Bio1 Bo:Art1", "Section 1: full.", "Add a seat to section 1 (A)."),
        (
            "Art:A,D Bio:A,C",
            "Ann:Bio1 Bo:Art2",
            "Section 1: clash with Bio at A. Section 2: full.",
            "Put them in section 1 (A). Move their Bio to section 2 (C).",
        ),
        (
            "Art:A,A Bio:A",
            "Ann:Bio1 Bo:Art1",
            "Sections 1 and 2: clash with Bio at A.",
            "Move section 1 to B and add a seat; 0 other students would need another section.",
        ),
        ("Art:A|B Bio:A", "Ann:Bio1", "Section 1: not running.", "Run section 1 at B."),
        (
            "Art:B,A|C Bio:A",
            "Ann:Bio1 Bo:Art1",
            "Section 1: full. Section 2: not running.",
            "Run section 2 at C.",
        ),
    ],
)
def test_a_student_who_is_not_served_gets_a_cause_and_a_remedy(given, seats, cause, remedy):
    problem = college("Ann:Art,Bio Bo:Art", given, courses=SINGLE)
    classes = Classes(problem, timetable(problem, seats))
    case = Predicament(problem, Vacancies(problem, classes), classes.unserved[0][0])
    assert (case.cause(), case.remedy()) == (cause, remedy)


def test_a_section_is_not_sent_to_a_time_when_its_room_or_its_limit_is_taken():
    problem = college(
        "Ann:Art",
        "Art:A Bio:B Chem:C",
        rooms=[*DEN, {"room": "Hall", "seats": 18}],
        courses=[{"course": name, "room": "Den"} for name in ("Art", "Bio")],
        limits=[{"limit": "Aprons", "courses": "Art, Chem"}],
    )
    classes = Classes(problem, problem.blank())
    assert Vacancies(problem, classes).times_for(classes.all[0]) == ["A", "D"]


def test_every_picture_can_be_drawn_and_a_block_fills_its_periods():
    problem = college("Ann:Art,Bio", "Art:AC Bio:A", rooms=DEN)
    drawn = {
        p.title: p for p in KIND.pictures(problem, timetable(problem, "Ann:Art1", "Art1:@Den"), {})
    }
    for gallery, name in (("By student", "Ann"), ("By room", "Den")):
        week = drawn[gallery].picture(name)
        assert {cell: [e.text for e in some] for cell, some in week.entries.items()} == {
            (0, 0): ["Art"],
            (0, 1): ["Art"],
        }
    assert drawn["By section"].picture("Art section 1").rows == ["Ann"]
    assert drawn["Not served"].picture("1 to 1 of 1").at(0, 0)[0].text == "Bio"
    assert [drawn["Section fill"].at(row, 7)[0].text for row in (0, 1)] == ["0", "1"]
