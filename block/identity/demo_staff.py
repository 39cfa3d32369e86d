"""The demo's line and staff. Staff are named for their posts, and have no passwords."""

import json
from pathlib import Path
from uuid import uuid4

from django.db import transaction
from django.utils import timezone

from block.identity.access import Caller
from block.log import live, write
from block.models import Person, Token
from block.rules import commands
from block.rules.line import Line
from block.rules.values import Actor

SETUP = Actor("admin", "setup", "setup")
DRIVERS = 4


def staff_number(line_code: str, post: str) -> str:
    """A post and "/2" is its second person; a station and "/platform" is its platform staff."""
    return f"{line_code}/{post}"


def _hire(
    line_id: int | None, number: str, name: str, role: str, station: str = "", grade: str = ""
) -> Person:
    fields = {"name": name, "role": role, "line_id": line_id, "station": station, "password": "!"}
    return Person.objects.get_or_create(
        number=number, defaults={**fields, "grade": grade or Person.Grade.ATTENDANT}
    )[0]


def _tokens(people: dict[str, Person], path: Path) -> dict[str, str]:
    """Tokens that still work are kept, so that a program's go on working after a restart."""
    try:
        kept = dict(json.loads(path.read_text()))
    except (OSError, ValueError, TypeError):
        kept = {}
    valid = set(Token.objects.values_list("person_id", "digest"))
    return {
        post: kept[post]
        if (person.pk, Token.digest_of(str(kept.get(post)))) in valid
        else Token.issue(person)
        for post, person in people.items()
    }


def staff_line(line: Line, clock: write.Clock = timezone.now) -> int:
    """Define the line, fill every post and sign the stations on. Adds only what is missing."""
    with transaction.atomic():
        line_id, code = write.define_line(line, SETUP, clock).pk, line.code
        _hire(line_id, staff_number(code, "dispatcher"), "行调01", "dispatcher")
        _hire(line_id, staff_number(code, "dispatcher/2"), "行调02", "dispatcher")
        _hire(line_id, staff_number(code, "reviewer"), "审核员", "reviewer")
        _hire(line_id, staff_number(code, "driver"), "司机", "driver")
        for count in range(2, DRIVERS + 1):
            _hire(line_id, staff_number(code, f"driver/{count}"), f"司机{count:02}", "driver")
        on_duty = live.load(line_id).picture.duty
        for station in line.stations.values():
            post, name = station.code, station.name[:90]
            number = staff_number(code, post)
            officer = _hire(line_id, number, f"{name}值班员", "station", post, "duty_officer")
            _hire(line_id, f"{number}/2", f"{name}值班站长", "station", post, "station_master")
            _hire(line_id, f"{number}/platform", f"{name}站务员", "platform", post)
            if post not in on_duty:
                sign_on = commands.parse({"do": "sign_on"})
                write.submit(line_id, Caller(officer).actor, sign_on, uuid4(), clock)
    return line_id


def seed(line: Line, tokens_file: Path) -> None:
    """Safe to run at every start."""
    with transaction.atomic():
        staff_line(line)
        _hire(None, staff_number(line.code, "admin"), "管理员", "admin")
        people = {
            post: Person.objects.get(number=staff_number(line.code, post))
            for post in ("dispatcher", *line.stations)
        }
        tokens = _tokens(people, tokens_file)
    draft = tokens_file.with_suffix(".tmp")
    draft.touch(mode=0o600)
    draft.write_text(json.dumps(tokens, ensure_ascii=False, indent=1))
    draft.replace(tokens_file)
