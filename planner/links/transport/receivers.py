"""What the apps below this one announce, and shared transport has to act on."""

from typing import Any

from django.db.models.signals import pre_delete
from django.dispatch import receiver

from planner.links.models import Home, Party
from planner.links.transport.negotiating import move_all_on
from planner.links.transport.turns import drop_turn, withdraw
from planner.runs.signals import follow_up
from planner.teams.models import Person
from planner.teams.personal.dossier import Contents
from planner.wards.personal.signals import erasing, gathering


@receiver(follow_up)
def _move_on(**_: Any) -> None:
    move_all_on()


@receiver(pre_delete, sender=Party)
def _leave_no_turn(instance: Party, **_: Any) -> None:
    drop_turn(instance)


@receiver(gathering)
def _home_of(person: Person, **_: Any) -> Contents:
    home = Home.objects.filter(person=person).first()
    return {"carried from": home.location} if home else {}


@receiver(erasing)
def _forget(person: Person, **_: Any) -> None:
    Home.objects.filter(person=person).delete()
    briefed = [Party.State.TALKING, Party.State.AGREED]
    for party in Party.objects.light().filter(link=person.unit_id, state__in=briefed):
        withdraw(party, "Its staff changed during the negotiation.")
