"""The ways to solve a ward, one algorithm a module."""
