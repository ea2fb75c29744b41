"""The ways to section students."""
