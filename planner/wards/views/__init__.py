"""The pages of a ward."""
