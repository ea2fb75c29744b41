from datetime import UTC, date, datetime

import pytest
from django.utils import timezone

from tests.accounts import create_user
from tests.planner.wards.desk import Desk, preset_ward


@pytest.fixture(autouse=True)
def set_today(monkeypatch):
    """It is 1 February 2027, until a test says `set_today(month, day)`."""

    def move(month, day, hour=12):
        moment = datetime(2027, month, day, hour, tzinfo=UTC)
        monkeypatch.setattr(timezone, "now", lambda: moment)

    move(2, 1)
    return move


@pytest.fixture
def period(db, settings):
    """Monday 1 to Sunday 14 March, on three 8-hour shifts that need one person each."""
    settings.SESSION_COOKIE_AGE = 365 * 24 * 3600
    names = ["Ada", "Ben", "Cleo", "Dev", "Eli"]
    return preset_ward(create_user("Olive Owner"), names, date(2027, 3, 1), 14)


@pytest.fixture
def unit(period):
    return period.ward.unit


@pytest.fixture
def desk(period, planner, client_for):
    return Desk(client_for(planner), period)
