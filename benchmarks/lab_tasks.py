"""Laboratory tasks: the methods side by side, full staffing, and fairness over twelve weeks."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ortools.graph.python.max_flow import SimpleMaxFlow

from benchmarks.contest import THREADS, contest, print_contest_head
from benchmarks.report import Figure, at_most, every
from solvers.core import Budget
from solvers.lab_tasks import KIND, Plan, Problem
from solvers.lab_tasks.generator import generate
from solvers.lab_tasks.parts import PRIORITIES, Task
from solvers.lab_tasks.problem import HalfDay

_SECONDS = 5
_LARGE_SECONDS = 10
_BASELINE_SECONDS = 30
_WEEKS = 12


def lab_tasks_figures(seed: int) -> Iterator[Figure]:
    print_contest_head()
    problems = [
        ("100 people", generate(100, seed), _SECONDS),
        ("100 people, a quarter on leave", generate(100, seed + 1, absence=0.25), _SECONDS),
        ("1,000 people", generate(1000, seed), _LARGE_SECONDS),
    ]
    full, ahead, took = [], [], []
    for name, problem, seconds in problems:
        # A little is kept back, so that the whole solve ends within the time.
        entries = ("auto", 0.95 * seconds), ("profiles", seconds), ("cpsat", _BASELINE_SECONDS)
        auto, *others = results = contest(KIND, name, problem, entries, seed)
        full += [fills_the_most(problem, result.solution) for result in results]
        ahead += [auto.score.rank <= other.score.rank for other in others]
        took.append(auto.seconds)
    yield at_most("100 people for a week", max(took[:-1]), _SECONDS, " s", 2)
    yield at_most("1,000 people for a week", took[-1], _LARGE_SECONDS, " s", 2)
    yield every("Plans that fill each priority as a maximum matching does", full)
    yield every("`auto` no worse than `profiles` and `cpsat`", ahead)
    budget = Budget(seconds=_SECONDS, threads=THREADS, seed=seed)
    for method in ("auto", "profiles"):
        problem = generate(100, seed, weeks=0)
        for _ in range(_WEEKS):
            plan = KIND.solve(problem, budget, method=method).solution
            problem = KIND.next_problem(problem, plan)
        what = f"Widest gap between equally available people after {_WEEKS} weeks of `{method}`"
        yield at_most(what, widest_gap(problem), 1, " turn")


def widest_gap(problem: Problem) -> int:
    """In half-days at one disliked task, among its people who work at the same times."""
    alike = defaultdict(list)
    for task in problem.tasks:
        for person in problem.skills[task.task] if task.disliked else ():
            done = problem.records[task.task][person].half_days
            alike[task.task, problem.present[person]].append(done)
    return max(max(done) - min(done) for done in alike.values())


def fills_the_most(problem: Problem, plan: Plan) -> bool:
    """Whether the tasks of each priority and above have as many people as a maximum flow finds."""
    for time in problem.half_days:
        heads = Counter(getattr(row, time.half) for row in plan.assignments if row.day == time.day)
        for level in range(len(PRIORITIES)):
            tasks = [task for task in problem.tasks if task.priority in PRIORITIES[: level + 1]]
            if sum(heads[task.task] for task in tasks) != _most_filled(problem, tasks, time):
                return False
    return True


def _most_filled(problem: Problem, tasks: list[Task], time: HalfDay) -> int:
    flow = SimpleMaxFlow()
    nodes: dict[object, int] = {"source": 0, "sink": 1}

    def arc(tail: object, head: object, capacity: int) -> None:
        ends = [nodes.setdefault(end, len(nodes)) for end in (tail, head)]
        flow.add_arc_with_capacity(*ends, capacity)

    for person, present in problem.present.items():
        arc("source", ("person", person), int(time in present))
    for task in tasks:
        name, needed = task.task, problem.needed[task.task].get(time, 0)
        arc(("team", name), "sink", needed)
        arc(("others", name), ("team", name), max(0, needed - task.supervisors))
        for person in problem.skills[name]:
            arc(
                ("person", person),
                ("team" if person in problem.supervisors[name] else "others", name),
                1,
            )
    flow.solve(0, 1)
    return int(flow.optimal_flow())
