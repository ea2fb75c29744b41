"""The files of a tutoring centre."""
