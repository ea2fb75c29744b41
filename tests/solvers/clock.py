"""For the few tests that need a search to get somewhere within a budget that it uses up."""

import time
from contextlib import contextmanager
from types import SimpleNamespace
from unittest.mock import patch

from solvers.core import search
from solvers.ward.errands import steps


@contextmanager
def processor_time():
    """Budgets count only what this process computes, so a busy machine takes nothing from them."""
    clock = SimpleNamespace(monotonic=time.process_time)
    with patch.object(search, "time", clock), patch.object(steps, "time", clock):
        yield
