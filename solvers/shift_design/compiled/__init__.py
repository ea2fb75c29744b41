"""The local searches, compiled by numba."""
