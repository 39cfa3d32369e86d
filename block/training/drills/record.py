"""What the pages of a drill say about it, and its printed record."""

from typing import Any

from django.utils.translation import gettext as _

from block import models
from block.log import live
from block.printing.pdf import Form, Page
from block.printing.reading import Books, date_and_time
from block.review.case import Case
from block.review.cases import stored_case
from block.rules.line import Line
from block.training.drills import troubles
from block.training.drills.assessment import assess
from block.training.drills.models import Drill
from block.training.drills.world import Trouble, World
from block.words import names
from block.words.orders import zone_name


def case_of(drill: Drill) -> Case | None:
    """None if no failure was ever declared."""
    first = models.Working.objects.filter(line=drill.pk).order_by("number").first()
    return stored_case(drill.pk, first.number) if first else None


def about(drill: Drill) -> dict[str, Any]:
    line, world = live.topology(drill.line.mapping), World.model_validate(drill.world)
    return {
        "drill": drill,
        "code": line.code,
        "line_name": names.line_name(line),
        "zone": zone_name(line, world.stations),
        "when": date_and_time(line, drill.made_at),
        "ended": names.clock_time(line, drill.ended_at),
        "world": world,
        "troubles": [(_(troubles.NAMES[t.kind]), _struck(line, t)) for t in world.troubles],
    }


def _struck(line: Line, trouble: Trouble) -> str:
    parts = (
        names.clock_time(line, trouble.began_at, seconds=True),
        trouble.train or trouble.points,
        names.place_name(line, trouble.place or "")
        or names.station_name(line, trouble.station or ""),
    )
    return " · ".join(filter(None, parts))


def assessed(drill: Drill) -> dict[str, Any]:
    case = case_of(drill)
    return about(drill) | {"case": case, "posts": assess(drill, case) if case else []}


def printed(line_id: int) -> Form:
    context = assessed(Drill.objects.get(pk=line_id))
    context["head"] = Books(line_id).head
    pages = [Page("training/drills/record.html", context)]
    trainees = (post for post in context["posts"] if post.is_trainee)
    pages += [
        Page("training/drills/record_post.html", context | {"post": post}) for post in trainees
    ]
    return Form(f"{_('Drill record')} {context['code']}", pages)
