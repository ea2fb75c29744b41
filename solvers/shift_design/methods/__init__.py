"""The ways to design shifts, and what they share."""
