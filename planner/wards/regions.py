"""Public holidays by country or region, named as ISO 3166 does: GB, or GB-SCT."""

import re
from datetime import date
from functools import cache


def public_holidays(region: str, first: date, last: date) -> list[date]:
    if not region:
        return []
    import holidays

    country, _, part = region.partition("-")
    years = range(first.year, last.year + 1)
    found = holidays.country_holidays(country, subdiv=part or None, years=years)
    return [day for day in found if first <= day <= last]


@cache
def region_choices() -> list[tuple[str, str]]:
    import holidays
    from holidays.registry import COUNTRIES

    choices = []
    for name, code, *_ in COUNTRIES.values():
        country = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
        choices.append((code, country))
        calendar = holidays.country_holidays(code)
        aliases = calendar.get_subdivision_aliases()
        for part in calendar.subdivisions:
            title = max([part, *aliases.get(part, ())], key=len)
            choices.append((f"{code}-{part}", f"{country}: {title}"))
    return sorted(choices, key=lambda choice: choice[1])
