"""The forms of a ward’s pages."""
