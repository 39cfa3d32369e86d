"""Rows for the tables that the last release's backup leaves empty. Add one for each new table."""

from django.contrib.auth.models import Group, Permission
from django.contrib.sessions.models import Session
from django.test import override_settings
from django.utils import timezone

from block.identity.models import Change, Device, Guesses, Invitation
from block.models import Contact, Feeder, Line, Person, Presence, Token
from block.procedures.models import ImportedProcedure
from block.training.drills.models import Copy, Drill
from tests.railway import Railway, line_mapping
from tickets.models import MissedCodes, PrintJob

TEXT = "迈皋桥 \"'\\\n🚇"
JSON = {"名": [1, 2.5, None, True, TEXT]}


@override_settings(ALLOWED_HOSTS=["testserver"])
def hold_a_section():
    """On a new line each time, because a restore ends every hold."""
    railway = Railway(line_mapping("AB") | {"code": f"T{Line.objects.count()}"})
    railway.start({"101": ("A", "up")}).ticket("101", "A", "B")


def fill():
    now, line, person = timezone.now(), Line.objects.first(), Person.objects.first()
    copy = Line.objects.create(code="copy", name=TEXT, mapping={"drill_of": line.code})
    Group.objects.create(name=TEXT).permissions.add(Permission.objects.first())
    Token.issue(person)
    for row in (
        Session(session_key="k", session_data=TEXT, expire_date=now),
        Change(action=TEXT, subject=TEXT, changes=JSON, line=line),
        Device(line=line, role="dispatcher", name=TEXT, enrolled_at=now),
        Guesses(key="k", not_before=now),
        Invitation(digest="d"),
        Contact(line=copy, wall_s=now.timestamp(), uptime_s=0.1, heard_s=1e-7),
        Feeder(line=line, name=TEXT, digest="d", heard_at=now),
        Presence(line=line, post="dispatcher", since=now, until=now),
        ImportedProcedure(line=line, code="P", edition=1, is_incomplete=False, mapping=JSON),
        Copy(line=copy, made_at=now, until=now),
        Drill(
            line=copy,
            real=line,
            instructor=person,
            world=JSON,
            made_at=now,
            seen_at=now,
            stepped_at=now,
        ),
        MissedCodes(person=person, since=now),
        PrintJob(line=line, kind="test", copy_number=1, seq=2**40, asked_at=now, may_linger=True),
    ):
        row.save()
