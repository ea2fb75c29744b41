"""The figures on a run's progress card."""

from math import log1p
from typing import Any

from django import template

from planner.runs.models import Run
from planner.runs.progress import Progress
from planner.runs.upkeep import worker_is_alive

register = template.Library()

_WIDTH, _HEIGHT = 200, 40


@register.inclusion_tag("runs/figures.html")
def run_figures(run: Run) -> dict[str, Any]:
    progress = Progress.model_validate(run.progress)
    # What an explanation has found so far is words. The score of its roster would mislead.
    explains = run.purpose == Run.Purpose.EXPLAIN
    return {
        "sentence": _sentence(run, progress),
        "elapsed": int(min(progress.elapsed, run.seconds)),
        "seconds": f"{run.seconds:g}",
        "progress": progress,
        "headlines": () if explains else progress.headlines,
        "findings": progress.notes if explains else (),
        "chart": "" if explains else chart_path(progress, run.seconds),
    }


def chart_path(progress: Progress, seconds: float) -> str:
    """The score as steps over time. The scale is logarithmic, or late gains would not show."""
    if not progress.points:
        return ""
    lowest = min(score for _, score in progress.points)
    span = log1p(max(score for _, score in progress.points) - lowest)

    def across(elapsed: float) -> str:
        return f"{_WIDTH * min(elapsed / seconds, 1):.1f}"

    def down(score: int) -> str:
        return f"{_HEIGHT * (1 - log1p(score - lowest) / span if span else 0.5):.1f}"

    steps = "".join(f"H{across(at)}V{down(score)}" for at, score in progress.points[1:])
    return f"M0 {down(progress.points[0][1])}{steps}H{across(progress.elapsed)}"


def _sentence(run: Run, progress: Progress) -> str:
    if run.stop_requested:
        return "Stopping, and keeping the best so far."
    if not worker_is_alive():
        return (
            "Waiting for a worker, as none is running. If this lasts, tell whoever runs the server."
        )
    if run.state == Run.State.QUEUED:
        if progress.points:
            return "Paused, and will carry on from the best so far when a worker is free."
        return "Waiting for a free worker. Teams take turns."
    if progress.preparing:
        return "Getting ready. The first time, compiling the solver can take a minute."
    if run.attempts > 1:
        return "Solving was cut off, and has carried on from the best so far."
    return "You can leave this page and come back."
