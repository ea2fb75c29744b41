"""The director’s forms."""
