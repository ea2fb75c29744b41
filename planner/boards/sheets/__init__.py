"""The grids of a plan: its tables, and its draft."""
