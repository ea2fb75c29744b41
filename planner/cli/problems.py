"""The commands that work on files: solve, score and example."""

import json
import math
import os
import shutil
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from planner.cli.errors import Command, UnusableInput, one_line_errors

if TYPE_CHECKING:
    from solvers.core import Breach, Kind, Result
    from solvers.core.sources import Source

_FILES = click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path))
_KIND = click.option("--kind", help="The kind of problem, where its content does not tell.")
_JSON = click.option("--json", "as_json", is_flag=True, help="Print the result as one object.")
# Endings that would send the solution to a program that cannot open it.
_NOT_WRITTEN = (".docx", ".html", ".json", ".ods", ".pdf", ".tsv", ".xls", ".xlsm")


@click.command(cls=Command)
@_FILES
@_KIND
@click.option("--method", default="auto", show_default=True, help="The algorithm.")
@click.option(
    "--seconds",
    type=click.FloatRange(0, 1e6, min_open=True),
    default=10,
    show_default=True,
    help="Time for the whole solve.",
)
@click.option("--threads", type=click.IntRange(1, 256), help="[default: one for each core]")
@click.option("--seed", type=click.IntRange(0, 2**31 - 1), default=0, help="Varies the search.")
@click.option(
    "--repair",
    metavar="SOLUTION",
    type=click.Path(path_type=Path),
    help="Mend this solution with few changes.",
)
@click.option(
    "--change-cost",
    type=click.IntRange(0, 100_000),
    help="What a repair is charged for each changed cell.  [default: the kind's own]",
)
@click.option("--from", "since", metavar="DAY", help="A repair's first day: a date, or from 0.")
@click.option("--out", type=click.Path(), help="Write the solution to this file or folder.")
@_JSON
def solve(
    *,
    files: tuple[Path, ...],
    kind: str | None,
    method: str,
    seconds: float,
    threads: int | None,
    seed: int,
    repair: Path | None,
    change_cost: int | None,
    since: str | None,
    out: str | None,
    as_json: bool,
) -> None:
    """Solve a problem. Ctrl-C keeps the best solution so far."""
    from solvers.core.budget import Budget, available_threads
    from solvers.core.sources import open_sources

    if math.isnan(seconds):
        raise UnusableInput("Invalid value for '--seconds': nan is not a number.")
    terms = {"change_cost": change_cost, "first_day": since}
    terms = {name: given for name, given in terms.items() if given is not None}
    if terms and not repair:
        raise UnusableInput("--change-cost and --from go with --repair.")
    with one_line_errors():
        sources = open_sources(files)
        chosen, problem = _read(sources, kind)
        chosen.check_method(method)
        if repair:
            chosen.check_errand("repair")
            broken = open_sources([repair])
            current, sources = chosen.read_for_repair(problem, broken), [*sources, *broken]
        target = None if out is None else _prepare(out, chosen)
        _voice_doubts(sources)
        _warm_up(chosen, method)
        with _interrupt() as interrupted:
            budget = Budget(
                seconds=seconds,
                threads=threads or available_threads(),
                seed=seed,
                should_stop=interrupted.is_set,
                on_better=_report_progress,
            )
            if repair:
                result = chosen.carry_out("repair", problem, current, terms, budget, method=method)
            else:
                result = chosen.solve(problem, budget, method=method)
            if target:
                _write(chosen, problem, result.solution, target)
    if not as_json:
        _list_breaches(breach for breach in result.score.breaches if breach.hard)
        for note in result.notes:
            click.echo(note)
        _list_details(result)
        is_open = result.status == "feasible" and result.bound
        bound = f"; none can be better than {result.bound}" if is_open else ""
        click.echo(f"{result.status.capitalize()}: {_headlines(result)}{bound}")
    _finish(chosen, result, as_json=as_json)


@click.command(cls=Command)
@_FILES
@_KIND
@click.option("--solution", required=True, type=click.Path(path_type=Path), help="File or folder.")
@_JSON
def score(*, files: tuple[Path, ...], kind: str | None, solution: Path, as_json: bool) -> None:
    """Score a solution, and list what it breaks."""
    from solvers.core import Result
    from solvers.core.sources import open_sources

    with one_line_errors():
        sources, solution_sources = open_sources(files), open_sources([solution])
        chosen, problem = _read(sources, kind)
        found = chosen.read_solution(problem, solution_sources)
    _voice_doubts([*sources, *solution_sources])
    started = time.monotonic()
    scored = chosen.score(problem, found)
    seconds = time.monotonic() - started
    result = Result(found, scored, scored.status, None, "score", seconds)
    if not as_json:
        _list_breaches(sorted(scored.breaches, key=lambda breach: not breach.hard))
        _list_details(result)
        click.echo(_headlines(result))
    _finish(chosen, result, as_json=as_json)


@click.command(cls=Command)
@click.argument("kind")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def example(kind: str, folder: Path) -> None:
    """Write the example tables of a KIND, such as ward, into DIR."""
    from solvers.registry import kind_named

    with one_line_errors():
        tables = sorted(kind_named(kind).example.glob("*.csv"))
        for table in tables:
            target = folder / table.name
            if target.exists() and target.read_bytes() != table.read_bytes():
                raise UnusableInput(f"{target}: already exists; choose an empty folder")
        folder.mkdir(parents=True, exist_ok=True)
        for table in tables:
            shutil.copyfile(table, folder / table.name)
    click.echo(f"Wrote {len(tables)} tables. Try: shiftwright solve {folder} --out solution.csv")


def _read(sources: list["Source"], kind: str | None) -> tuple["Kind[Any, Any]", Any]:
    from solvers.registry import kind_named, recognise

    chosen = kind_named(kind) if kind else recognise(sources)
    return chosen, chosen.read(sources)


def _voice_doubts(sources: list["Source"]) -> None:
    for source in sources:
        for doubt in source.doubts:
            click.echo(f"Note: {source.name} {doubt}", err=True)


def _prepare(out: str, kind: "Kind[Any, Any]") -> Path:
    """Find out now, not after the solve, whether the solution can be written there."""
    path = Path(out)
    if not out.strip():
        raise UnusableInput("--out needs the name of a file or a folder")
    if path.suffix.lower() in _NOT_WRITTEN:
        raise UnusableInput(f"{path}: {path.suffix} files are not written; use .csv or .xlsx")
    if not path.parent.is_dir():
        raise UnusableInput(f"{path.parent}: there is no such folder")
    if out.endswith(("/", os.sep)) or not (path.suffix or path.exists()):
        path.mkdir(exist_ok=True)
    if path.is_file() and _holds_a_problem(path, kind):
        raise UnusableInput(f"{path}: this holds a problem, which the solution would overwrite")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise UnusableInput(f"{path}: there is no permission to write here")
    if not path.exists():
        path.touch()
        path.unlink()
    return path


def _holds_a_problem(path: Path, kind: "Kind[Any, Any]") -> bool:
    from solvers.core import InputError
    from solvers.core.sources import open_sources
    from solvers.core.tables import read_tables

    try:
        sources = open_sources([path])
        names = {table.name for table in read_tables(sources)}
        return not names.isdisjoint(kind.tables) or kind.recognises(sources)
    except InputError:
        return False


def _write(kind: "Kind[Any, Any]", problem: Any, solution: Any, target: Path) -> None:
    try:
        kind.write_solution(problem, solution, target)
    except OSError as error:
        spare = Path(tempfile.mkdtemp(prefix="shiftwright-"))
        kind.write_solution(problem, solution, spare)
        cause = f"{error.strerror}; the solution is in {spare} instead"
        raise UnusableInput(f"{error.filename or target}: {cause}") from error


def _warm_up(kind: "Kind[Any, Any]", method: str) -> None:
    notice = threading.Timer(3, click.echo, ["Compiling the solver, once."], {"err": True})
    notice.start()
    try:
        kind.warm_up(method)
    finally:
        notice.cancel()


@contextmanager
def _interrupt() -> Iterator[threading.Event]:
    interrupted = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    try:
        yield interrupted
    finally:
        signal.signal(signal.SIGINT, previous)


def _headlines(result: "Result[Any]") -> str:
    return ", ".join(f"{line.figure} {line.label}" for line in result.score.headlines)


def _list_details(result: "Result[Any]") -> None:
    for line in result.score.details:
        click.echo(f"{line.figure:>6}  {line.label}")


def _list_breaches(breaches: Iterable["Breach"]) -> None:
    for breach in breaches:
        click.echo(f"{'Must' if breach.hard else breach.cost:>6}  {breach.sentence}")


def _report_progress(result: "Result[Any]") -> None:
    click.echo(f"{result.seconds:6.1f} s  {_headlines(result)}", err=True)


def _finish(kind: "Kind[Any, Any]", result: "Result[Any]", *, as_json: bool) -> None:
    if as_json:
        summary = {
            "kind": kind.name,
            "method": result.method,
            "status": result.status,
            "hard": result.score.hard,
            "objective": result.score.objective,
            "bound": result.bound,
            "seconds": round(result.seconds, 3),
        }
        click.echo(json.dumps(summary))
    sys.exit(1 if result.score.hard else 0)
