"""The grids of a ward and its periods."""
