"""Small centres for hand-worked cases, written as strings with a character for each slot."""

from datetime import time

from solvers.tutoring import Problem, When


def week(text, minutes=60):
    """From 09:00 on Monday. A slash begins the next day, and a space is a break."""
    return {
        When(day, time(*divmod(9 * 60 + offset * minutes, 60))): mark
        for day, marks in zip(("Mon", "Tue", "Wed"), text.split("/"), strict=False)
        for offset, mark in enumerate(marks)
        if mark != " "
    }


def centre(needed, tutors, minutes=60, options=None, **more):
    """`tutors` gives each one's ranks and hours, and then any other fields."""
    return Problem.model_validate(
        {
            "slots": [when._asdict() | {"needed": n} for when, n in week(needed, minutes).items()],
            "tutors": [
                {"tutor": name, "hours": hours, "contract": "at most"} | dict(*fields)
                for name, (_, hours, *fields) in tutors.items()
            ],
            "ranks": [
                when._asdict() | {"tutor": name, "rank": rank}
                for name, (ranks, *_) in tutors.items()
                for when, rank in week(ranks, minutes).items()
            ],
            "options": {"slot_minutes": minutes} | (options or {}),
        }
        | more
    )


def timetable(minutes=60, **rows):
    """An x for each slot worked."""
    return {
        name: tuple(when for when, mark in week(row, minutes).items() if mark == "x")
        for name, row in rows.items()
    }


EXACT = {"contract": "exact"}
