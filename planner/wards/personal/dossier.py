"""A nurse, as the pages for personal data deal with her."""

from datetime import date

from planner.teams.models import User
from planner.teams.personal.dossier import Contents
from planner.wards.personal.contents import contents_of
from planner.wards.personal.erasing import erase
from planner.wards.personal.leaving import shifts_ahead
from planner.wards.personal.nurse import Nurse
from solvers.core.wording import counted, date_range


class NurseDossier(Nurse):
    goes = (
        "The notes on their shifts and leave, and the reasons for relaxations that concern them.",
        "Their place on the staff: today is their last day, unless they left earlier.",
        "Their leave and swaps that are still waiting, which are withdrawn.",
        "Where they are carried from, if the ward shares transport.",
    )
    stays = (
        "Under the new name: their contract, rules, past shifts, absences, requests and swaps.",
        "Past rosters and published versions, with their hours, fairness and scores.",
        "The names of contracts, groups and shifts. Rename any that is called after them.",
    )

    def contents(self) -> Contents:
        return contents_of(self)

    def consequence(self) -> str:
        if not (days := shifts_ahead(self)):
            return ""
        span = date_range(date.fromisoformat(days[0]), date.fromisoformat(days[-1]))
        return (
            f"{self.name} still has {counted(len(days), 'shift')} after today ({span}). "
            "Anonymising takes them out of the draft; no mail is sent. What is published "
            "shows them under the new name until you repair the roster and publish again."
        )

    def erase(self, author: User, pseudonym: str) -> None:
        erase(self, author, pseudonym)
