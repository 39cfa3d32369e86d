"""Issuing and revoking the tokens that programs use."""

from django.db import transaction

from block.identity import audit
from block.models import Person, Token
from block.rules.text import N_


def _record(by: Person, action: str, token: Token) -> None:
    person = token.person
    subject = f"{person.number} {person.name}"
    audit.record(by, action, subject, {N_("Fingerprint"): str(token)}, person.line_id)


@transaction.atomic
def issue(by: Person, person: Person) -> str:
    secret = Token.issue(person)
    _record(by, N_("Token issued"), person.tokens.get(digest=Token.digest_of(secret)))
    return secret


@transaction.atomic
def revoke(by: Person, token: Token) -> None:
    _record(by, N_("Token revoked"), token)
    token.delete()
