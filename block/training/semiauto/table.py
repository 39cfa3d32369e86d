"""The observation table of an exercise, as a printed form."""

from typing import Any

from django.utils.translation import gettext as _

from block.printing import pdf
from block.printing.reading import Books
from block.rules.instrument.state import End
from block.rules.line import Line
from block.training.semiauto import observations
from block.training.semiauto.exercises import EXERCISES, STATIONS
from block.training.semiauto.observations import Observation
from block.words import terms
from block.words.instrument import ACTS
from block.words.names import clock_time, listed, station_name

ACTS_PER_PAGE = 15
MOST_ACTS = 120


def _row(line: Line, seen: Observation) -> dict[str, Any]:
    response = seen.event.response
    return {
        "seen": seen,
        "time": clock_time(line, seen.at, seconds=True),
        "station": station_name(line, seen.event.station),
        "act": terms.word(ACTS, seen.event.kind),
        "ends": [
            {
                "station": station_name(line, code),
                "lamps": observations.lamps_text(response.ends[side]),
                "bell": observations.bell_text(response, side),
                "sent": [each.polarity for each in response.pulses if each.side == side],
                "relays": observations.relay_order(response, side),
            }
            for side, code in enumerate(STATIONS)
        ],
    }


def observation_table(line_id: int, name: str) -> pdf.Form:
    books, exercise = Books(line_id), EXERCISES[name]
    line, seen = books.line(), observations.observe(line_id, exercise.tasks)
    rows = [_row(line, each) for each in seen[:MOST_ACTS]]
    shared = {
        "head": books.head,
        "exercise": exercise,
        "people": listed(dict.fromkeys(each.name for each in seen)),
        "done": observations.steps_done(seen),
        "total": len(exercise.tasks),
        "left_out": len(seen) - len(rows),
        "at_rest": (observations.lamps_text(End()), " ".join(f"{each}↑" for each in End().up)),
    }
    pages = [
        pdf.Page(
            "training/semiauto/table.html", {**shared, "rows": rows[first : first + ACTS_PER_PAGE]}
        )
        for first in range(0, len(rows) or 1, ACTS_PER_PAGE)
    ]
    return pdf.Form(f"{_('64D observation table')} {line.code}", pages)
