"""The `shiftwright` command."""
