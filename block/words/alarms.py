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
    "train_in_way:closed": N_(
        "{places} has been closed, in the way of train {train}, which may be moving. "
        "Stop train {train} now."
    ),
    "train_in_way:people": N_(
        "People are on the track in {places}, in the way of train {train}, which may be moving. "
        "Stop train {train} now."
    ),
    "train_in_way:points": N_(
        "Points on the way of train {train} through {places} are in doubt, and it may be moving. "
        "Stop train {train} now."
    ),
    "train_in_way:recalled": N_(
        "Train {train} has left into {places} on ticket {ticket}, which was recalled. "
        "Stop train {train} now."
    ),
    "overspeed:doubtful": N_(
        "Train {train} was reported in sooner than any train could run through {places}. Another "
        "train may have been taken for it. Ask its driver where it is: the section stays held "
        "until the dispatcher acknowledges this."
    ),
    "held_while_moving": N_(
        "Train {train} is held, but already has an authority in {places} and may be moving. "
        "Tell its driver now."
    ),
    "speed_not_told": N_(
        "The driver of train {train} has {limit_kmh} km/h for {places}, where the limit is now "
        "{speed_kmh} km/h. Tell the driver now."
    ),
    "out_of_touch": N_(
        "Out of touch since {time}: {stations}. Each must say whether it went on with paper."
    ),
    "out_of_touch:server": N_(
        "The server was away from {time}. Each station must say whether it went on with paper: "
        "{stations}."
    ),
    "screen_ahead": N_(
        "A screen ({post}) has seen records that the server lacks, up to number {seen_seq}. Part "
        "of the log may be lost. If a train is not where the picture shows it, return to the "
        "preparation."
    ),
    "paper_working": N_(
        "{station} went on with paper. The zone is stopped until the dispatcher returns to the "
        "preparation."
    ),
    "listed_train": N_(
        "{source} lists trains in the zone that have not been located: {trains}, in {places}, "
        "seen up to {age_s} s before this alarm. Call each driver. If a train is there, stop any "
        "that may run towards it and report an irregular move."
    ),
    "old_list": N_(
        "{source} last saw a train {minutes} min before this alarm. Trains that it showed far from "
        "the zone are not on the roll, and may have run in since."
    ),
    "irregular_move": N_("Train {train} is reported in {places} with no authority."),
    "report_withdrawn": N_(
        "A report on train {train} was withdrawn. It counts as in {places} until it is located."
    ),
    "wrong_ticket": N_("Train {train} left on a wrong ticket. Its live one is {ticket}."),
    "wrong_ticket:not_left": N_(
        "The driver of train {train} says that the ticket in the cab is wrong. "
        "Take it back, void ticket {ticket} and issue a new one."
    ),
    "wrong_ticket:collected": N_(
        "Train {train} gave up ticket {found} on arrival, and its own is {ticket}. "
        "Ask the driver for it, and make sure which train this is."
    ),
    "wrong_ticket:swapped": N_(
        "Train {train} gave up ticket {found} on arrival, which is the live ticket of train "
        "{other}. The zone is stopped. Ask both drivers where they are, and which ticket they have."
    ),
    "lost_ticket": N_("The driver of train {train} has lost ticket {ticket}."),
    "stop_all": N_("{by} has stopped the zone."),
}


def alarm_text(
    line: Line, kind: str, train: str | None, places: Sequence[str], facts: Mapping[str, Any]
) -> str:
    variant = "doubtful" if facts.get("doubtful") else facts.get("cause")
    sentence = ALARMS.get(f"{kind}:{variant}") or ALARMS[kind]
    text = fill(line, gettext(sentence), {**facts, "train": train, "places": list(places)})
    return " ".join(part for part in (text, facts.get("reason")) if part)
