"""Scheduling problems and their solvers, in plain Python."""
