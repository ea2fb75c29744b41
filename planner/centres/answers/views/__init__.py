"""The tutor’s own pages, and the term’s Tutors tab."""
