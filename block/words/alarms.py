"""What an alarm means, and what to do about it."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext

from block.rules.line import Line
from block.rules.text import N_
from block.words.names import fill

ALARMS = {
    "overspeed": N_(
        "Train {train} averaged {average_kmh} km/h through {places}, on a {limit_kmh} km/h ticket. "
        "It is held until the dispatcher acknowledges this."
    ),
    "overdue": N_("Train {train} is overdue in {places}. Call the driver. Its places stay held."),
    "section_check": N_(
        "An independent count of the log disagrees with the picture, or finds two trains with one "
        "place: {places}. Closed until two people have checked."
    ),
    "unanswered": N_("The request for train {train} through {places} has had no answer."),
    "not_departed": N_("Train {train} has a block through {places} and has not left."),
    "train_in_way": N_(
        "Train {other} is in {places}, in the way of train {train}, which may be moving. "
        "Stop train {train} now."
    ),
    "irregular_move": N_("Train {train} is reported in {places} with no authority."),
    "report_withdrawn": N_(
        "A report on train {train} was withdrawn. It counts as in {places} until it is located."
    ),
    "wrong_ticket": N_("Train {train} left on a wrong ticket. Its live one is {ticket}."),
    "lost_ticket": N_("The driver of train {train} has lost ticket {ticket}."),
    "stop_all": N_("{by} has stopped the zone."),
}


def alarm_text(
    line: Line, kind: str, train: str | None, places: Sequence[str], facts: Mapping[str, Any]
) -> str:
    text = fill(line, gettext(ALARMS[kind]), {**facts, "train": train, "places": list(places)})
    return " ".join(part for part in (text, facts.get("reason")) if part)
