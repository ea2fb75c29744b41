"""What can be said of a school's tables without a search."""

from collections.abc import Iterator

from solvers.core.grouping import gathered
from solvers.core.tabled import Finding
from solvers.core.wording import counted, listed
from solvers.school.problem import Party, Problem


def check(problem: Problem) -> Iterator[Finding]:
    asked = {(duty.subject, duty.length, duty.fixed_at): duty for duty in problem.duties}
    for (subject, length, fixed_at), duty in asked.items():
        if not problem.starts(duty):
            when = f"in {fixed_at}" if fixed_at else "at any time"
            sentence = (
                f"A lesson of {counted(length, 'period')} in {subject} cannot begin {when}, given "
                f"the breaks and what is closed to {listed(party.name for party in duty.parties)}."
            )
            yield Finding(sentence, (subject.at("fixed_at" if fixed_at else "periods"),))
    for party in problem.parties:
        yield from _of_party(problem, party)
    if all(row.rooms is not None for row in problem.periods):
        needed = sum(duty.length for duty in problem.duties if not duty.subject.room)
        if needed > (offered := sum(row.rooms or 0 for row in problem.periods)):
            sentence = f"Lessons need a room in {needed} periods, and the rooms offer {offered}."
            yield Finding(sentence, tuple(row.at("rooms") for row in problem.periods))


def _of_party(problem: Problem, party: Party) -> Iterator[Finding]:
    duties = [problem.duties[number] for number in party.lessons]
    needed, free = sum(duty.length for duty in duties), len(problem.week) - len(party.closed)
    if needed > free:
        sentence = f"{party.name} has {counted(needed, 'period')} of lessons, and {free} open."
        subjects = dict.fromkeys(duty.subject.at("periods") for duty in duties)
        yield Finding(sentence, (party.row.at(), *subjects))
    fixed = ((n, d.subject) for d in duties if d.fixed_at for n in problem.span(d, d.fixed_at))
    for period, held in gathered(fixed).items():
        if len(held) > 1:
            name = problem.week.names[period]
            sentence = f"{party.name} has {listed(map(str, held))} fixed in {name}."
            yield Finding(sentence, tuple(subject.at("fixed_at") for subject in held))
