"""The route sheet: who set which points by hand, and when each of the six steps was done."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from block.models import RouteSheet
from block.printing.paging import share_out
from block.printing.pdf import Form, Page
from block.printing.reading import Books, date_and_time, open_books
from block.rules import places
from block.rules.line import Line
from block.rules.values import POINTS_STEPS
from block.web.diagram.route import route_diagram
from block.words import names, terms

ROOM_MM, ROW_MM = 70, 14


@dataclass(frozen=True)
class PointsRow:
    points: str
    position: str
    steps: list[tuple[str, str]]
    """The time of each of the six, and what was found."""
    recorded_by: str


def _found(step: dict[str, object]) -> str:
    if "gap_mm" in step:
        return _("Gap {gap_mm:g} mm").format(gap_mm=step["gap_mm"])
    if step["step"] == "clamp":
        return _("Clamp locked") if step.get("locked") else _("Hung on, unlocked")
    return ""


def rows_of(line: Line, sheet: RouteSheet) -> list[PointsRow]:
    rows = []
    for points, position in sheet.positions:
        own = [step for step in sheet.steps if step["points"] == points]
        done = {step["step"]: (names.clock_time(line, step["at"]), _found(step)) for step in own}
        people = dict.fromkeys(step["by"] for step in own)
        rows.append(
            PointsRow(
                points,
                terms.word(terms.POSITIONS, position),
                [done.get(step, ("", "")) for step in POINTS_STEPS],
                names.listed(people) if people else "",
            )
        )
    return rows


def _track(stored: str) -> places.Track:
    return "up" if stored == "up" else "down"


def route_name(line: Line, sheet: RouteSheet) -> str:
    start = line.platform(sheet.station, _track(sheet.platform))
    section = line.section(sheet.station, sheet.to)
    end = section.place(_track(sheet.track)) if section else places.siding(sheet.station, sheet.to)
    return _("Between {platform} and {place}").format(
        platform=names.place_name(line, start), place=names.place_name(line, end)
    )


def pages_of(books: Books, sheet: RouteSheet) -> list[Page]:
    line = books.line(sheet.working)
    heading = {
        "head": books.head,
        "line": names.line_name(line),
        "station": names.spoken_station(line, sheet.station),
        "sheet": sheet,
        "route": route_name(line, sheet),
        "drawing": route_diagram(
            line, sheet.station, _track(sheet.platform), sheet.to, _track(sheet.track)
        ),
        "people": [(name, terms.word(terms.GRADES, grade)) for name, grade in sheet.people],
        "steps": [terms.word(terms.POINTS_STEPS, step) for step in POINTS_STEPS],
        "opened": date_and_time(line, sheet.opened_at),
        "lamp": date_and_time(line, sheet.lamp_at),
        "closed": date_and_time(line, sheet.closed_at),
    }
    pages = share_out(rows_of(line, sheet), lambda row: ROW_MM, ROOM_MM)
    return [Page("forms/route_sheet.html", {**heading, "rows": rows}) for rows in pages]


def numbered(line_id: int, number: int) -> Form:
    with open_books(line_id) as books:
        pages = pages_of(books, RouteSheet.objects.get(line=line_id, number=number))
    return Form(f"{_('Route sheet')} {books.line().code}-{number}", pages)
