import json

import pytest

from planner.grids import answer, version_of
from tests.planner.grids.sample import Roster, SampleSheet


@pytest.fixture
def roster():
    return Roster()


@pytest.fixture
def sheet_for(roster, unit):
    return lambda user, subject="sample": SampleSheet(roster, unit.members.get(user=user), subject)


@pytest.fixture
def post(rf, sheet_for, owner):
    """Sends a call as the owner, or as `user`, and returns the answer with its status."""

    def send(user=owner, subject="sample", **call):
        request = rf.post("/", json.dumps(call), content_type="application/json")
        response = answer(request, sheet_for(user, subject))
        return json.loads(response.content) | {"status": response.status_code}

    return send


@pytest.fixture
def edit(roster):
    """An edit of Amara's row, based on what the cell holds now."""

    def build(day, row="Amara Okoye", **change):
        version = version_of(roster.values.get((row, str(day))))
        return {"row": row, "column": str(day), "version": version, **change}

    return build
