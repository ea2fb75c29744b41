"""Prints each measured figure beside its target, as Markdown tables."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path

import click

from benchmarks import curtois
from benchmarks.bad_files import measure_refusals
from benchmarks.board_pages import board_page_figures
from benchmarks.cases import cases_figures, large_court_figures
from benchmarks.conflicts import conflict_figures
from benchmarks.consistency import consistency_figures
from benchmarks.cover_options import cover_option_figures
from benchmarks.curriculum import curriculum_figures, curriculum_method_figures
from benchmarks.curtois import BEST_KNOWN
from benchmarks.enrolment import enrolment_figures
from benchmarks.generated_wards import generated_ward_figures
from benchmarks.ikegami import ikegami_figures
from benchmarks.inrc import inrc_figures
from benchmarks.kills import kill_figures
from benchmarks.lab_tasks import lab_tasks_figures
from benchmarks.league import itc_2021_figures, season_figures, travel_figures
from benchmarks.lectures import itc_2019_figures, term_figures
from benchmarks.limits import limit_figures
from benchmarks.linked_wards import linked_ward_figures
from benchmarks.load import load_figures
from benchmarks.long_periods import long_period_figures
from benchmarks.on_call import on_call_figures
from benchmarks.pages import measure_pages
from benchmarks.repairs import repair_figures
from benchmarks.report import Figure, at_most, every, print_head, print_row
from benchmarks.round_robins import round_robin_figures
from benchmarks.school import school_figures
from benchmarks.sectioning import academy_figures, lab_group_figures, matching_figures
from benchmarks.shift_design import shift_design_figures
from benchmarks.short_periods import short_period_figures
from benchmarks.starting import start_figures
from benchmarks.transport import transport_figures
from benchmarks.tutoring import tutoring_figures
from benchmarks.year import year_figures
from solvers import ward

_PARTS = (
    *("files", "pages", "solver", "long", "inrc", "generated"),
    *("explaining", "repairs", "year", "ikegami", "tutoring"),
    *("load", "kills", "limits"),
    *("shift_design", "lab_tasks", "on_call", "transport", "linked"),
    *("academy", "lab_groups", "matching", "boards"),
    *("curriculum", "neighbourhoods", "enrolment", "lectures", "purdue", "school"),
    *("travel", "itc2021", "round_robins", "season", "cases", "large_courts"),
    *("cover_options", "start"),
)


@click.command(context_settings={"show_default": True})
@click.argument("parts", nargs=-1, type=click.Choice(_PARTS))
@click.option(
    "--data",
    envvar="SHIFTWRIGHT_DATA",
    required=True,
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="The folder that holds data and examples.",
)
@click.option("--instance", "numbers", multiple=True, type=click.Choice(list(BEST_KNOWN)))
@click.option("--method", default="auto", type=click.Choice(list(ward.KIND.methods)))
@click.option("--seed", default=0)
@click.option("--plain/--no-plain", default=True, help="Also run the plain CP-SAT model.")
@click.option("--plot", type=click.Path(path_type=Path), help="Draw cost against time here.")
def main(
    parts: tuple[str, ...],
    data: Path,
    numbers: tuple[int, ...],
    method: str,
    seed: int,
    plain: bool,
    plot: Path | None,
) -> None:
    """Measure the named parts, or all of them. Exits with 1 if a target is missed."""
    measures: dict[str, Callable[[], Iterable[Figure]]] = {
        "files": lambda: _file_figures(data),
        "pages": lambda: _page_figures(data),
        "solver": lambda: short_period_figures(data, numbers, method, seed, plot, plain=plain),
        "long": lambda: long_period_figures(data, seed),
        "inrc": lambda: inrc_figures(data, seed),
        "generated": lambda: generated_ward_figures(seed, with_plain=plain),
        "explaining": lambda: chain(consistency_figures(data), conflict_figures(data)),
        "repairs": lambda: repair_figures(data, seed, with_plain=plain),
        "year": lambda: year_figures(seed),
        "ikegami": lambda: ikegami_figures(data, seed),
        "tutoring": lambda: tutoring_figures(data, seed),
        "load": lambda: load_figures(seed),
        "kills": lambda: kill_figures(seed),
        "limits": limit_figures,
        "shift_design": lambda: shift_design_figures(data, seed),
        "lab_tasks": lambda: lab_tasks_figures(seed),
        "on_call": lambda: on_call_figures(seed),
        "transport": lambda: transport_figures(seed),
        "linked": lambda: linked_ward_figures(seed),
        "academy": lambda: academy_figures(seed),
        "lab_groups": lambda: lab_group_figures(seed),
        "matching": lambda: matching_figures(seed),
        "boards": lambda: board_page_figures(seed),
        "curriculum": lambda: curriculum_figures(data, seed),
        "neighbourhoods": lambda: curriculum_method_figures(data, seed),
        "enrolment": lambda: enrolment_figures(data, seed),
        "lectures": lambda: itc_2019_figures(data, seed),
        "purdue": lambda: term_figures(seed),
        "school": lambda: school_figures(data, seed),
        "travel": lambda: travel_figures(data, seed),
        "itc2021": lambda: itc_2021_figures(data, seed),
        "round_robins": lambda: round_robin_figures(seed),
        "season": lambda: season_figures(seed),
        "cases": lambda: cases_figures(seed),
        "large_courts": lambda: large_court_figures(seed),
        "cover_options": lambda: cover_option_figures(seed),
        "start": start_figures,
    }
    figures = [figure for part in parts or _PARTS for figure in measures[part]()]
    print_head("What", "Measured", "Target", "Met")
    for *cells, is_met in figures:
        print_row(*cells, "yes" if is_met else "NO")
    raise SystemExit(not all(figure.is_met for figure in figures))


def _file_figures(data: Path) -> Iterator[Figure]:
    published = list(curtois.check_published(data).values())
    yield every("Published rosters at their stated cost, with no hard breach", published)
    refusals = measure_refusals(data)
    for refusal in refusals:
        click.echo("\n".join(refusal.lines))
    what = "Faulty files: exit 2, one line, the same on the page, nothing stored"
    yield every(what, [refusal.is_clean for refusal in refusals])


def _page_figures(data: Path) -> Iterator[Figure]:
    pages = measure_pages(data)
    yield at_most("First valid roster, 120 nurses", pages.first_valid_seconds, 2, " s", 2)
    yield at_most("The worker's peak memory", pages.worker_peak_megabytes, 1000, " MB")
    yield at_most("Roster page, 120 nurses", 1000 * pages.page_seconds, 500, " ms")
    yield at_most("Cell edit, 120 nurses", 1000 * pages.edit_seconds, 150, " ms")
    for what, queries in (("the page", pages.page_queries), ("an edit", pages.edit_queries)):
        sizes, counts = (" and ".join(map(str, each)) for each in (queries, queries.values()))
        is_met = len(set(queries.values())) == 1
        yield Figure(f"Queries for {what}, {sizes} nurses", counts, "equal", is_met)


if __name__ == "__main__":
    main()
