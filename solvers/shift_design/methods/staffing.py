"""A quick flow, for searches that need many.

The workers who are on duty across one moment stay as they are. That cuts the week open, and what
is left is a true network, which is solved many times faster than the linear program.
"""

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from solvers.core.arrays import Floats, Integers
from solvers.shift_design.methods.week import Week

# Costs are rounded to this many parts of the dearest.
_PARTS = 2**24


def staff(week: Week, workers: Integers, charges: Floats, rest: Integers, cut: int) -> Integers:
    """New workers, by span and day, to meet `rest` of the demand.

    Each worker is charged by span, and infinity closes one. The week is cut before slot `cut`.
    """
    size, is_open = len(rest), np.isfinite(charges)
    spans = week.spans[is_open]
    firsts = (spans[:, :1] + week.day * np.arange(7) - cut) % size
    stops = firsts + spans[:, 1:]
    is_free, staffing = stops <= size, workers[is_open]
    if not is_free.any():
        return np.where(is_open[:, None], workers, 0)
    rises = np.diff(np.roll(rest, -cut), prepend=0, append=0)
    held = staffing[~is_free]
    np.add.at(rises, firsts[~is_free], -held)
    np.add.at(rises, stops[~is_free] - size, held)
    rises[[0, -1]] += -held.sum(), held.sum()
    # Between these moments nothing changes, so one arc each way stands for all of their slots.
    moments = np.unique(np.concatenate([firsts[is_free], stops[is_free], np.flatnonzero(rises)]))
    nodes, widths = np.arange(len(moments)), np.diff(moments)
    tails = np.concatenate([moments.searchsorted(firsts[is_free]), nodes[1:], nodes[:-1]])
    heads = np.concatenate([moments.searchsorted(stops[is_free]), nodes[:-1], nodes[1:]])
    each = np.repeat(charges[is_open], is_free.sum(axis=1))
    costs = np.concatenate([each, week.over_cost * widths, week.under_cost * widths])
    costs *= min(16, _PARTS / (1 + abs(costs).max()))
    most = abs(rises).sum() + 1
    limits = np.repeat([most, most * (1 + len(each))], [len(each), 2 * len(widths)])
    flow = SimpleMinCostFlow()
    arcs = flow.add_arcs_with_capacity_and_unit_cost(
        tails, heads, limits, costs.round().astype(int)
    )
    flow.set_nodes_supplies(nodes, rises[moments])
    if flow.solve() == flow.OPTIMAL:
        staffing[is_free] = flow.flows(arcs[: len(each)])
    result = np.zeros_like(workers)
    result[is_open] = staffing
    return result
