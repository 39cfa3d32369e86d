"""Writes the files of tests/released/c78a45a. It runs on that commit's code, and not on today's.

From a checkout of that commit: `PYTHONPATH=. python PATH/TO/make.py FOLDER`. The keys in the files
are made for the purpose, and guard nothing.
"""

import json
import lzma
import os
import secrets
import sys
import tempfile
from datetime import UTC
from itertools import pairwise
from pathlib import Path

import django

DISPATCHER = "dispatcher"
REASON = {"reason": "演练"}
STEPS = ("look", "open", "crank", "confirm", "clamp", "report")


def railway_of(codes, code, equipment=(), **rules):
    """A line that is supervised after every command, as a running service is."""
    from block import enforcement
    from tests.railway import START, Railway, line_mapping

    class Supervised(Railway):
        def send(self, post, do, /, **fields):
            self.wait(2)
            answer = super().send(post, do, **fields)
            enforcement.supervise(self.line_id, self.clock)
            return answer

    mapping = line_mapping(codes, code, **rules)
    for station in mapping["stations"]:
        station |= dict(equipment).get(station["code"], {})
    return Supervised(mapping, START.astimezone(UTC))


def with_second(railway, do, **fields):
    railway.ok(DISPATCHER, do, **fields, **REASON)
    railway.ok("dispatcher/2", "countersign")


def put_in_force(railway, zone, trains, working, closed=()):
    """`trains` maps a number to its station and track. They are located already."""
    at = {place: train for train, place in trains.items()}
    for code in zone:
        railway.ok(code, "report_platforms", up=at.get((code, "up")), down=at.get((code, "down")))
    railway.ok(DISPATCHER, "start_block", order_number="101", working=working)
    for code in zone:
        railway.ok(code, "acknowledge_order", order_number="101")
    pairs = [pair for ends in pairwise(zone) for pair in (ends, ends[::-1]) if pair not in closed]
    railway.ok(DISPATCHER, "confirm_sections_clear", sections=pairs, working=working)


def locate(railway, trains):
    for train, (station, track) in trains.items():
        railway.ok(DISPATCHER, "locate_train", train=train, station=station, track=track)


def declare(railway, zone, count):
    ends = {"from_": zone[0], "to": zone[-1]}
    return railway.ok(DISPATCHER, "declare_failure", trains_expected=count, **ends)["working"]


def start(railway, zone, trains):
    working = declare(railway, zone, len(trains))
    locate(railway, trains)
    put_in_force(railway, zone, trains, working)
    return working


def clamp(railway, station, platform, to):
    people = {"leader": "甲", "leader_grade": "duty_officer", "second": "乙"}
    sheet = railway.ok(station, "open_route_sheet", platform=platform, to=to, **people)
    railway.ok(station, "place_red_lamp")
    for name, position in sheet["positions"].items():
        for step in STEPS:
            seen = {"position": position, "gap_mm": 1.0} if step == "confirm" else {}
            railway.ok(station, "work_points", points=name, step=step, **seen)
    railway.ok(station, "close_route_sheet")


def stall(railway, train, sender, receiver):
    """The train fails on its way, and is left in a closed section with no authority."""
    where = {"between": [sender, receiver], "track": "up"}
    railway.depart(train, sender, receiver)
    railway.wait(400)
    railway.ok(DISPATCHER, "close_place", order_number="110", **where, **REASON)
    with_second(railway, "relocate_train", train=train, retrieved=True, **where)
    acknowledge_alarms(railway)
    return where


def acknowledge_alarms(railway):
    for alarm in railway.picture.alarms:
        railway.ok(DISPATCHER, "acknowledge_alarm", alarm=alarm)


def finished_working(railway):
    # A train stands on the points of C, and is ordered off them.
    working = declare(railway, "ABCD", 4)
    locate(railway, {"101": ("B", "up"), "103": ("A", "up"), "105": ("D", "up")})
    on_points = {"between": ["C", "D"], "track": "down", "on_points": ["2"]}
    railway.ok(DISPATCHER, "locate_train", train="202", **on_points)
    railway.ok("C", "inspect_points", points="2", position="normal", checked_with="乙")
    railway.ok("C", "report_platforms", up=None, down=None)
    railway.ok(DISPATCHER, "order_move", train="202", to="C", order_number="100")
    railway.wait(120)
    railway.ok("C", "report_arrival", train="202")
    trains = {"101": ("B", "up"), "103": ("A", "up"), "105": ("D", "up"), "202": ("C", "down")}
    put_in_force(railway, "ABCD", trains, working)

    # A turn-back over clamped points, an order, people on the track, a refusal and an overspeed.
    clamp(railway, "D", "up", "Z")
    railway.ok("D", "shunt_train", train="105", to="Z")
    railway.wait(60)
    railway.ok("D", "report_arrival", train="105")
    order = {"order_number": "102", "text": "注意瞭望", "stations": ["B"], "drivers": ["101"]}
    railway.ok(DISPATCHER, "issue_order", **order)
    railway.ok("B", "acknowledge_order", order_number="102")
    railway.ok(DISPATCHER, "record_driver_read_back", train="101", order_number="102")
    leave = {"between": ["A", "B"], "track": "down", "name": "丙", **REASON}
    party = railway.ok(DISPATCHER, "allow_on_track", **leave)["party"]
    railway.ok(DISPATCHER, "report_off_track", party=party)
    assert railway.send("A", "request_block", train="103", to="B").refusal == "line_not_clear"
    railway.run("202", "C", "B", seconds=3)
    acknowledge_alarms(railway)

    # A rescue counts as coupled when it departs. Its first departure is withdrawn.
    where = stall(railway, "101", "B", "C")
    railway.run("103", "A", "B")
    rescue = {"train": "103", "failed_train": "101"}
    railway.ok(DISPATCHER, "order_rescue", order_number="111", **rescue)
    railway.ok("B", "report_departure", train="103")
    railway.ok("B", "withdraw_report", train="103", report="departure", **REASON)
    with_second(railway, "relocate_train", train="103", station="B", track="up", retrieved=True)
    with_second(railway, "relocate_train", train="101", **where)
    if railway.picture.workings[working].stopped:
        railway.ok(DISPATCHER, "resume_working")
    railway.ok(DISPATCHER, "order_rescue", order_number="112", **rescue)
    railway.ok("B", "report_departure", train="103")
    railway.wait(300)
    railway.ok(DISPATCHER, "order_move", train="103", to="C", order_number="113")
    railway.wait(120)
    railway.ok("C", "report_arrival", train="103")
    with_second(railway, "reopen_place", **where)
    acknowledge_alarms(railway)

    # The return from paper forgets a ticket in a cab.
    railway.ticket("202", "B", "A")
    railway.ok("B", "hand_ticket", train="202")
    railway.wait(200)
    railway.ok(DISPATCHER, "return_to_preparing", trains_expected=2, **REASON)
    trains = {"103": ("C", "up"), "202": ("A", "down")}
    locate(railway, trains)
    for code in "ABCD":
        railway.ok(code, "state_paper_number", record_numbers=["105"] if code == "A" else [])
    railway.ok("A", "add_log_entry", train="202", track="down", record_number="105", late=True)
    put_in_force(railway, "ABCD", trains, working)
    railway.ok("A", "release_train", train="202")
    railway.ok(DISPATCHER, "end_block", order_number="120")
    for code in "ABCD":
        railway.ok(code, "acknowledge_order", order_number="120")
    railway.ok(DISPATCHER, "restore_signalling")
    railway.wait(3600)


def ticket_in_a_cab(railway):
    start(railway, "ABC", {"301": ("A", "up")})
    railway.run("301", "A", "B")
    clamp(railway, "C", "down", "D")
    ticket = railway.ticket("301", "B", "C")
    railway.ok("B", "hand_ticket", train="301")
    return ticket


def rescue_ordered(railway):
    start(railway, "EFG", {"401": ("F", "up"), "403": ("E", "up")})
    stall(railway, "401", "F", "G")
    railway.run("403", "E", "F")
    railway.ok(DISPATCHER, "order_rescue", train="403", failed_train="401", order_number="130")


def rescue_departed(railway):
    start(railway, "ABC", {"501": ("A", "up"), "503": ("C", "up")})
    railway.ok("C", "release_train", train="503")
    stall(railway, "501", "A", "B")
    with_order = {"train": "505", "failed_train": "501", "order_number": "140"}
    railway.ok(DISPATCHER, "change_spacing", spacing="one_section", order_number="139")
    railway.ok("A", "admit_train", train="505", track="up")
    railway.ok("A", "report_arrival", train="505")
    railway.ok(DISPATCHER, "order_rescue", **with_order)
    railway.ok("A", "report_departure", train="505")


def back_from_paper(railway):
    working = start(railway, "EF", {"601": ("E", "up")})
    railway.depart("601", "E", "F")
    railway.ok(DISPATCHER, "return_to_preparing", trains_expected=1, working=working, **REASON)


def pictures_of(railway):
    from block import live, replay
    from block.rules.state import Picture

    picture, pictures = Picture(), []
    for record in replay.records(railway.line_id, 0, live.load(railway.line_id).seq):
        replay.step(picture, record)
        pictures.append(picture.to_mapping())
    assert picture == railway.picture
    return pictures


def write(folder, data):
    from django.core.management import call_command
    from django.db import connection

    from block.review.evidence import export, keys
    from block.review.stored import StoredCase
    from tickets.check import codes
    from tickets.models import RouteTicket

    def points(name, track, leads_to):
        return {"name": name, "track": track, "end": "up", "leads_to": leads_to}

    call_command("migrate", verbosity=0)
    equipment = {
        "C": {"points": [points("1", "up", "crossover"), points("2", "down", "crossover")]},
        "D": {"points": [points("3", "up", "Z")], "sidings": [{"code": "Z", "end": "up"}]},
    }
    first = railway_of("ABCDEFG", "R1", equipment)
    finished_working(first)
    rescue_ordered(first)
    ticket = RouteTicket.objects.get(id=ticket_in_a_cab(first))
    second = railway_of("ABCDEF", "R2", spacing="two_sections", numbering="odd_even")
    rescue_departed(second)
    back_from_paper(second)

    for name, working in (("finished", 1), ("live", 2)):
        with (folder / f"bundle-{name}.zip").open("wb") as file:
            export.write_bundle(StoredCase(first.line_id, working), file)
    (folder / "backup.zip").unlink(missing_ok=True)
    call_command("backup", folder / "backup.zip")
    then = {
        "secret_key": (data / "secret-key").read_text(),
        "fingerprint": keys.own_fingerprint(),
        "ticket": {"id": ticket.id, "token": codes.token_of(ticket), "code": codes.code_of(ticket)},
        "pictures": {each.code: pictures_of(each) for each in (first, second)},
    }
    (folder / "then.json.xz").write_bytes(lzma.compress(json.dumps(then).encode()))
    connection.close()
    (folder / "lupiao.sqlite3.xz").write_bytes(
        lzma.compress((data / "lupiao.sqlite3").read_bytes())
    )


def main():
    folder = Path(sys.argv[1]).resolve()
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as data:
        Path(data, "secret-key").write_text(f"only-for-tests-{secrets.token_urlsafe(40)}")
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        os.environ |= {"LUPIAO_DATA": data, "DJANGO_SETTINGS_MODULE": "config.settings"}
        django.setup()
        write(folder, Path(data))


if __name__ == "__main__":
    main()
