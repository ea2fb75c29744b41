"""A term’s grids."""
