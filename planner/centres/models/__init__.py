from planner.centres.models.publishing import DatedChange, Version
from planner.centres.models.terms import Centre, Term, Tutor

__all__ = ["Centre", "DatedChange", "Term", "Tutor", "Version"]
