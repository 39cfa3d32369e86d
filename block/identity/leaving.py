"""What ends for good when a person is made inactive."""

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.utils import timezone

from block.identity import tokens
from block.models import Person


def end_sessions_and_tokens(by: Person, person: Person) -> None:
    """They are refused anyway while the person is inactive. This keeps them from coming back."""
    current = Session.objects.filter(expire_date__gt=timezone.now())
    theirs = [each.pk for each in current if each.get_decoded().get(SESSION_KEY) == str(person.pk)]
    Session.objects.filter(pk__in=theirs).delete()
    for token in person.tokens.all():
        tokens.revoke(by, token)
