"""Small pieces of English for sentences about schedules."""

from collections.abc import Iterable
from datetime import date
from difflib import get_close_matches

_LEAST_LIKENESS = 0.7


def counted(amount: float, noun: str) -> str:
    return f"{number(amount)} {noun}{'' if amount == 1 else 's'}"


def number(amount: float) -> str:
    if isinstance(amount, int):
        return str(amount)
    return f"{amount:.2f}".rstrip("0").rstrip(".")


def hours(minutes: int) -> str:
    """Quarters are decimals. Anything else is spelled out, as 8.15 h reads like a quarter past."""
    if minutes % 15 == 0:
        return f"{number(minutes / 60)} h"
    whole, rest = divmod(abs(minutes), 60)
    return "-" * (minutes < 0) + (f"{whole} h " if whole else "") + f"{rest} min"


def listed(words: Iterable[str], joiner: str = "and") -> str:
    *others, last = words
    return f"{', '.join(others)} {joiner} {last}" if others else last


def some_of(words: Iterable[str], most: int = 6) -> str:
    """A list that ends in "3 others" where it would be longer than `most`."""
    every = list(words)
    if len(every) > most:
        every[most - 1 :] = [f"{len(every) - most + 1} others"]
    return listed(every)


def did_you_mean(text: str, names: Iterable[str]) -> str:
    """To follow a cause, if a name is close. In brackets, as a full stop may come after it."""
    spelt = {name.casefold(): name for name in sorted(names)}
    close = get_close_matches(text.casefold(), spelt, 1, _LEAST_LIKENESS)
    return f" (did you mean '{spelt[close[0]]}'?)" if close else ""


def between(least: float | None, most: float | None) -> str:
    if most is None:
        return f"at least {number(least or 0)}"
    if not least:
        return f"at most {number(most)}"
    return f"exactly {number(most)}" if least == most else f"{number(least)} to {number(most)}"


def short_date(day: date) -> str:
    return f"{day:%a} {day.day} {day:%B}"


def long_date(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


def date_range(first: date, last: date) -> str:
    if first == last:
        return long_date(last)
    if first.year != last.year:
        return f"{long_date(first)} – {long_date(last)}"
    if first.month != last.month:
        return f"{first.day} {first:%B} – {long_date(last)}"
    return f"{first.day}–{long_date(last)}"


def first_line(error: Exception) -> str:
    """A server's message goes on with details and hints."""
    return str(error).partition("\n")[0]
