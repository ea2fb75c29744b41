"""Solves that happen in a worker: their rows, their task and their progress."""
