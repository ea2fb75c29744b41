"""Six real wards that negotiate on a served planner, while a worker is killed."""

import re
import time
from collections.abc import Iterator

import click

from benchmarks.hospital import hospital
from benchmarks.report import Figure, at_most
from solvers import transport
from solvers.core import Budget
from solvers.transport.generator import generate
from tests.accounts import PASSWORD
from tests.servers import wait_until

_SECONDS = 60


def linked_ward_figures(seed: int) -> Iterator[Figure]:
    budget = Budget(seconds=_SECONDS, threads=2, seed=seed)
    joint = transport.KIND.solve(generate(seed=seed), budget, method="joint").score
    click.echo(f"`joint`: {joint.hard} Musts broken, cost {joint.objective}.")
    for what, is_killed in (("Linked wards", False), ("With a worker killed", True)):
        short, cost = _negotiate(seed, is_killed=is_killed)
        yield at_most(f"{what}: seats short", short, 0, "")
        yield at_most(f"{what}: cost above `joint`", 100 * (cost / joint.objective - 1), 5, "%", 1)


def _negotiate(seed: int, *, is_killed: bool) -> tuple[int, int]:
    with hospital(SHIFTWRIGHT_THREADS="1", SHIFTWRIGHT_STALE_SECONDS="5") as served:
        address = served.call(stock, seed)
        planner, workers = served.planner(0), [served.site.worker() for _ in range(2)]
        wait_until(lambda: served.count("runs_worker") == len(workers))
        began = time.monotonic()
        planner.post(f"{address}negotiate/", seconds=_SECONDS, protocol="auto", seed=seed)
        if is_killed:
            time.sleep(_SECONDS / 3)
            workers[0].kill()
            served.site.worker()
        while served.count("links_party WHERE state IN ('talking', 'agreed')"):
            time.sleep(1)
        words = planner.get(address).words.replace(f" s of {_SECONDS}", " ")
        rounds, short, cost = (
            int(re.findall(rf"(\d+) {label}", words)[0]) for label in ("round", "seat", "penalty")
        )
        click.echo(f"{rounds} rounds, cost {cost}, {time.monotonic() - began:.0f} s in all.")
        return short, cost


def stock(seed: int) -> str:
    """Gives the address of the board's page of linked wards."""
    from planner.teams.models import User
    from tests.planner.links.linked import link_wards

    owner = User.objects.create_user("0@example.org", "Planner", PASSWORD)
    plan, _ = link_wards(generate(seed=seed), owner)
    return f"{plan.get_absolute_url()}wards/"
