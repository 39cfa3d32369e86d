"""Tokens that can post a line's last known trains, and nothing else."""

import secrets

from django.db import transaction

from block.identity import audit
from block.models import Feeder, Line, Person, Token
from block.rules.text import N_


def _record(by: Person | None, action: str, feeder: Feeder) -> None:
    audit.record(by, action, feeder.name, {N_("Fingerprint"): str(feeder)}, feeder.line_id)


@transaction.atomic
def issue(by: Person | None, line: Line, name: str) -> str:
    secret = secrets.token_urlsafe(32)
    feeder = Feeder.objects.create(line=line, name=name, digest=Token.digest_of(secret))
    _record(by, N_("Feeder's token issued"), feeder)
    return secret


@transaction.atomic
def revoke(by: Person | None, feeder: Feeder) -> None:
    """Its list goes with it. Trains that are on a roll stay there."""
    _record(by, N_("Feeder's token revoked"), feeder)
    feeder.delete()


def by_token(secret: str) -> Feeder | None:
    return Feeder.objects.defer("known").filter(digest=Token.digest_of(secret.strip())).first()
