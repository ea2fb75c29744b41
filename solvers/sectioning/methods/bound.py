"""A cost that no timetable without a broken Must can beat."""

import numpy as np

from solvers.sectioning.compiled import records as names
from solvers.sectioning.methods.campus import Numbering


def least_cost(numbering: Numbering) -> int:
    """The students beyond all desired numbers, and each request and section at its best time."""
    campus, courses = numbering.campus, len(numbering.courses)
    course_of, time_costs = campus.sections[:-1, names.COURSE], campus.time_costs[:-1]
    desired = np.bincount(course_of, campus.sections[:-1, names.DESIRED], courses)
    excess = (np.diff(campus.courses[:, names.FIRST_REQUEST]) - desired).clip(0).sum()
    is_offered = np.zeros((courses, len(campus.clashes)), bool)
    np.logical_or.at(is_offered, course_of, time_costs != names.CLOSED)
    liking = campus.reluctance[campus.requests[:, names.STUDENT]]
    liking[~is_offered[campus.requests[:, names.COURSE]]] = names.CLOSED
    cheapest = (
        np.ma.masked_equal(costs, names.CLOSED).min(axis=1).filled(0).sum()
        for costs in (liking, time_costs)
    )
    return int(campus.prices[names.EXCESS] * excess + sum(cheapest))
