"""Which steps of blocks can change which post's screen. A page that names none is drawn for all.

tests/screens/test_concerns.py draws what these leave out, and fails if it would have differed.
"""

from itertools import chain

from block.log.changes import Step
from block.rules import places
from block.screens.desk import Desk
from block.screens.driver.cab import cab_of


def control_room(desk: Desk, step: Step) -> bool:
    if desk.station in step.ends:
        return True
    return desk.station in step.near and (not step.is_hand_over or _has_work(desk))


def _has_work(desk: Desk) -> bool:
    here, picture = desk.station, desk.picture
    beside = (places.stations_of(p) for train in picture.trains.values() for p in train.places)
    ends = ((move.way.sender, move.way.receiver) for move in picture.moves.values())
    return bool(picture.sheets) or any(here in codes for codes in chain(beside, ends))


def platform(desk: Desk, step: Step) -> bool:
    """Whether a ticket or a route is good hangs on the line ahead. Other cards hang on nothing."""
    here, picture = desk.station, desk.picture
    if here in step.ends:
        # The far end has no part in a ticket until the driver has it.
        moves = [picture.moves.get(train) for train in step.trains]
        return bool(step.touched) or any(m and (m.way.sender == here or m.under_way) for m in moves)
    if here not in step.near:
        return False
    leaving = (m.way.sender == here and m.step != "running" for m in picture.moves.values())
    return any(leaving) or any(sheet.station == here for sheet in picture.sheets.values())


def driver(desk: Desk, step: Step) -> bool:
    cab = cab_of(desk)
    if not (cab and cab.train):
        return False
    return cab.train.id in step.trains or not step.touched.isdisjoint(cab.stations)
