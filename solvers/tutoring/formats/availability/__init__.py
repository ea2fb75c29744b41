"""Who can work when, from the exports of Google Forms, When2meet, Timeful and Doodle."""

from solvers.core.sources import Source
from solvers.core.tables import read_tables
from solvers.tutoring.formats.availability.forms import read_form
from solvers.tutoring.formats.availability.polls import read_poll
from solvers.tutoring.formats.availability.replies import Replies, Reply, Span


def read_replies(source: Source, ticks: str | None = None) -> Replies | None:
    """From the first sheet that is such an export.

    `ticks` says whether a form's ticks mean "free" or "busy". Without either, its question tells.
    """
    ticks_mean_busy = {"free": False, "busy": True}.get(ticks or "")
    for table in read_tables([source]):
        if replies := read_form(table, ticks_mean_busy) or read_poll(table):
            return replies.replace(doubts=[*source.doubts, *replies.doubts])
    return None


__all__ = ["Replies", "Reply", "Span", "read_replies"]
