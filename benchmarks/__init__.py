"""Measures Shiftwright against its targets: `make benchmark`."""
