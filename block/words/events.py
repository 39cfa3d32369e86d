"""One plain sentence for each record of the log, and who gave it."""

import re
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from block.rules.line import Line
from block.rules.routes import points_name
from block.rules.text import N_
from block.rules.values import RESTORED
from block.words import instrument, procedures, terms
from block.words.alarms import ALARMS, alarm_text
from block.words.names import fill, listed, place_name, station_name
from block.words.orders import order_text, zone_name

Record = Mapping[str, Any]

SENTENCES = {
    **instrument.SENTENCES,
    **procedures.SENTENCES,
    "line_defined": N_("The line was defined."),
    "command_refused": N_("Refused: {attempt}. {why}"),
    "backup_restored": N_("The record was restored from a backup made at {made}."),
    "screen_found_ahead": N_("A screen had seen records up to {seen_seq}, which the log lacks."),
    "picture_doubted": N_("The picture was put in doubt at {stations}."),
    "confirmed_unchanged": N_(
        "{station} confirmed that no train had moved and no authority had been given."
    ),
    "paper_working_reported": N_("{station} reported that it had gone on with paper."),
    "ticket_stated_out": N_("{station} stated that train {train} may still have a ticket."),
    "holds_extended": N_("The spacing of train {train} was extended to {places}."),
    "doubtful_arrival_settled": N_("The doubt about the arrival of train {train} was settled."),
    "coupling_reported": N_("Train {train} was coupled to train {failed_train}."),
    "train_uncoupled": N_("Train {train} was uncoupled from train {from_train}."),
    "reverse_withdrawn": N_("Reverse order {order_number} for train {train} was taken back."),
    "train_held": N_("Train {train} was held by the dispatcher."),
    "hold_lifted": N_("The hold on train {train} was lifted."),
    "stated_clear_of_points": N_(
        "The cause of the closure of {place} was stated to lie clear of the points at {station}."
    ),
    "speed_restricted": N_("The speed was restricted to {speed_kmh} km/h in {places}."),
    "restriction_lifted": N_("The restriction to {speed_kmh} km/h in {places} was lifted."),
    "people_found_on_track": N_("People without leave were reported in {place}."),
    "reminder_ended": N_("A reminder ended with its cause: {alarm}."),
    "proposals_outdated": N_("A new report made what waited for a second person stale."),
    "points_doubted": N_("Points {points} at {station} were reported doubtful."),
    "points_doubted:run_over_by": N_(
        "Points {points} at {station} are in doubt: train {run_over_by} may have run over them."
    ),
    "clamp_removed": N_("The clamp was removed from points {points} at {station}."),
    "train_removed:from_roll": N_("Train {train} was struck off the roll."),
    "train_put_on_roll": N_("Train {train} was put on the roll, to be located."),
    "train_located:retrieved": N_(
        "Train {train} was located in {place}, with any ticket collected."
    ),
    "train_arrived:still_held": N_(
        "Train {train} was reported in at {target_place}, sooner than it could have come."
    ),
    "returned_to_preparing:after_restore": N_(
        "After the restore, the preparation began again. Trains expected: {trains_expected}."
    ),
    "failure_declared": N_("Failure declared, {zone}. Trains expected: {trains_expected}."),
    "zone_extended": N_("The zone was extended, {zone}."),
    "count_corrected": N_("The train count was corrected to {trains_expected}."),
    "train_located": N_("Train {train} was located in {place}."),
    "train_removed": N_("Train {train} was removed as mistyped."),
    "platforms_reported": N_("{station} reported its platforms. {seen}."),
    "block_started": N_("Telephone block came into force by order {order_number}."),
    "section_confirmed_clear": N_("{place} was confirmed clear."),
    "spacing_changed": N_("The spacing was changed to {spacing}."),
    "block_ended": N_("Telephone block was ended by order {order_number}."),
    "working_closed": N_("The working was closed: {outcome}."),
    "returned_to_preparing": N_("Work came back from paper. Trains expected: {trains_expected}."),
    "paper_number_stated": N_("{station} stated its last numbers on paper: {record_numbers}."),
    "block_requested": N_("{from_station} asked {to_station} for a block for train {train}."),
    "block_approved": N_("The block for train {train} was approved, record {record_number}."),
    "block_refused": N_("The block for train {train} was refused."),
    "record_number_read_back": N_("Record number {record_number} was read back for train {train}."),
    "ticket_issued": N_(
        "Ticket {ticket} was issued for train {train}, {from_station} to {to_station}, "
        "at up to {speed_kmh} km/h."
    ),
    "ticket_handed": N_("Ticket {ticket} was given to the driver of train {train}."),
    "ticket_voided": N_("Ticket {ticket} of train {train} was voided."),
    "ticket_voided:lost": N_("Ticket {ticket} of train {train} was voided as lost."),
    "ticket_fault_reported": N_("Ticket {ticket} of train {train} was reported as wrong."),
    "ticket_fault_reported:lost": N_("Ticket {ticket} of train {train} was reported as lost."),
    "train_departed": N_("Train {train} left for {target_place}."),
    "train_arrived": N_("Train {train} arrived at {target_place}."),
    "train_arrived:ticket": N_(
        "Train {train} arrived at {target_place}, and ticket {ticket} was cancelled."
    ),
    "block_cancelled": N_("The block for train {train} was cancelled."),
    "block_recalled": N_("The block for train {train} was recalled."),
    "move_authorised": N_("Train {train} was authorised to move to {target_place}."),
    "move_authorised:admission": N_("Train {train} was admitted to the zone at {target_place}."),
    "move_withdrawn": N_("The authority of train {train} was withdrawn."),
    "trains_coupled": N_("Train {train} was coupled to train {failed_train}."),
    "train_released": N_("Train {train} left the zone from {place}."),
    "train_renumbered": N_("Train {train} was renumbered {new_train} at {station}."),
    "reverse_authorised": N_(
        "Train {train} was allowed to run in reverse to {to_station} by order {order_number}."
    ),
    "report_withdrawn": N_("{station} withdrew its report that train {train} had left."),
    "report_withdrawn:arrival": N_("{station} withdrew its report that train {train} had arrived."),
    "irregular_move_reported": N_("Train {train} was reported in {place} with no authority."),
    "zone_stopped": N_("The zone was stopped."),
    "zone_resumed": N_("Working was resumed."),
    "place_closed": N_("{place} was closed."),
    "place_reopened": N_("{place} was reopened."),
    "people_allowed_on_track": N_("{name} was allowed on the track in {place}."),
    "people_reported_out": N_("{name} was reported out of {place}."),
    "alarm_raised": N_("Alarm: {alarm}"),
    "alarm_acknowledged": N_("An alarm was acknowledged: {alarm}."),
    "second_person_asked": N_("A second person was asked to sign: {attempt}."),
    "proposal_settled": N_("The proposal of {name} was withdrawn."),
    "proposal_settled:countersigned": N_("The proposal of {name} was signed by a second person."),
    "route_sheet_opened": N_("{station} began to set a route by hand, sheet {sheet}: {people}."),
    "red_lamp_placed": N_("The red lamp was set at {station}, sheet {sheet}."),
    "points_worked": N_("Points {points} at {station}, {position}: {step}."),
    "route_sheet_closed": N_("{station} reported the route of sheet {sheet} set."),
    "route_sheet_closed:given_up": N_("{station} gave up the route of sheet {sheet}."),
    "panel_operated": N_("Points {points} on the panel at {station}: {operation}."),
    "points_inspected": N_("Points {points} at {station} were inspected: {position}."),
    "duty_taken": N_("{name} took duty at {station}."),
    "duty_taken:relieved": N_("{name} took over from {relieved} at {station}."),
    "order_given": N_("Order {order_number}: {text}"),
    "order_acknowledged": N_("{station} read order {order_number} back."),
    "order_acknowledged:driver": N_("The driver of train {driver} read order {order_number} back."),
    "log_entry_added": N_("{station} added row {entry} to its train log."),
    "log_entry_added:late": N_("{station} added row {entry} to its train log late, from paper."),
    "log_entry_corrected": N_("{station} struck a row of its train log through."),
}

ROLES = terms.ROLES

_MARKS = (
    "lost",
    "still_held",
    "ticket",
    "relieved",
    "driver",
    "late",
    "from_roll",
    "retrieved",
    "run_over_by",
    "after_restore",
)
"""The fields that choose a sentence's variant by being set, the strongest first."""
_BLANK = re.compile(r"\{(\w+)\}")


def event_text(line: Line, record: Record) -> str:
    try:
        return _sentence(line, record)
    except (LookupError, TypeError, ValueError):
        # Another installation's bundle may word an order or an alarm with other facts.
        return _("A record that cannot be put into words: {type}").format(type=record["type"])


def _sentence(line: Line, record: Record) -> str:
    kind, data = record["type"], record["data"]
    variants = (f"{kind}:{variant}" for variant in _variants(data))
    sentence = _(SENTENCES[next((key for key in variants if key in SENTENCES), kind)])
    blanks = {**data, **_blanks(line, kind, data)}
    text = fill(line, sentence, {name: blanks.get(name) for name in _BLANK.findall(sentence)})
    if data.get("reason") and data["reason"] != RESTORED:
        return _("{sentence} Reason: {reason}").format(sentence=text, reason=data["reason"])
    return text


def actor_text(line: Line, record: Record) -> str:
    by = record["by"]
    post = terms.word(ROLES, by.get("role", ""))
    if by.get("role") == "supervisor":
        return post
    if by.get("role") == "station":
        post = station_name(line, by.get("station", ""))
    elif "station" in by:
        post = listed([post, station_name(line, by["station"])])
    name = " / ".join(by[key] for key in ("officer", "name") if key in by)
    return _("{name} ({post})").format(name=name, post=post)


def _variants(data: Record) -> list[str]:
    chosen = [data.get(name) for name in ("fault", "kind", "report", "outcome")]
    present = [name for name in _MARKS if data.get(name)]
    return [*filter(None, chosen), *present, *(["given_up"] if data.get("reason") else [])]


def _blanks(line: Line, kind: str, data: Record) -> dict[str, Any]:
    """The blanks that are not simply a field of the event."""
    if way := data.get("way"):
        ends = {"from_station": way["sender"], "to_station": way["receiver"]}
        return {**ends, "target_place": way["target"]}
    match kind:
        case "command_refused":
            return {"attempt": _attempt(data["command"]), "why": _why(line, data)}
        case "second_person_asked":
            return {"attempt": _attempt(data["command"])}
        case "failure_declared" | "zone_extended":
            return {"zone": zone_name(line, data["stations"])}
        case "platforms_reported":
            seen = data["seen"].items()
            return {"seen": [f"{place_name(line, at)} {train or _('none')}" for at, train in seen]}
        case "working_closed":
            return {"outcome": terms.word(terms.PHASES, data["how"])}
        case "reverse_authorised":
            return {"to_station": data["to"]}
        case "alarm_raised" if data["kind"] in ALARMS:
            about = data["kind"], data["train"], data["places"], data["facts"]
            return {"alarm": alarm_text(line, *about)}
        case "backup_restored":
            made_at = datetime.fromisoformat(data["made_at"]).astimezone(line.zone_info)
            return {"made": f"{made_at:%Y-%m-%d %H:%M:%S}"}
        case "holds_extended":
            return {"places": [*data["holds"], *data["passes"]]}
        case "train_located":
            return {"place": [data["place"], *data.get("also", ())]}
        case "points_doubted" | "clamp_removed":
            return {"points": points_name(data["points"])}
        case "alarm_raised" | "alarm_acknowledged" | "reminder_ended":
            return {"alarm": [terms.alarm_name(data["kind"], data), *_trains(data)]}
        case "proposal_settled":
            return {"name": data["proposed_by"]["name"]}
        case "order_given":
            return {"text": order_text(line, data["template"], data["details"])}
    return {}


def _trains(fields: Record) -> list[str]:
    return [fields["train"]] if fields.get("train") else []


def _attempt(command: Record) -> list[str]:
    heard = [command["record_number"]] if command.get("record_number") else []
    return [terms.word(terms.COMMANDS, command.get("do", "")), *_trains(command), *heard]


def _why(line: Line, data: Record) -> str:
    """The template may come from another installation's bundle, so only plain blanks are filled."""
    details = data["details"]

    def filled(blank: re.Match[str]) -> str:
        name = blank[1]
        return fill(line, "{" + name + "}", {name: details[name]}) if name in details else blank[0]

    return _BLANK.sub(filled, _(data["template"])) if data["template"] else data["message"]
