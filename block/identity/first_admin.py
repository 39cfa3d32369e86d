"""The link that lets whoever started the server create its first administrator."""

import secrets

from django.db import transaction

from block.identity import audit
from block.identity.models import Invitation
from block.models import Person, Token
from block.rules.text import N_


def is_needed() -> bool:
    return not Person.objects.filter(role="admin", is_active=True).exists()


def invitation() -> str | None:
    """A path with a secret, while there is no administrator. Using one ends them all."""
    if not is_needed():
        return None
    secret = secrets.token_urlsafe(24)
    Invitation.objects.create(digest=Token.digest_of(secret))
    return f"/first-administrator/{secret}/"


def is_invited(secret: str) -> bool:
    return Invitation.objects.filter(digest=Token.digest_of(secret)).exists() and is_needed()


@transaction.atomic
def accept(secret: str, administrator: Person) -> bool:
    """False if someone else was quicker."""
    held = [each.digest for each in Invitation.objects.select_for_update().order_by("pk")]
    if Token.digest_of(secret) not in held or not is_needed():
        return False
    Invitation.objects.all().delete()
    administrator.save()
    subject = f"{administrator.number} {administrator.name}"
    audit.record(administrator, N_("First administrator created"), subject, [])
    return True
