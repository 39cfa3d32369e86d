"""The test railway worked on the rules alone, with no database, and the lines that tests share."""

from block.log.write import Answer
from block.rules import commands
from block.rules.apply import apply
from block.rules.decide import decide
from block.rules.events import CommandRefused
from block.rules.line import Line
from block.rules.refusals import Refused
from block.rules.state import Picture
from block.rules.values import SUPERVISOR, Actor
from tests.railway import START, Railway, line_mapping


def points(name, track, end, leads_to):
    return {"name": name, "track": track, "end": end, "leads_to": leads_to}


def changed(mapping, **stations):
    """The line, with more settings for some of its stations."""
    return mapping | {
        "stations": [each | stations.get(each["code"], {}) for each in mapping["stations"]]
    }


def turn_backs(**rules):
    """
    up:    A ──▶ B ──1─▶ C ─3─┐
                     ╳        Z
    down:  A ◀── B ◀─2── C ─4─┘
    """
    terminus = {
        "sidings": [{"code": "Z", "end": "up"}],
        "points": [
            points("1", "up", "down", "crossover"),
            points("2", "down", "down", "crossover"),
            points("3", "up", "up", "Z"),
            points("4", "down", "up", "Z"),
        ],
    }
    return changed(line_mapping("ABC", **rules), C=terminus)


def branch(**rules):
    """
    A ── B ─1,2─ C ── D
           └──── E
    """
    junction = {"points": [points("1", "up", "up", "E"), points("2", "down", "up", "E")]}
    return changed(line_mapping("ABCDE", **rules), B=junction, E={"after": "B"})


def depot(**rules):
    """
    A ── B ─1─ C        Only the up track has points for the depot, D.
           └── D
    """
    yard = {"after": "B", "depot": True, "number": 0}
    return changed(line_mapping(**rules), B={"points": [points("1", "up", "up", "D")]}, D=yard)


def loop(codes="ABCD", **rules):
    return changed(line_mapping(codes, **rules), A={"distance_m": 1000}) | {"loop": True}


def single_track(**rules):
    """A ══ B ══ C, each with two platforms."""
    single = {"single_track": True}
    return changed(line_mapping("ABC", **rules), B=single, C=single)


def halt(**rules):
    """A ══ B ══ C, where B has one platform."""
    return changed(single_track(**rules), B={"single_platform": True})


def actor_of(post):
    name, _, variant = post.partition("/")
    if name == "supervisor":
        return SUPERVISOR
    if name in ("dispatcher", "reviewer", "driver"):
        return Actor(name, post, post)
    return Actor("platform" if variant == "platform" else "station", post, post, name)


class Desk(Railway):
    picture = None

    def __init__(self, mapping=None, start=START):
        self.now, self.picture, self.events = start, Picture(), []
        self.line = Line.from_mapping(mapping or line_mapping())
        for code in self.line.stations:
            self.ok(code, "sign_on")

    def send(self, post, do, /, **fields):
        command = commands.parse({"do": do} | {k.removesuffix("_"): v for k, v in fields.items()})
        try:
            decision = decide(self.line, self.picture, actor_of(post), command, self.now)
        except Refused as refused:
            if "early_arrival" in refused.details:
                said = {"template": refused.template, "details": refused.details, "message": ""}
                self.events.append(CommandRefused(command={"do": do}, refusal=refused.code, **said))
                apply(self.picture, self.events[-1], self.now)
            return Answer(0, {}, refused.code.value, refused.template, refused.details)
        for event in decision.events:
            apply(self.picture, event, self.now)
        self.events += decision.events
        return Answer(len(self.events), decision.result)

    def refusal(self, post, do, /, **fields):
        """The code, or None if the command is accepted. Every blank of the message must fill."""
        answer = self.send(post, do, **fields)
        assert answer.ok or "{" not in answer.message(self.line)
        return answer.refusal

    def by_two(self, do, /, post="dispatcher", **fields):
        proposal = self.ok(post, do, reason="核实", **fields)["proposal"]
        return self.ok("dispatcher/2", "countersign", proposal=proposal)

    def declare(self, expected, first=None, last=None, **fields):
        codes = self.line.main_line
        zone = {"from_": first or codes[0], "to": last or codes[-1]}
        self.ok("dispatcher", "declare_failure", **zone, trains_expected=expected, **fields)
        return self

    def locate(self, train, where, track="up", **fields):
        """`where` is a station's code, or two for the section between them."""
        place = {"station": where} if len(where) == 1 else {"between": list(where)}
        self.ok("dispatcher", "locate_train", train=train, track=track, **place, **fields)
        return self

    def report(self):
        """Every station that is being prepared reports just what the dispatcher has located."""
        for working in list(self.picture.workings.values()):
            for code in working.stations if working.phase == "preparing" else ():
                seen = {
                    track: next(iter(self.at(self.line.platform(code, track))), None)
                    for track in ("up", "down")
                }
                self.ok(code, "report_platforms", **seen)
        return self

    def order(self, number="101"):
        """Give the order, have it read back, and confirm every section that is clear."""
        working = self.report().ok("dispatcher", "start_block", order_number=number)["working"]
        zone = self.picture.workings[working].stations
        for code in zone:
            self.ok(code, "acknowledge_order", order_number=number)
            for other in self.line.neighbours(code):
                self.send("dispatcher", "confirm_clear", from_=code, to=other)
        return self

    def start(self, trains, first=None, last=None, **fields):
        self.declare(len(trains), first, last, **fields)
        for train, (station, track) in trains.items():
            self.locate(train, station, track)
        return self.order()

    def approve(self, train, sender, receiver, **fields):
        self.ok(sender, "request_block", train=train, to=receiver, **fields)
        return self.ok(receiver, "approve_block", train=train)["record_number"]

    def issue(self, train, sender, receiver, **fields):
        number = self.approve(train, sender, receiver, **fields)
        self.ok(sender, "read_back", train=train, record_number=number)
        return self.ok(sender, "issue_ticket", train=train)

    def finish(self, train, sender, receiver):
        self.ok(sender, "hand_ticket", train=train)
        self.ok(sender, "report_departure", train=train)
        self.wait(180)
        return self.ok(receiver, "report_arrival", train=train)["record_number"]

    def close(self, between, track="up"):
        place = {"between": list(between), "track": track}
        self.ok("dispatcher", "close_place", **place, order_number="201", reason="故障")
        return self

    def lock(self, station, positions, **fields):
        """Set and lock points from the panel."""
        for name, position in positions.items():
            state = self.picture.points.get(f"{station}:{name}")
            unlock = ["unlock"] if state and state.secured_by else []
            for operation in (*unlock, f"set_{position}", "lock"):
                named = {"points": name, "confirm": name, "operation": operation}
                self.ok(station, "operate_points", **named, **fields)
        return self

    def at(self, place):
        return [train.number for train in self.picture.trains_at(place)]

    def where(self, train):
        return set(self.picture.train_numbered(train).places)

    def move(self, train):
        return self.picture.moves.get(self.picture.train_numbered(train).id)

    def alarms(self):
        return [(alarm.kind, alarm.train) for alarm in self.picture.alarms.values()]
