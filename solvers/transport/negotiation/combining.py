"""The centre's search for one offer from each ward."""

import numpy as np
from ortools.sat.python import cp_model

from solvers.transport.negotiation.ledger import Choice, Ledger

Sum = cp_model.LinearExpr
# In CP-SAT's own measure of work, so that the same offers always give the same answer.
_EFFORT = 0.05


def combine(ledger: Ledger) -> Choice:
    """The fewest nurses without a seat, and then the least cost."""
    model = cp_model.CpModel()
    picks: dict[tuple[str, int], cp_model.IntVar] = {}
    for ward, offers in ledger.offers.items():
        fewest = min(offer.broken for offer in offers.values())
        own = {(ward, n): model.new_bool_var("") for n in offers if offers[n].broken == fewest}
        model.add_exactly_one(own.values())
        picks |= own
    for (ward, number), pick in picks.items():
        model.add_hint(pick, ledger.best[ward] == number)
    offered, chosen = [ledger.offers[ward][number] for ward, number in picks], [*picks.values()]
    heads = np.array([offer.heads for offer in offered], np.int64).reshape(len(offered), -1)
    excesses = []
    for counts, seats in zip(heads.T.tolist(), ledger.seats, strict=True):
        if (most := max(counts) * len(ledger.offers) - seats) > 0:
            excesses.append(excess := model.new_int_var(0, most, ""))
            model.add(Sum.weighted_sum(chosen, counts) <= seats + excess)
    costs = [offer.cost for offer in offered]
    model.minimize(Sum.weighted_sum(chosen, costs) + (sum(costs) + 1) * Sum.sum(excesses))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_deterministic_time = _EFFORT
    solver.parameters.catch_sigint_signal = False
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return ledger.best
    return {ward: number for (ward, number), pick in picks.items() if solver.value(pick)}
