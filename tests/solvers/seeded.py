"""Property tests that are quick, and draw the same cases every time."""

from hypothesis import HealthCheck, Phase, settings


def examples(count):
    return settings(
        max_examples=count,
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
