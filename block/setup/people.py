"""Changing one person: what is checked, what is recorded, and the slip with their secret."""

import re
import secrets
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from block.identity import audit, credentials, leaving
from block.identity.access import Caller
from block.log import live
from block.models import Line, Person
from block.rules.text import N_, normalise_number
from block.words.names import local

AT_A_STATION = ("station", "platform")
StationNames = dict[tuple[int | None, str], str]


@dataclass(frozen=True)
class Slip:
    person: Person
    station: str
    secret: str

    @property
    def kind(self) -> str:
        return _("Password") if self.person.role in credentials.PASSWORD_ROLES else _("PIN")


def staff_number(typed: str) -> str:
    number = normalise_number(typed)
    if not re.fullmatch(r"\w[\w./-]{0,79}", number):
        raise ValidationError(_("A staff number has 1 to 80 letters, digits or hyphens."))
    return number


def station_names(lines: list[Line]) -> StationNames:
    return {
        (line.pk, station["code"]): local(station["name"], station.get("name_en"))
        for line in lines
        for station in line.mapping["stations"]
    }


def facts(person: Person) -> dict[str, Any]:
    return {
        N_("Name"): person.name,
        N_("Post"): person.role,
        N_("Line"): person.line.code if person.line else "",
        N_("Station"): person.station,
        N_("Grade"): person.grade,
        N_("Active"): person.is_active,
    }


def digest(person: Person) -> str:
    return live.digest_of([facts(person), person.password])


def new_secret(person: Person) -> str:
    if person.role in credentials.PASSWORD_ROLES:
        return "-".join(secrets.token_hex(2) for _group in range(4))
    while (pin := credentials.new_pin()) == person.number:
        pass
    return pin


def hashed(person: Person, secret: str) -> str:
    """Slow, and writes nothing: call it before taking a lock that live commands wait for."""
    stand_in = Person(number=person.number, role=person.role)
    has_password = person.role in credentials.PASSWORD_ROLES
    (credentials.set_password if has_password else credentials.set_pin)(stand_in, secret)
    return stand_in.password


def save(caller: Caller, old: Person | None, new: Person) -> None:
    """Call it in the transaction in which `old` was read."""
    new.save()
    subject, now = f"{new.number} {new.name}", facts(new)
    if old is None:
        audit.record(caller.person, N_("Person added"), subject, now, new.line_id)
        return
    if old.is_active and not new.is_active:
        leaving.end_sessions_and_tokens(caller.person, new)
    changed = {name: (was, now[name]) for name, was in facts(old).items() if was != now[name]}
    if changed:
        audit.record(caller.person, N_("Person edited"), subject, changed, new.line_id)
    if old.password != new.password:
        audit.record(caller.person, N_("PIN or password replaced"), subject, [], new.line_id)
