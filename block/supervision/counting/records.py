"""Counting one raw record of the log.

The log may hold what the rules decided on a faulty picture, so nothing here assumes that a record
follows from those before it. A type that is not named here is taken to move no train: if it does,
the count and the picture part, and the section check closes the place.
"""

from datetime import datetime, timedelta
from typing import Any

from block.supervision.counting.count import (
    Authority,
    Count,
    Deadline,
    Finding,
    Kind,
    Timings,
    Train,
    Zone,
)
from block.supervision.counting.distances import distances_m
from block.supervision.counting.speed import excess_average_kmh

RECORD_VERSION = 1

Data = dict[str, Any]


class Uncountable(Exception):
    """The log cannot be counted, so the line is not supervised."""


def count_record(count: Count, record: Data) -> None:
    if record["v"] != RECORD_VERSION:
        raise Uncountable(f"Record {record['seq']} has format version {record['v']}.")
    kind, data = record["type"], record["data"]
    if kind == "alarm_raised":
        _note_alarm(count, data)
    elif kind == "command_refused":
        _note_early_arrival(count, record)
    elif "train_id" in data:
        train = count.trains.setdefault(
            data["train_id"], Train(number=data["train"], working=data["working"])
        )
        _count_speed(count, train, record)
        _count_position(count, train, kind, data)
        _count_units(count, kind, data)
        _count_authority(train, kind, data)
        _set_deadline(count, train, record)
        if not (train.occupies or train.authority or train.still_holds):
            del count.trains[data["train_id"]]
    else:
        _count_zone(count, kind, data)


def _moment(record: Data) -> datetime:
    return datetime.fromisoformat(record["data"].get("observed_at") or record["at"])


def _note_alarm(count: Count, data: Data) -> None:
    key = data.get("key")
    count.too_fast = {move: each for move, each in count.too_fast.items() if each.key != key}
    if data["kind"] == "overspeed" and "move" in data["facts"]:
        # The rules have raised this one themselves, as a doubtful arrival.
        count.too_fast.pop(data["facts"]["move"], None)
    for train in count.trains.values():
        if train.authority and train.authority.deadline and train.authority.deadline.key == key:
            train.authority.deadline = None
    if data["kind"] == "section_check":
        count.reported |= {place: count.claimants(place) for place in data["places"]}


def _note_early_arrival(count: Count, record: Data) -> None:
    command = record["data"]["command"]
    if (command.get("do"), record["data"]["refusal"]) != ("report_arrival", "out_of_order"):
        return
    for train in count.trains.values():
        run = train.authority
        named = (command.get("train"), record["by"].get("station"))
        if run and run.holds and (train.number, run.receiver) == named:
            run.arrival_tried = True


def _count_zone(count: Count, kind: str, data: Data) -> None:
    working: Any = data.get("working")
    zone = count.zones.get(working)
    match kind:
        case "failure_declared":
            count.latest_working = working
            count.zones[working] = Zone(
                places=data["places"],
                timings=Timings.model_validate(data["line"]["rules"]),
                distances_m=distances_m(data["line"]),
            )
        case "zone_extended" if zone:
            zone.places = data["places"]
            count.zones.pop(data["absorbed"], None)
            for train in count.trains.values():
                if train.working == data["absorbed"]:
                    train.working = working
        case "block_started" if zone:
            zone.preparing = False
        case "returned_to_preparing" if zone:
            zone.preparing = True
            astray = data.get("astray", ())
            count.trains = {
                key: t for key, t in count.trains.items() if t.working != working or key in astray
            }
        case "working_closed" if zone:
            del count.zones[working]
            count.trains = {key: t for key, t in count.trains.items() if t.working != working}
            opened = set(zone.places) - set(data.get("closures_staying", ()))
            count.closed = [place for place in count.closed if place not in opened]
            if not count.zones:
                count.uncoupled = []
        case "place_closed":
            count.closed = sorted({*count.closed, data["place"]})
        case "place_reopened":
            count.closed = sorted({*count.closed} - {data["place"]})


def _count_position(count: Count, train: Train, kind: str, data: Data) -> None:
    match kind:
        case "train_located":
            train.working, train.fouls = data["working"], data.get("fouls", [])
            train.occupies = [data["place"], *data.get("also", ()), *train.fouls]
        case "train_departed":
            train.shift(
                None if data.get("frees_nothing") else data["way"]["origin"], data["way"]["section"]
            )
        case "train_arrived":
            # Worked out from the way, not taken from the record's own word on what was freed.
            way = data["way"]
            left = None if data.get("frees_nothing") else way["section"] or way["origin"]
            train.shift(left, way["target"])
            for place in data.get("cleared", ()):
                train.shift(place, None)
            train.fouls, train.still_holds = [], data.get("still_held", [])
        case "doubtful_arrival_settled":
            train.still_holds = []
        case "report_withdrawn" | "irregular_move_reported":
            for place in (data["place"], data.get("old_target"), *data.get("also", ())):
                train.shift(None, place)
            train.fouls = []
        case "coupling_reported":
            failed = count.trains.pop(data["failed_train_id"], None)
            both = {*train.occupies, *(failed.occupies if failed else ()), *data["places"]}
            train.occupies, train.fouls = sorted(both), data["fouls"]
        case "train_uncoupled":
            other = count.trains.get(data["from_train_id"])
            train.working, train.occupies = data["working"], data["places"]
            train.fouls = other.fouls if other and not data["unlocated"] else []
        case "trains_coupled":
            if failed := count.trains.pop(data["failed_train_id"], None):
                train.occupies = sorted({*train.occupies, *failed.occupies})
        case "train_released" | "train_removed":
            train.occupies = []
        case "train_renumbered":
            train.number = data["new_train"]


def _count_units(count: Count, kind: str, data: Data) -> None:
    partners = [data.get("from_train_id"), data.get("failed_train_id"), *data.get("beside", ())]
    if together := {*filter(None, partners)}:
        joined = [each for each in count.uncoupled if together.intersection(each)]
        rest = [each for each in count.uncoupled if each not in joined]
        count.uncoupled = [*rest, sorted(together.union([data["train_id"]], *joined))]
    elif kind in ("train_arrived", "train_released", "train_removed"):
        moved = data["train_id"]
        now_in = count.trains[moved].occupies
        with_it = {each for place in now_in for each in count.claimants(place)} - {moved}
        groups = (
            group if with_it.intersection(group) else [each for each in group if each != moved]
            for group in count.uncoupled
        )
        count.uncoupled = [group for group in groups if len(group) > 1]


def _count_authority(train: Train, kind: str, data: Data) -> None:
    match kind:
        case "block_requested" | "move_authorised":
            train.authority = Authority(
                move=data["move"],
                section=data["way"]["section"],
                target=data["way"]["target"],
                receiver=data["way"]["receiver"],
                holds=data.get("holds", []),
                limit_kmh=data.get("speed_kmh"),
            )
        case "block_approved":
            train.authority = train.authority or Authority(move=data["move"])
            train.authority.holds = data["holds"]
        case "holds_extended" if train.authority:
            train.authority.holds = [*train.authority.holds, *data["holds"]]
        case "ticket_issued" if train.authority:
            train.authority.limit_kmh = data["speed_kmh"]
        case (
            "block_refused"
            | "block_cancelled"
            | "move_withdrawn"
            | "train_arrived"
            | "trains_coupled"
            | "coupling_reported"
            | "train_released"
            | "train_removed"
        ):
            train.authority = None


def _set_deadline(count: Count, train: Train, record: Data) -> None:
    authority, zone = train.authority, count.zones.get(train.working)
    if not (authority and zone):
        return
    kind: Kind
    data = record["data"]
    match record["type"], data.get("kind"):
        case "move_authorised", "admission":
            kind, allowed = "overdue", timedelta(seconds=zone.timings.admission_overdue_s)
        case "move_authorised", _ if not authority.section:
            kind, allowed = "overdue", timedelta(seconds=zone.timings.shunt_overdue_s)
        case "move_authorised", _ if data["way"]["origin"]:
            kind, allowed = "not_departed", timedelta(seconds=zone.timings.not_departed_s)
        case "block_requested", _:
            kind, allowed = "unanswered", timedelta(seconds=zone.timings.unanswered_s)
        case "block_approved", _:
            kind, allowed = "not_departed", timedelta(seconds=zone.timings.not_departed_s)
        case ("train_departed" | "move_authorised", _) if authority.section and authority.limit_kmh:
            # Nobody knows how far an ordered train has to go, so it is allowed the whole section.
            length_m = zone.length_m(authority.section)
            kind = "overdue"
            allowed = zone.timings.allowed_in_section(length_m, authority.limit_kmh)
        case _:
            return
    key = f"{kind}:{record['seq']}"
    authority.deadline = Deadline(kind=kind, key=key, at=_moment(record) + allowed)


def _count_speed(count: Count, train: Train, record: Data) -> None:
    data, run, zone = record["data"], train.authority, count.zones.get(train.working)
    match record["type"]:
        case "ticket_handed" if run:
            run.handed_at = _moment(record)
        case "train_departed" if run:
            # Entered after the train was seen in, a departure says nothing of when it left.
            entered_late = run.arrival_tried and not data["observed_at"]
            run.departed_at = (run.handed_at if entered_late else None) or _moment(record)
        case "train_arrived" if zone and run and run.section and run.departed_at and run.limit_kmh:
            average_kmh = excess_average_kmh(
                # By the report of departure, the train has run its own length.
                zone.length_m(run.section) - zone.timings.train_length_m,
                _moment(record) - run.departed_at,
                zone.timings.overspeed_margin_s,
                run.limit_kmh,
            )
            if average_kmh:
                count.too_fast[run.move] = Finding(
                    kind="overspeed",
                    key=f"overspeed:{record['seq']}",
                    working=train.working,
                    places=[run.section],
                    train=train.number,
                    train_id=data["train_id"],
                    facts={"average_kmh": average_kmh, "limit_kmh": run.limit_kmh},
                )
        case "report_withdrawn" if data["report"] == "arrival":
            count.too_fast.pop(data["move"], None)
        case "train_renumbered":
            for finding in count.too_fast.values():
                if finding.train_id == data["train_id"]:
                    finding.train = data["new_train"]
