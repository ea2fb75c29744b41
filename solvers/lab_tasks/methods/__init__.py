"""The ways to plan a week, one algorithm a file."""
