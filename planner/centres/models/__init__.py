from planner.centres.models.answers import Answer, TutorLink
from planner.centres.models.publishing import DatedChange, Version
from planner.centres.models.terms import Centre, Term, Tutor

__all__ = ["Answer", "Centre", "DatedChange", "Term", "Tutor", "TutorLink", "Version"]
