import pytest

from tests.planner.centres.answers.phone import two_tutors


@pytest.fixture
def term(db):
    return two_tutors()


@pytest.fixture
def ada(term):
    return term.tutors.get(name="Ada")


@pytest.fixture
def ben(term):
    return term.tutors.get(name="Ben")


@pytest.fixture
def director(term, planner, client_for):
    return client_for(planner)
