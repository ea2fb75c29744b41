"""The parts of a score."""
