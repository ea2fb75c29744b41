"""What is said of a problem before it is solved, and of a solution after."""

from typing import NamedTuple

from solvers.core.result import Breach
from solvers.core.tabled.rows import Place


class Finding(NamedTuple):
    """Something amiss in a problem, with the rows of its tables that cause it."""

    sentence: str
    places: tuple[Place, ...] = ()
    # Whether this proves that every solution breaks a Must. Otherwise it is a warning.
    is_impossible: bool = True


def must(rule: str, who: str, sentence: str, *places: Place, amount: int = 1) -> Breach:
    """The places are the cells of the solution that show it."""
    return Breach(rule, who, (), amount, 0, True, sentence, places=places)


def gap(rule: str, who: str, sentence: str, *places: Place, amount: int = 1) -> Breach:
    """A Must that yields: something is left undone rather than done against the other Musts."""
    return Breach(rule, who, (), amount, 0, True, sentence, yields=True, places=places)


def wish(rule: str, who: str, sentence: str, *places: Place, cost: int, amount: int = 1) -> Breach:
    return Breach(rule, who, (), amount, cost, False, sentence, places=places)
