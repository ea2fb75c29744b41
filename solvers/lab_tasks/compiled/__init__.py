"""The parts of the search that are compiled."""
