import pytest

from tests.accounts import create_user
from tests.planner.centres.desk import Director, small_term


@pytest.fixture
def term(db):
    return small_term(create_user("Olive Owner"))


@pytest.fixture
def unit(term):
    return term.centre.unit


@pytest.fixture
def desk(term, planner, client_for):
    return Director(client_for(planner), term)
