"""Files that hold a ward or a roster, one format a module."""
