"""The small railways that are searched: where the trains start, and which commands are tried."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from block.rules.line import Line
from tests.safety.acts import AS_GIVEN, act
from tests.safety.ground import WAITING, Ground, Rails, Train, in_section

WHY = {"reason": "演练"}
ENDING = [
    act("dispatcher", "end_block", order_number="102"),
    act("dispatcher", "restore_signalling"),
]
STOPPING = [act("A", "stop_all"), act("dispatcher", "resume_working")]


@dataclass(frozen=True)
class World:
    """Train `1` starts at `trains[0]`. With `expected`, the search begins at the failure."""

    name: str
    rails: Rails
    trains: tuple
    commands: list
    spacing: str = "one_section"
    terminus: dict | None = None
    expected: int | None = None

    @cached_property
    def alphabet(self):
        return [*self.commands, *ENDING]

    @cached_property
    def mapping(self):
        stations = [
            {"code": code, "name": f"{code}站"}
            | ({"distance_m": 1000} if index or self.rails.loop else {})
            | ({"single_track": True} if any(e[2] == code for e in self.rails.single) else {})
            for index, code in enumerate(self.rails.stations)
        ]
        stations[-1] |= self.terminus or {}
        rules = {"spacing": self.spacing}
        line = {"code": "T1", "name": "试验线", "loop": self.rails.loop}
        return line | {"rules": rules, "stations": stations}

    @cached_property
    def line(self):
        return Line.from_mapping(self.mapping)

    @property
    def points(self):
        return [each["name"] for each in (self.terminus or {}).get("points", ())]

    @property
    def ground(self):
        shared = [i for i, at in enumerate(self.trains) if self.trains.count(at) > 1]
        return Ground(
            tuple(map(Train, self.trains)),
            self.spacing,
            points=tuple((name, ("normal", "locked")) for name in self.points),
            queue=tuple(index for index in shared if in_section(self.trains[index])),
        )

    @cached_property
    def opening(self):
        codes = self.rails.stations
        inside = {at: str(n) for n, at in enumerate(self.trains, start=1) if at != WAITING}
        zone = {"from_": codes[0], "to": codes[-1], "trains_expected": self.expected or len(inside)}
        steps = [act(code, "sign_on") for code in codes]
        steps.append(act("dispatcher", "declare_failure", **zone))
        if self.expected:
            return steps
        steps += [act("dispatcher", "locate_train", train=n, **where(a)) for a, n in inside.items()]
        for code in codes:
            seen = {track: inside.get(f"{code} {track}") for track in ("up", "down")}
            steps.append(act(code, "report_platforms", **seen))
        steps.append(act("dispatcher", "start_block", order_number="101"))
        steps += [act(code, "acknowledge_order", order_number="101") for code in codes]
        ways = both_ways(codes + codes[0] * self.rails.loop)
        steps.append(act("dispatcher", "confirm_sections_clear", sections=ways))
        for name in self.points:
            steps += panel(codes[-1], name, ["set_normal", "lock"])
        return steps


def where(place):
    ends, track = place.split()
    return {"track": track} | ({"between": ends.split("-")} if "-" in ends else {"station": ends})


def both_ways(codes):
    return [way for pair in pairwise(codes) for way in (pair, pair[::-1])]


def for_each(trains, posts, do, **fields):
    posts = [posts] if posts == "dispatcher" else dict.fromkeys(posts)
    return [act(post, do, train=train, **fields) for train in trains for post in posts]


def blocks(trains, codes):
    """Requests both ways between these stations, and every later step from each of them."""
    found = [
        each
        for one, other in both_ways(codes)
        for each in for_each(trains, one, "request_block", to=other)
    ]
    for do, fields in [
        ("approve_block", {}),
        ("refuse_block", WHY),
        ("read_back", {"record_number": AS_GIVEN}),
        ("read_back", {"record_number": "9999"}),
        ("issue_ticket", {}),
        ("hand_ticket", {}),
        ("void_ticket", WHY),
        ("void_ticket", WHY | {"retrieved": True}),
        ("cancel_block", WHY),
        ("report_departure", {}),
        ("report_arrival", {}),
    ]:
        found += for_each(trains, codes, do, **fields)
    return found


def admissions(trains, codes):
    return [
        *for_each(trains, codes, "admit_train", track="up"),
        *for_each(trains, codes, "cancel_admission", **WHY),
    ]


def releases(trains, codes):
    return for_each(trains, codes, "release_train")


def orders(trains, do, codes):
    return [
        each
        for to in codes
        for each in for_each(trains, "dispatcher", do, to=to, order_number="103")
    ]


def panel(station, name, operations=("unlock", "set_normal", "set_reverse", "lock"), **fields):
    named = {"points": name, "confirm": name, **fields}
    return [act(station, "operate_points", operation=each, **named) for each in operations]


def shunts(trains, station):
    found = [for_each(trains, station, "shunt_train", to=to) for to in ("Z", "up", "down")]
    return sum(found, for_each(trains, "dispatcher", "cancel_move", **WHY))


def set_backs(trains, platforms):
    """A driver who goes on with the old ticket after all is reported, and located again."""
    found = for_each(trains, "dispatcher", "order_set_back", order_number="104")
    for place in map(where, platforms):
        found += for_each(trains, "dispatcher", "report_irregular_move", **place)
        found += for_each(trains, "dispatcher", "relocate_train", **place, **WHY)
    return [*found, act("dispatcher", "resume_working")]


def closing(place):
    return [
        act("dispatcher", "close_place", **where(place), order_number="105", **WHY),
        act("dispatcher", "reopen_place", **where(place), **WHY),
    ]


def people(place):
    return [
        act("dispatcher", "allow_on_track", **where(place), name="王五", **WHY),
        act("dispatcher", "report_off_track", party=AS_GIVEN),
    ]


def preparation(trains, codes, places):
    """Trains are located and moved, stations report; then the last two may work one block."""
    found = [
        act("dispatcher", "start_block", order_number="101"),
        act("dispatcher", "confirm_clear", from_=codes[-2], to=codes[-1]),
        *(act(code, "acknowledge_order", order_number="101") for code in codes[-2:]),
        *orders(trains, "order_move", codes),
        *for_each(trains, codes, "report_arrival"),
        *for_each(trains, "dispatcher", "cancel_move", **WHY),
        *blocks(trains, codes[-2:]),
    ]
    for place in places:
        found += for_each(trains, "dispatcher", "locate_train", **where(place))
    for code in codes:
        found += [act(code, "report_platforms", up=seen, down=None) for seen in (None, *trains)]
    return found


def orders_of_trains(pair, section, do="locate_train", **more):
    return [
        each
        for order in (pair, pair[::-1])
        for each in for_each(pair, "dispatcher", do, order=[*order], **where(section), **more)
    ]


def _terminus(end, leads_to, **more):
    tracks = {"1": "up", "2": "down"}
    sets = [{"name": n, "track": t, "end": end, "leads_to": leads_to} for n, t in tracks.items()]
    return {"points": sets, **more}


SIDING = _terminus("up", "Z", sidings=[{"code": "Z", "end": "up"}])
CROSSOVER = _terminus("down", "crossover")
TO_SIDING = {("D up", "D Z"): {"1": "reverse"}, ("D down", "D Z"): {"2": "reverse"}}
OVER_CROSSOVER = {
    ("C-D up", "D up"): {"1": "normal"},
    ("C-D down", "D down"): {"2": "normal"},
    ("C-D up", "D down"): {"1": "reverse", "2": "reverse"},
    ("C-D down", "D up"): {"1": "reverse", "2": "reverse"},
}
PANEL = panel("D", "1") + panel("D", "2")


def crossings(trains):
    """Into D's other platform or out onto the other track, and points changed for a train."""
    return [
        *for_each(trains, "C", "request_block", to="D", platform="down"),
        *for_each(trains, "D", "request_block", to="C", track="down"),
        *(each for train in trains for name in "12" for each in panel("D", name, train=train)),
    ]


ALL, FOUR = "123", Rails("ABCD")
PLAIN = blocks(ALL, "ABCDE") + admissions(ALL, "AB") + releases(ALL, "DE")
WORLDS = [
    *(
        World(spacing, Rails("ABCDE"), ("B up", "A up", WAITING), PLAIN, spacing)
        for spacing in ("one_section", "one_station_two_sections", "two_sections")
    ),
    World(
        "reverse",
        FOUR,
        ("D up", "B up", "A up"),
        blocks(ALL, "ABCD") + orders(ALL, "authorise_reverse", "ABC") + releases(ALL, "D"),
        "one_station_two_sections",
    ),
    World(
        "single_track",
        Rails("ABCD", single=("B-C", "C-D")),
        ("B up", "A up", "D down"),
        blocks(ALL, "ABCD") + releases(ALL, "AD"),
        "one_station_two_sections",
    ),
    World(
        "siding",
        Rails("ABCD", points=TO_SIDING),
        ("D up", "C up", "D down"),
        blocks(ALL, "CD") + shunts(ALL, "D") + releases(ALL, "D") + PANEL,
        terminus=SIDING,
    ),
    World(
        "crossover",
        Rails("ABCD", points=OVER_CROSSOVER),
        ("D up", "C up", "B up"),
        blocks(ALL, "CD") + blocks("3", "BC") + crossings(ALL) + PANEL,
        terminus=CROSSOVER,
    ),
    World(
        "loop",
        Rails("ABCD", loop=True),
        ("C up", "B up", "A up"),
        blocks(ALL, "ABCDA")
        + [
            act("dispatcher", "change_spacing", spacing=each, order_number="106")
            for each in ("one_section", "two_sections")
        ],
        "two_sections",
    ),
    World(
        "set_back",
        FOUR,
        ("C up", "B up", "A up"),
        blocks(ALL, "ABCD") + releases(ALL, "D") + set_backs(ALL, ["B up", "C up", "D up"]),
    ),
    World(
        "protection",
        FOUR,
        ("C up", "A up", WAITING),
        blocks(ALL, "ABCD")
        + admissions("3", "A")
        + releases(ALL, "D")
        + STOPPING
        + closing("B-C up")
        + people("B up"),
        "two_sections",
    ),
    World(
        "stranded",
        FOUR,
        ("B-C up", "B-C up", "A-B up"),
        preparation(ALL, "ABCD", ["A-B up", "B-C up", "A up", "B up", "C up"])
        + closing("B-C up")
        + orders_of_trains("12", "B-C up")
        + orders_of_trains("12", "B-C up", "relocate_train", **WHY)
        + orders_of_trains("32", "B-C up", "relocate_train", **WHY)
        + for_each("3", "dispatcher", "order_rescue", failed_train="1", order_number="107")
        + for_each("3", "B", "report_departure"),
        expected=3,
    ),
]
