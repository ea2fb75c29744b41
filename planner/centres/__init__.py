"""Tutoring centres: terms, tutors, their availability and the weekly timetable."""
