"""One algorithm a file, and what they share."""
