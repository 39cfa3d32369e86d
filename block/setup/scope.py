"""The lines and staff that an administrator looks after. One with a line has only that line."""

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from block.identity.access import Caller
from block.log import live
from block.log.live import Live
from block.models import Line, Person
from block.web.pages import as_query


def lines_of(caller: Caller) -> list[Line]:
    rows = Line.objects.all()
    if caller.person.line_id:
        rows = rows.filter(pk=caller.person.line_id)
    return [row for row in rows if not row.mapping.get("drill_of")]


def staff_of(caller: Caller) -> QuerySet[Person]:
    people = Person.objects.select_related("line")
    on_their_lines = people.filter(line__in=lines_of(caller))
    return on_their_lines if caller.person.line_id else on_their_lines | people.filter(line=None)


def real_line(line_id: int) -> Live:
    """A drill's copy of a line is not set up here."""
    state = live.load(line_id)
    if state.line.spec.drill_of:
        raise Http404
    return state


def go_to(request: HttpRequest, name: str, *args: object, saved: bool = False) -> HttpResponse:
    return redirect(reverse(name, args=args) + as_query(request) + "#saved" * saved)
