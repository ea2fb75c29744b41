"""Accounts, units, their members and staff, and the change log."""
