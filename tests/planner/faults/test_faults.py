import json
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from tests.servers import mail_server, wait_until
from tests.visitor import OpenGrid, at_once, was_saved


def elapsed(hospital, run):
    [(progress,)] = hospital.site.query(
        f"SELECT CAST(progress AS text) FROM runs_run WHERE id = {run}"
    )
    return json.loads(progress)["elapsed"]


def test_two_approvals_of_one_swap_while_the_mail_server_is_down(hospital):
    path, versions = "/wards/1/approvals/swap/2/", hospital.count("wards_version")
    pages = at_once(
        partial(hospital.olive.post, path, approve=""),
        partial(hospital.pavel.post, path, approve=""),
    )
    first, second = sorted((page.words for page in pages), key=lambda words: "already" in words)
    assert "Approved, and published" in first
    assert "Not reached (the mail server could not be reached): Ben and Dev" in first
    assert "already been decided" in second
    assert hospital.count("wards_version") == versions + 1

    with mail_server(hospital.mail_port) as mailbox:
        for _ in range(2):
            hospital.olive.post(f"{hospital.first}publish/", again="")
    told = [each["To"] for each in mailbox.letters if "changed" in each["Subject"]]
    assert sorted(told) == ["Ben <ben@example.org>", "Dev <dev@example.org>"]


def test_two_accepts_of_one_proposal(hospital):
    run = hospital.solve(hospital.second)
    hospital.wait_for_best(run)
    hospital.stop(run)
    page, changes = hospital.olive.get(f"{hospital.second}roster/"), hospital.count("teams_change")
    accept = {name: page.field(name) for name in ("proposal", "revision")} | {"accept": ""}
    path = f"{hospital.second}proposal/"
    pages = at_once(
        *(partial(each.post, path, **accept) for each in (hospital.olive, hospital.pavel))
    )
    assert sorted("already been accepted" in page.words for page in pages) == [False, True]
    assert hospital.count("teams_change") == changes + 1


def test_two_planners_edit_one_row_at_once(hospital):
    path = f"{hospital.second}requests/"
    grids = [OpenGrid(each, path) for each in (hospital.olive, hospital.pavel)]
    shared, *own = grids[0].editable[-7:-4]
    sent = [
        partial(grid.send, [grid.edit(*shared, text=text), grid.edit(*cell, text=text)])
        for grid, cell, text in zip(grids, own, "EN", strict=True)
    ]
    clashes = [json.loads(page.text)["clashes"] for page in at_once(*sent)]
    assert sorted(clashes) == [[], [list(shared)]]
    after = OpenGrid(hospital.olive, path)
    assert [after.text(*cell) for cell in (shared, *own)] == ["EN"[clashes.index([])], "E", "N"]


def test_the_web_server_is_killed_among_edits(hospital):
    grid = OpenGrid(hospital.olive, f"{hospital.first}requests/")
    empty = [cell for cell in grid.editable if not grid.text(*cell)]
    changes, saved = hospital.count("teams_change"), []

    def edit_until_cut_off():
        for cell in empty:
            if not was_saved(grid.send(edits := [grid.edit(*cell, text="N")])):
                return edits
            saved.append(cell)
            if len(saved) == 3:
                pool.submit(hospital.server.kill)
        return None

    with ThreadPoolExecutor(1) as pool:
        unanswered = edit_until_cut_off()
    hospital.serve()
    after = OpenGrid(hospital.olive, grid.path)
    assert {after.text(*cell) for cell in saved} == {"N"}
    # The browser sends it again, not knowing whether it arrived.
    assert all(was_saved(grid.send(unanswered)) for _ in range(2))
    assert hospital.count("teams_change") == changes + len(saved) + 1


def test_a_solve_outlives_a_killed_worker_and_a_closed_one(hospital):
    run = hospital.solve(hospital.second)
    hospital.wait_for_best(run)
    hospital.worker.kill()
    spent = elapsed(hospital, run)
    wait_until(lambda: "none is running" in hospital.progress(run))
    assert hospital.server.get("/healthz")[0] == 503

    hospital.worker = hospital.site.worker()
    wait_until(lambda: "has carried on from the best" in hospital.progress(run))
    assert elapsed(hospital, run) >= spent

    assert hospital.worker.stop() == 0
    assert "Traceback" not in hospital.worker.output
    hospital.wait_for(run, "state = 'queued' AND attempts = 1")
    hospital.worker = hospital.site.worker()
    assert hospital.stop(run) == 1


def test_a_task_is_delivered_again_and_again(hospital):
    run = hospital.solve(hospital.second)
    hospital.wait_for_best(run)
    hospital.site.execute(
        "from planner.runs.tasks import take_runs\n"
        "for _ in range(5): take_runs.apply_async(task_id='the same')"
    )
    assert hospital.stop(run) == 1
    hospital.wait_for(run, "attempts = 1")


def test_a_negotiation_outlives_a_killed_worker(hospital):
    address = hospital.site.execute(
        "from planner.teams.models import User\n"
        "from tests.planner.links.linked import link_wards\n"
        "from tests.solvers.transport.small import one_seat\n"
        "plan, _ = link_wards(one_seat(), User.objects.get(name='Olive Owner'))\n"
        "print(plan.get_absolute_url() + 'wards/', end='')"
    )
    hospital.olive.post(f"{address}negotiate/", seconds=600, protocol="auto")
    wait_until(lambda: "3 seats short" in hospital.olive.get(address).words)
    hospital.worker.kill()
    assert hospital.count("links_negotiation WHERE ending = ''") == 1

    hospital.worker = hospital.site.worker()
    wait_until(lambda: hospital.olive.get(address).words.count("Deciding") == 2)
    assert "0 seats short" in hospital.olive.get(address).words


def restart_redis_with_runs_queued(hospital):
    under_way = hospital.solve(hospital.second)
    hospital.wait_for_best(under_way)
    before = hospital.solve(hospital.first)
    hospital.redis.crash()
    assert hospital.stop(under_way) == 1
    hospital.wait_for_best(before)
    assert hospital.stop(before) == 1

    during = hospital.solve(hospital.second)
    assert "Waiting for a free worker" in hospital.progress(during)
    hospital.redis.start()
    hospital.wait_for_best(during)
    return during


def test_redis_and_then_postgresql_crash(hospital):
    if not hospital.redis:
        pytest.skip("One machine has neither.")
    run = restart_redis_with_runs_queued(hospital)
    grid = OpenGrid(hospital.olive, f"{hospital.second}requests/")
    first, second = grid.editable[-2:]
    assert was_saved(grid.send([grid.edit(*first, text="E")]))

    hospital.postgresql.crash()
    refused = grid.send(edits := [grid.edit(*second, text="N")])
    page = hospital.olive.get(grid.path)
    for answer in (refused, page):
        assert (answer.status, "The database does not answer" in answer.text) == (503, True)
    assert hospital.server.get("/healthz/web")[0] == 503

    hospital.postgresql.start()
    assert was_saved(grid.send(edits))
    after = OpenGrid(hospital.pavel, grid.path)
    assert (after.text(*first), after.text(*second)) == ("E", "N")
    assert hospital.stop(run) == 1
