"""One solve in progress: its clock, its best solution and what has been proven."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Generic

from solvers.core.budget import Budget
from solvers.core.result import Result, Score, Solution, Status


class Search(Generic[Solution]):
    """Methods offer solutions here, so that each is scored again before anyone sees it."""

    def __init__(
        self,
        budget: Budget,
        method: str,
        score: Callable[[Solution], Score],
        *,
        maximises: bool = False,
    ) -> None:
        self.notes: list[str] = []
        self.account: dict[str, Any] = {}
        self._alternatives: list[Result[Solution]] = []
        self.threads = budget.threads
        self.seed = budget.seed
        self._budget = budget
        self._method = method
        self._score = score
        self._tighter = min if maximises else max
        self._started = time.monotonic()
        self._lock = threading.Lock()
        self._best: tuple[Solution, Score] | None = None
        self._scoring_seconds = 0.0
        self._bound: int | None = None
        self._infeasible = False
        self._proven_best = False
        self._finished = False

    @property
    def watched(self) -> bool:
        """Whether anyone wants to hear of solutions before the end."""
        return self._budget.on_better is not None

    @property
    def seeds(self) -> range:
        """One for each thread. No other seed of a solve has any of them."""
        return range(self.seed * 1000, self.seed * 1000 + self.threads)

    @property
    def best(self) -> tuple[Solution, Score] | None:
        return self._best

    @property
    def bound(self) -> int | None:
        return self._bound

    def elapsed(self) -> float:
        return time.monotonic() - self._started

    def remaining(self) -> float:
        """Seconds left to search, keeping back what the last scoring will take."""
        return self._budget.seconds - self.elapsed() - 2 * self._scoring_seconds

    def over(self) -> bool:
        should_stop = self._budget.should_stop
        if self._finished or self._status() == "optimal" or self.remaining() <= 0:
            return True
        return should_stop is not None and should_stop()

    def offer(self, solution: Solution) -> None:
        with self._lock:
            before = self.elapsed()
            score = self._score(solution)
            self._scoring_seconds = self.elapsed() - before
            if self._best is None or score.rank < self._best[1].rank:
                self._best = (solution, score)
                if self._budget.on_better:
                    self._budget.on_better(self.result())

    def offer_alternative(self, solution: Solution) -> None:
        """A runner-up that is worth a look. Offer the best of them first."""
        score = self._score(solution)
        result = Result(solution, score, score.status, None, self._method, self.elapsed())
        self._alternatives.append(result)

    def prove_bound(self, bound: int) -> None:
        """Record that no solution without hard breaches has a better objective."""
        with self._lock:
            self._bound = bound if self._bound is None else self._tighter(bound, self._bound)

    def prove_infeasible(self) -> None:
        """Record that every solution has a hard breach."""
        self._infeasible = True

    def prove_best(self) -> None:
        """Record that nothing outranks the best solution, where a bound cannot say so."""
        self._proven_best = True

    def finish(self) -> None:
        """End the search on every thread."""
        self._finished = True

    def in_parallel(self, *jobs: Callable[[], None]) -> None:
        """Run each job on a thread of its own. A failure or an interrupt ends them all."""

        def run(job: Callable[[], None]) -> None:
            try:
                job()
            except BaseException:
                self.finish()
                raise

        with ThreadPoolExecutor(len(jobs)) as pool:
            for future in [pool.submit(run, job) for job in jobs]:
                run(future.result)

    def result(self) -> Result[Solution]:
        if self._best is None:
            raise RuntimeError(f"The method {self._method} offered no solution.")
        bound = None if self._infeasible else self._bound
        solution, score = self._best
        said = tuple(self.notes), tuple(self._alternatives), dict(self.account)
        return Result(solution, score, self._status(), bound, self._method, self.elapsed(), *said)

    def _status(self) -> Status:
        if self._infeasible:
            return "infeasible"
        if self._best is None or any(self._best[1].rank[:2]):
            return "unknown"
        is_best = self._proven_best or self._best[1].objective == self._bound
        return "optimal" if is_best else "feasible"
