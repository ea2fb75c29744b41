"""One way of solving in each module."""
