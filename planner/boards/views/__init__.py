"""The pages of boards and their plans."""
