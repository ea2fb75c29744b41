"""Seeded terms, with invented students."""

from solvers.sectioning.generators.academy import academy
from solvers.sectioning.generators.laboratories import laboratories
from solvers.sectioning.generators.random_choices import random_choices

__all__ = ["academy", "laboratories", "random_choices"]
