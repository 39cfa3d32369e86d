"""A world: a small railway, where its trains start, an opening, and the commands that are tried."""

from dataclasses import dataclass, field
from functools import cached_property

from block.rules.line import Line
from block.rules.state import Picture
from tests.safety import alphabets as a
from tests.safety.acts import Record, act, give
from tests.safety.ground import done, movements
from tests.safety.ground.rails import USUAL_KMH, WAITING, ends_of, in_section
from tests.safety.ground.state import Ground, Train
from tests.safety.layouts import Layout

BACKUP = "a backup is made"


@dataclass(frozen=True)
class World:
    """Train `1` starts at `trains[0]`, unless `numbers` says otherwise.

    The opening is `before`, the failure, the usual preparation, and `then`. With `expected`, the
    preparation is left out. In `before` and `then`, a string is a movement, or `BACKUP`.
    """

    name: str
    layout: Layout
    trains: tuple
    commands: list
    spacing: str = "one_section"
    then: list = field(default_factory=list)
    before: list = field(default_factory=list)
    expected: int | None = None
    zone: str | None = None
    numbers: str = "123"
    read_back_by: str | None = None
    confirmed: bool = True
    extents: dict = field(default_factory=dict)
    """By a train's number, what else is so of it: the points that it stands `over`, its `tail`."""
    reversed_points: str = ""
    stalls: bool = False
    speeds: bool = False
    """Speed limits are followed."""
    given_on_paper: tuple | None = None
    """With any tuple, record numbers and ticket ids are followed."""
    settings: tuple = ()
    """The line's settings that are on."""
    phone: str | None = None
    """The train whose driver has the world's one phone."""
    ends: bool = False
    """The end is tried too, and must be within reach from every state."""

    @property
    def rails(self):
        return self.layout.rails

    @cached_property
    def alphabet(self):
        """A command that the rules lack is not available."""
        every = [*self.commands, *(a.ENDING if self.ends else ())]
        return [each for each in every if each.is_known or each.happens]

    @cached_property
    def tried(self):
        return {each.do for each in self.alphabet}

    @cached_property
    def codes(self):
        return self.rails.stations + "".join(far for _, far in self.rails.branches)

    @cached_property
    def mapping(self):
        stations = [
            {"code": code, "name": f"{code}站"}
            | ({"distance_m": 1000} if index or self.rails.loop else {})
            | ({"single_track": True} if any(e[2] == code for e in self.rails.single) else {})
            | ({"single_platform": True} if code in self.rails.halts else {})
            | self.layout.equipment.get(code, {})
            for index, code in enumerate(self.codes)
        ]
        line = {"code": "T1", "name": "试验线", "loop": self.rails.loop}
        line |= {"drill_of": self.layout.drill_of} if self.layout.drill_of else {}
        limits = {f"{name}_kmh": v for name, v in self.rails.kmh.items() if v != USUAL_KMH[name]}
        rules = {"spacing": self.spacing, **limits, **dict.fromkeys(self.settings, True)}
        return line | {"rules": rules, "stations": stations}

    @cached_property
    def line(self):
        return Line.from_mapping(self.mapping)

    def _preparation(self, zone, inside):
        steps = [a.locate(number, at) for at, number in inside.items()]
        for code in zone:
            steps.append(a.sees(code, inside.get(f"{code} up"), inside.get(f"{code} down")))
        steps += [a.START, *a.read_backs(zone if self.read_back_by is None else self.read_back_by)]
        links = [link for link in self.rails.links if set(link) <= set(zone)]
        if self.confirmed:
            ways = [way for link in links for way in (link, link[::-1])]
            steps.append(a.dispatch("confirm_sections_clear", sections=ways))
        for code in zone:
            for points in self.layout.equipment.get(code, {}).get("points", ()):
                steps += a.panel(code, points["name"], ["set_normal", "lock"])
        return steps

    @cached_property
    def opening(self):
        zone = self.zone or self.codes
        inside = {
            at: number
            for number, at in zip(self.numbers, self.trains, strict=False)
            if at != WAITING and set(ends_of(at)) <= set(zone)
        }
        main = [code for code in zone if code in self.rails.stations]
        also = {"also": branch} if (branch := [code for code in zone if code not in main]) else {}
        expected = len(inside) if self.expected is None else self.expected
        return [
            *(act(code, "sign_on") for code in self.codes),
            *self.before,
            a.declare(main[0], main[-1], expected, **also),
            *(self._preparation(zone, inside) if self.expected is None else ()),
            *self.then,
        ]

    def _ground_at_the_failure(self):
        trains = [Train(*each) for each in zip(self.trains, self.numbers, strict=False)]
        trains = [each.standing(each.at, **self.extents.get(each.number, {})) for each in trains]
        lying = dict.fromkeys(self.reversed_points, "reverse")
        shared = [i for i, at in enumerate(self.trains) if self.trains.count(at) > 1]
        return Ground(
            tuple(trains),
            self.spacing,
            stalls=self.stalls,
            platform_writes="platform_issues" in self.settings,
            briefed=frozenset() if "driver_reads_back" in self.settings else None,
            phone=self.phone,
            points=tuple((name, (lying.get(name, "normal"), "free")) for name in self.rails.lie_in),
            proven=frozenset() if self.speeds else None,
            queue=tuple(index for index in shared if in_section(self.trains[index])),
            numbers_given=None if self.given_on_paper is None else frozenset(self.given_on_paper),
        )

    @cached_property
    def _opened(self):
        """The opening holds no lie that is not marked."""
        record, ground, backups = Record(Picture()), self._ground_at_the_failure(), []
        for step in self.opening:
            if step == BACKUP:
                backups.append(record)
            elif isinstance(step, str):
                ground = dict(movements(self.rails, ground))[step]
            else:
                record, answer = give(self.line, record, step, backups)
                ground, _ = done(self.rails, ground, step, answer)
                assert ground, f"{self.name}: {step} is untrue"
        return record, ground, backups

    @property
    def start(self):
        """The record and the ground after the opening."""
        return self._opened[:2]

    @property
    def backups(self):
        return self._opened[2]
