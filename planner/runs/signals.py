"""For work that is made of several runs, none of which waits for another."""

from django.dispatch import Signal

# A worker sends it after each run, and at each round of upkeep in case another died in between.
follow_up = Signal()
