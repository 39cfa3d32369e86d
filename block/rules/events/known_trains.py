"""What was taken from other systems' lists of trains. The lists themselves are not in the log."""

from block.rules.events.base import WorkingEvent, event
from block.rules.text import N_


@event(N_("The zone was compared with the list of known trains. Trains on the list: {count}."))
class ListConsulted(WorkingEvent):
    stations: tuple[str, ...]
    count: int


@event(N_("The list of known trains showed trains in the zone that the record lacks: {trains}."))
class UnknownTrainsListed(WorkingEvent):
    trains: tuple[str, ...]


@event(N_("The list of known trains was set aside."))
class ListSetAside(WorkingEvent):
    reason: str
