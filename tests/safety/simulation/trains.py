"""A train as it really is, and the authority that it has been given."""

from dataclasses import dataclass, field

from tests.safety.simulation.rails import is_section


@dataclass
class Block:
    """Any authority. `kind` is the command that began it, and `done` the last step accepted."""

    id: int
    kind: str
    sender: str | None
    receiver: str
    track: str
    done: str
    target: tuple
    section: tuple | None = None
    routes: tuple = ()
    number: str | None = None
    ticket: str | None = None
    speed_kmh: int = 0
    rescues: str | None = None
    will_couple: bool = False
    given_up: bool = False
    warned: bool = False


@dataclass
class Train:
    number: str
    track: str
    place: tuple | None
    """None until it has come into the zone."""
    section: tuple | None = None
    """The one that it is in, or was in last."""
    order: int = 0
    """Among the trains of one section, counted upwards."""
    also: tuple | None = None
    """The platform at which the train that it has coupled to still stands."""
    ahead: tuple = ()
    """The places that the driver may still run into."""
    over: dict = field(default_factory=dict)
    """The points on that way, or under the train, and how they must lie."""
    holds: tuple = ()
    block: Block | None = None
    ticket_from: str | None = None
    """The station whose ticket is in the cab."""
    order_lost: bool = False
    """Its order may have gone with the log's tail. Unlike a ticket, no station can name it."""
    reverse_to: str | None = None
    plan: tuple | None = None
    """Where the staff mean to send it next."""
    units: list = field(default_factory=list)
    failed_for: int = 0
    """How many more turns its repair takes."""
    waits_for: int = 0
    """How many more turns the driver stands, whatever is in the cab."""
    located: bool = False
    halted: bool = False
    """The driver has been told to stay, so that the train can be located again."""
    slip: tuple | None = None
    """The station and the kind of a false report that still stands."""
    in_doubt: bool = False
    on_paper: bool = False

    @property
    def station(self):
        return self.place[1] if self.place and not is_section(self.place) else None

    @property
    def is_stranded(self):
        return is_section(self.place) and not self.block

    @property
    def claims(self):
        return set(filter(None, (self.place, self.also, *self.ahead, *self.holds)))

    def may_run(self, places, routes):
        self.ahead, self.halted = tuple(places), False
        self.over = self.over if self.also else {}
        for route in routes:
            self.over |= route.needs

    def run_on(self):
        self.place, self.ahead, self.also = self.ahead[0], self.ahead[1:], None
        if is_section(self.place):
            self.section = self.place
        else:
            self.over, self.order = {}, 0
        if self.place[0] != "siding" and self.place[-1] != "single":
            self.track = self.place[-1]

    def stop(self):
        """The driver gives up every ticket and order."""
        self.may_run((), ())
        self.ticket_from, self.order_lost, self.waits_for = None, False, 0
