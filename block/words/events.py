"""One plain sentence for each record of the log, and who gave it."""

import re
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from block.rules.events import TYPES
from block.rules.line import Line
from block.rules.routes import points_name
from block.rules.values import RESTORED
from block.words import terms
from block.words.alarms import ALARMS, alarm_text
from block.words.names import fill, listed, place_name, station_name
from block.words.orders import order_text, zone_name

Record = Mapping[str, Any]

SENTENCES = {
    f"{kind}:{variant}".rstrip(":"): sentence
    for kind, event in TYPES.items()
    for variant, sentence in event.sentences.items()
}

ROLES = terms.ROLES

_BLANK = re.compile(r"\{(\w+)\}")


def event_text(line: Line, record: Record) -> str:
    try:
        return _sentence(line, record)
    except (LookupError, TypeError, ValueError):
        # Another installation's bundle may word an order or an alarm with other facts.
        return _("A record that cannot be put into words: {type}").format(type=record["type"])


def _sentence(line: Line, record: Record) -> str:
    kind, data = record["type"], record["data"]
    variants = (f"{kind}:{variant}" for variant in _variants(kind, data))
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


def _variants(kind: str, data: Record) -> list[str]:
    chosen = [data.get(name) for name in ("fault", "kind", "report", "outcome")]
    present = [name for name in TYPES[kind].sentences if data.get(name)]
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
