"""Taking turns to change a term, and logging the change."""

from django.utils.text import Truncator

from planner.centres.models import Term
from planner.teams.models import Change, User
from solvers.core import InputError


def locked(term: Term) -> Term:
    """The term as it is now. Others who change it or its tutors wait until the transaction ends."""
    if fresh := Term.objects.select_for_update(no_key=True).filter(pk=term.pk).first():
        return fresh
    raise InputError("This term has been deleted")


def log_change(term: Term, author: User | None, place: str, summary: str) -> None:
    """List a change under History. `place` is the page that it belongs to, such as "tutors"."""
    Change.objects.create(
        unit_id=term.centre_id,
        author=author,
        subject=f"{term.subject}:{place}",
        summary=Truncator(summary).chars(200),
    )
