"""One algorithm a file, and the pieces that they share."""
