"""Random centres that use every rule, and brute force for the tiny ones."""

from itertools import combinations, product

from hypothesis import strategies as st

from solvers import tutoring
from tests.solvers.tutoring.small import centre, week

_COSTS = ("long_day_cost", "in_a_row_cost", "blocks_cost", "single_hour_cost", "spread_cost")


@st.composite
def centres(draw, shapes, tutors, aims=True):
    """A shape has a dot for each slot."""
    shape, minutes = draw(st.sampled_from(shapes)), draw(st.sampled_from([60, 30]))
    slots, names = list(week(shape, minutes)), ["Ana", "Bo", "Cy", "Di"][:tutors]
    hours = st.integers(1, 4).map(lambda slots: slots * minutes / 60)
    limits = st.fixed_dictionaries(
        {}, optional={"max_hours": hours, "max_in_a_row": hours, "max_spread": hours}
    )

    def marks(choices):
        return "".join(draw(st.sampled_from(choices)) if each == "." else each for each in shape)

    def timed(**fields):
        part = st.builds(
            dict.__or__,
            st.sampled_from(slots).map(lambda w: w._asdict()),
            st.fixed_dictionaries(fields),
        )
        return draw(st.lists(part, max_size=2, unique_by=lambda each: (each["day"], each["start"])))

    def tutor():
        contract = draw(st.sampled_from(["at most", "exact"]))
        fields = {"contract": contract, "subjects": draw(st.sampled_from(["", "Physics"]))}
        return marks("321033"), draw(st.integers(2, 5)) * minutes / 60, fields | draw(limits)

    keep = st.dictionaries(
        st.sampled_from([*names, "Gone"]), st.lists(st.sampled_from(slots), unique=True)
    )
    return centre(
        marks("11120"),
        {name: tutor() for name in names},
        minutes,
        {name: draw(st.integers(0, 6)) for name in _COSTS}
        | {"protect_worst_off": aims and draw(st.booleans())},
        days=[{"day": "Mon"} | draw(limits)],
        limits=[{"tutor": "Ana", "day": "Mon"} | draw(limits)],
        subjects=timed(subject=st.just("Physics"), needed=st.just(1)),
        pins=timed(tutor=st.sampled_from(names), works=st.booleans()),
        keep=draw(st.none() | keep) if aims else None,
    )


def tiny_centres(aims=True):
    return centres(["......", ".../...", ".. ...."], 2, aims) | centres(["....", "../.."], 3, aims)


def every_timetable(problem):
    """All that keep the pins and give no slot more tutors than it needs or has pinned."""
    pins = {(pin.tutor, pin.when): pin.works for pin in problem.pins}

    def crews(when):
        fixed = [name for name in problem.tutor_by_name if pins.get((name, when))]
        free = [
            name
            for name, ranks in problem.ranks_of.items()
            if when in ranks and (name, when) not in pins
        ]
        sizes = range(max(0, problem.needed[when] - len(fixed)) + 1)
        return [(*fixed, *more) for size in sizes for more in combinations(free, size)]

    for chosen in product(*map(crews, problem.week)):
        yield {
            name: tuple(
                when for when, crew in zip(problem.week, chosen, strict=True) if name in crew
            )
            for name in problem.tutor_by_name
        }


def best_rank(problem):
    return min(tutoring.score(problem, each).rank for each in every_timetable(problem))
