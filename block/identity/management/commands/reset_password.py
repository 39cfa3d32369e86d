"""`manage.py reset_password`: the way back in for an administrator who has lost theirs."""

import secrets
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError, transaction

from block.identity import audit, credentials
from block.models import Person
from block.rules.text import N_


class Command(BaseCommand):
    help = "Give an administrator or a reviewer a random password, and end their sessions."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("number", help="their staff number")

    def handle(self, *args: Any, number: str, **options: Any) -> None:
        try:
            person = credentials.find_person(number)
        except DatabaseError as error:
            raise CommandError(
                f"Cannot read the database ({error}). Is LUPIAO_DATA the server's data folder?"
            ) from error
        if person is None or person.role not in credentials.PASSWORD_ROLES:
            known = Person.objects.filter(role="admin", is_active=True).order_by("number")
            raise CommandError(
                f"No active administrator or reviewer has the number {number!r}. "
                f"Administrators: {', '.join(each.number for each in known) or 'none'}."
            )
        password, subject = secrets.token_urlsafe(12), f"{person.number} {person.name}"
        with transaction.atomic():
            credentials.set_password(person, password)
            audit.record(None, N_("Password reset on the server"), subject, [], person.line_id)
        self.stdout.write(f"Password for {subject}: {password}")
