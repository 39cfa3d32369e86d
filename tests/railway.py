"""A line with its staff on duty, worked through the write path on a clock that stands still."""

from datetime import datetime, timedelta
from itertools import pairwise
from uuid import uuid4

from block.identity import demo_staff
from block.identity.access import Caller
from block.log import live, write
from block.models import Person, Token
from block.rules import commands
from block.rules.line import Line

START = datetime.fromisoformat("2026-03-02T14:00:00+08:00")
NAMES = "甲乙丙丁戊己庚辛壬癸"


def line_mapping(codes="ABCD", code="T1", **rules):
    """Stations 1,000 m apart, numbered from 1, with one-section spacing unless told otherwise."""
    stations = [
        {"code": each, "name": f"{NAMES[index]}站", "number": index + 1}
        | ({"distance_m": 1000} if index else {})
        for index, each in enumerate(codes)
    ]
    rules = {"spacing": "one_section", **rules}
    return {"code": code, "name": "试验线", "rules": rules, "stations": stations}


class Railway:
    """A post is "dispatcher", a station's code, either with "/2", "A/platform" or "reviewer"."""

    def __init__(self, mapping=None, start=START):
        self.now = start
        self.line = Line.from_mapping(mapping or line_mapping())
        self.code = self.line.code
        self.line_id = demo_staff.staff_line(self.line, self.clock)
        self.api = f"/api/v1/lines/{self.code}"

    def clock(self):
        return self.now

    def wait(self, seconds):
        self.now += timedelta(seconds=seconds)

    @property
    def picture(self):
        return live.load(self.line_id).picture

    def person(self, post):
        return Person.objects.get(number=demo_staff.staff_number(self.code, post))

    def headers(self, post):
        return {"Authorization": f"Bearer {Token.issue(self.person(post))}"}

    def send(self, post, do, /, **fields):
        """`from_` stands for the field `from`."""
        named = {name.removesuffix("_"): value for name, value in fields.items()}
        command = commands.parse({"do": do, **named})
        actor = Caller(self.person(post)).actor
        return write.submit(self.line_id, actor, command, uuid4(), self.clock)

    def ok(self, post, do, /, **fields):
        answer = self.send(post, do, **fields)
        assert answer.ok, f"{do}: {answer.message(self.line)}"
        return answer.result

    def start(self, trains):
        """Put the main line in force. `trains` maps a number to its station and track."""
        codes = self.line.main_line
        self.ok(
            "dispatcher",
            "declare_failure",
            from_=codes[0],
            to=codes[-1],
            trains_expected=len(trains),
        )
        for train, (station, track) in trains.items():
            self.ok("dispatcher", "locate_train", train=train, station=station, track=track)
        at = {place: train for train, place in trains.items()}
        for code in codes:
            self.ok(code, "report_platforms", up=at.get((code, "up")), down=at.get((code, "down")))
        self.ok("dispatcher", "start_block", order_number="101")
        for code in codes:
            self.ok(code, "acknowledge_order", order_number="101")
        pairs = [pair for ends in pairwise(codes) for pair in (ends, ends[::-1])]
        self.ok("dispatcher", "confirm_sections_clear", sections=pairs)
        return self

    def ticket(self, train, sender, receiver):
        """From the request to the ticket. Returns the ticket's id."""
        self.ok(sender, "request_block", train=train, to=receiver)
        number = self.ok(receiver, "approve_block", train=train)["record_number"]
        self.ok(sender, "read_back", train=train, record_number=number)
        return self.ok(sender, "issue_ticket", train=train)["ticket"]

    def depart(self, train, sender, receiver):
        ticket = self.ticket(train, sender, receiver)
        self.ok(sender, "hand_ticket", train=train)
        self.ok(sender, "report_departure", train=train)
        return ticket

    def run(self, train, sender, receiver, seconds=180):
        ticket = self.depart(train, sender, receiver)
        self.wait(seconds)
        self.ok(receiver, "report_arrival", train=train)
        return ticket
