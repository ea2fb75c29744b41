"""What every kind of problem shares."""

from solvers.core.budget import Budget
from solvers.core.errors import InputError
from solvers.core.kind import Kind
from solvers.core.result import Breach, Headline, Result, Score, Status

__all__ = ["Breach", "Budget", "Headline", "InputError", "Kind", "Result", "Score", "Status"]
