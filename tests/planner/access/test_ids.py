"""Ids and values that the pages would never send, in paths, queries and bodies."""

import re
from uuid import UUID

import pytest

from tests.planner.access.ids import ids_of, own_ids_of, uploads_of
from tests.planner.access.routes import HOLDERS, ROUTES
from tests.planner.access.samples import names_in, samples_of
from tests.planner.access.walker import usual_sender

pytestmark = pytest.mark.django_db
each_route = pytest.mark.parametrize("route", ROUTES, ids=lambda route: route.name)

# What differs between any two showings of a page.
_FRESH = re.compile(r'\b[a-zA-Z0-9]{64}\b|name="page" value="[\w-]+"|Content-Length: \d+')
# A value in a form or a query, and in JSON. In a path, a unit's id is tried on its own routes.
_PART = re.compile(r"(?<=/)\$\w++(?!/(?:periods|terms|plans)/)")
_FIELD = re.compile(r"(?<==)[^&]*")
_JSON_VALUE = re.compile(r'(?<=": ")[^"]*|(?<=": )\$\w+')
_TAKEN_AS_IT_IS = re.compile(r"\$\w+|Zed|")
_START = {"ward_id", "centre_id", "board_id"}
_HUGE = "9" * 30


@pytest.fixture(scope="module")
def foreign(walker):
    """For each kind of sender, the sets of ids that are not hers to use."""
    team, theirs = walker.team, ids_of(walker.other_team)
    of_other_kind = {"ward_id": team.centre.pk, "centre_id": team.ward.pk, "board_id": team.ward.pk}
    return {
        "member": [theirs, uploads_of(team, team.viewer), of_other_kind],
        "holder": [theirs, own_ids_of(team, 1)],
    }


def unused_like(taken):
    return UUID(int=987654321) if isinstance(taken, UUID) else 987654321


@each_route
def test_an_id_of_someone_else_is_as_good_as_none(walker, foreign, route):
    """The walk shows that the same request with one's own id does act."""
    for position, sample in enumerate(samples_of(route)):
        sender = usual_sender(route, sample)
        # The start of a path is checked before anything else is read.
        names = set(names_in(sample)) - (_START if position else set())
        for ids in foreign["holder" if sender in HOLDERS else "member"]:
            for name in ids.keys() & names:
                taken, unused = ids[name], unused_like(ids[name])
                visit = walker.send(sample, sender, **{name: taken})
                assert visit.status < 500, visit
                assert not visit.acted, visit
                assert walker.other_team.mark not in visit.shown, visit
                if visit.status != 404:
                    usual = walker.send(sample, sender, **{name: unused})
                    expected = usual.shown.replace(str(unused), str(taken))
                    assert _FRESH.sub("", visit.shown) == _FRESH.sub("", expected), visit


def with_extra(sample, field, values):
    """The sample with $extra after each id or text in turn, and then after all its values."""
    text = getattr(sample, field)
    found = list(values.finditer(text))
    single = [each for each in found if _TAKEN_AS_IT_IS.fullmatch(each[0])]
    texts = [f"{text[: each.end()]}$extra{text[each.end() :]}" for each in single]
    texts += [values.sub(r"\g<0>$extra", text)] * (len(single) < len(found))
    return [sample._replace(**{field: each}) for each in texts]


def extras_for(sample):
    """A number in a path matches no route with a NUL in it, and text cannot be a huge number."""
    if re.search(r"/\$\w+_id\$extra", sample.address):
        return [_HUGE]
    return ["\0"] if "Zed$extra" in sample.body else ["\0", _HUGE]


@each_route
def test_huge_numbers_and_nul_break_nothing(walker, route):
    samples = samples_of(route)
    odd = with_extra(samples[0], "address", _PART)
    for sample in samples:
        odd += with_extra(sample, "address", _FIELD)
        odd += with_extra(sample, "body", _JSON_VALUE if sample.is_json else _FIELD)
    for sample in odd:
        for extra in extras_for(sample):
            visit = walker.send(sample, usual_sender(route, sample), extra=extra)
            assert visit.status < 500, visit
            assert not visit.sent_nul, visit
