"""The text of dispatch orders, from their templates."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from block.rules.line import Line
from block.rules.text import N_
from block.words.names import fill, listed, station_name

TEMPLATES = {
    "start_block": N_(
        "Because of a signalling failure, from the time of this order trains run by telephone "
        "block on both tracks, {zone}. First trains are limited to {restricted_kmh} km/h and "
        "later ones to {speed_kmh} km/h, or as their tickets say."
    ),
    "end_block": N_(
        "The signalling is repaired. From the time of this order telephone block ends, {zone}. "
        "Cancel blocks that have not left; trains that are running go on to their stations."
    ),
    "change_spacing": N_("From the time of this order the spacing is: {spacing}."),
    "order_move": N_("Train {train} is to run to {place} at up to {speed_kmh} km/h, and wait."),
    "move_off_points": N_(
        "Train {train} is to move below {points_kmh} km/h until it is off the points, then run to "
        "{place} at up to {speed_kmh} km/h, and wait."
    ),
    "set_back": N_(
        "Train {train} is to set back to {place} at up to {speed_kmh} km/h. "
        "Its ticket is withdrawn."
    ),
    "rescue": N_(
        "Train {train} is to enter {place}, which is closed, at up to {speed_kmh} km/h, couple to "
        "train {failed_train}, and wait."
    ),
    "works": N_(
        "Train {train} is to enter {place}, which is closed, at up to {speed_kmh} km/h, stop at "
        "the site, and wait."
    ),
    "back_out": N_(
        "Train {train} may back out of the zone at up to {speed_kmh} km/h, through {place} "
        "towards {station}."
    ),
    "restrict_speed": N_(
        "From the time of this order the limit is {speed_kmh} km/h in {places}. Reason: {reason}"
    ),
    "lift_restriction": N_(
        "From the time of this order the restriction to {speed_kmh} km/h in {places} is lifted."
    ),
    "reverse": N_(
        "Train {train} may run once in the reverse direction through {place} to {station}, "
        "on a ticket."
    ),
    "close_place": N_("From the time of this order {place} is closed. Reason: {reason}"),
    "wait_at_edge": N_(
        "Telephone block is being prepared at {new_stations}. No train is to leave that way until "
        "it is ordered. Report at once any that has just left."
    ),
    "order_void": N_("The earlier order to train {train} is void. It is to stay where it is."),
    "stop_and_wait": N_("Trains are to stop at once and wait for orders."),
    "prepare_routes": N_("Set the receiving routes by hand, and report when they are ready."),
}


def zone_name(line: Line, stations: list[str] | tuple[str, ...]) -> str:
    """From end to end where the zone is a plain stretch, with anything beside it added."""
    main = [code for code in line.main_line if code in stations]
    starts = [code for code in main if not set(line.neighbours(code, "down")) & set(main)]
    ends = [code for code in main if not set(line.neighbours(code, "up")) & set(main)]
    if len(main) < 2:
        return listed(station_name(line, code) for code in stations)
    stretch = (
        _("{first} to {last}").format(
            first=station_name(line, starts[0]), last=station_name(line, ends[0])
        )
        if starts
        else _("the whole loop")
    )
    return listed([stretch, *(station_name(line, code) for code in stations if code not in main)])


def order_text(line: Line, template: str, details: Mapping[str, Any]) -> str:
    blanks = dict(details)
    if "stations" in blanks:
        blanks["zone"] = zone_name(line, blanks.pop("stations"))
    standard = fill(line, _(TEMPLATES[template]), blanks) if template in TEMPLATES else ""
    why = (
        fill(line, _("Why this limit: {speed_reasons}."), blanks)
        if "speed_reasons" in blanks
        else ""
    )
    closed = fill(line, _("Closed for: {closed_for}."), blanks) if blanks.get("closed_for") else ""
    return " ".join(part for part in (standard, closed, why, details.get("text")) if part)
