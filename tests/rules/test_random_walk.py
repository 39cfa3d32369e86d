import json
from collections import Counter

import pytest

from block.rules import events as e
from block.rules.apply import apply
from block.rules.places import is_section
from block.rules.state import Picture
from tests.railway import line_mapping
from tests.rules import desk as lines
from tests.rules.desk import Desk
from tests.rules.walk import WALKED, Walk

LINES = {
    "plain": line_mapping("ABCDEF", spacing="two_sections", driver_reads_back=True),
    "turn_backs": lines.turn_backs(driver_reads_back=True),
    "branch": lines.branch(spacing="two_sections"),
    "depot": lines.depot(spacing="one_station_two_sections"),
    "loop": lines.loop("ABCDE", spacing="two_sections"),
    "single_track": lines.single_track(numbering="odd_even", platform_issues=True),
    "halt": lines.halt(spacing="two_sections"),
}
STEPS = 2500


def check(before, after, events):
    """What must hold after any command, whatever came before it."""
    holds = Counter(place for move in after.moves.values() for place in move.holds)
    assert all(count == 1 for count in holds.values())
    assert len({train.number for train in after.trains.values()}) == len(after.trains)
    for train in after.trains.values():
        assert train.working in after.workings
        assert train.places or train.id in after.moves
        assert set(train.fouls) < set(train.places) or not train.places
    for each in (*after.sheets.values(), *after.parties.values(), *after.orders.values()):
        assert each.working in after.workings
    assert all(entry.working in after.workings for entry in after.roll.values())
    driven = [driver.train for driver in after.drivers.values() if driver.confirmed]
    assert len(driven) == len(set(driven))
    for move in after.moves.values():
        train = after.trains[move.train_id]
        awaited = after.workings[train.working].start_order
        if awaited and move.kind == "block" and not train.briefed:
            assert train.number in after.orders[awaited].drivers_waiting
    for event in events:
        if isinstance(event, e.BlockApproved | e.MoveAuthorised | e.TicketHanded):
            move, old = after.moves[event.train_id], before.moves.get(event.train_id)
            kept = old.holds if old and isinstance(event, e.MoveAuthorised) else ()
            kept += before.trains[event.train_id].places if event.train_id in before.trains else ()
            for place in set(move.holds) - set(kept) if move.ends_by_arrival else ():
                assert {train.id for train in after.trains_at(place)} <= {event.train_id}
                assert place not in after.closed
                assert not after.people_at(place)


def walk(name, seed):
    """Returns the names of the commands that were accepted."""
    desk, accepted, replayed, seen = Desk(LINES[name]), set(), Picture(), 0
    for do, answer in Walk(desk, seed).steps(STEPS):
        new, seen = desk.events[seen:], len(desk.events)
        before = replayed.copy()
        for event in new:
            decoded = e.decode(e.type_of(event), json.loads(json.dumps(e.encode(event))))
            assert e.encode(decoded) == e.encode(event)
            apply(replayed, decoded, desk.now)
        if answer.ok:
            accepted.add(do)
            check(before, desk.picture, new)
            assert replayed.trains == desk.picture.trains
            assert replayed.moves == desk.picture.moves
        else:
            answer.message(desk.line)
    assert Picture.from_json(desk.picture.to_json()).to_mapping() == replayed.to_mapping()
    wind_up(desk)
    return accepted


def wind_up(desk):
    """No state is without a way forward: whatever has happened, every working can be closed."""
    picture = desk.picture
    for proposal in list(picture.proposals):
        desk.ok("dispatcher", "withdraw_proposal", proposal=proposal)
    for party in list(picture.parties):
        desk.ok("dispatcher", "report_off_track", party=party)
    for sheet in list(picture.sheets.values()):
        desk.ok(sheet.station, "abandon_route_sheet", sheet=sheet.id, reason="x")
    for train in sorted(picture.trains.values(), key=lambda t: not rescuing(picture, t)):
        zone = picture.workings[train.working].places
        section = next(place for place in zone if is_section(place))
        desk.ok("dispatcher", "report_irregular_move", train=train.number, place=section)
        desk.by_two("relocate_train", train=train.number, place=section, retrieved=True)
    for working in [each for each in picture.workings.values() if not each.extends]:
        again = {"working": working.id, "trains_expected": 0, "reason": "x"}
        desk.ok("dispatcher", "return_to_preparing", **again)
        while roll := picture.roll_of(working.id):
            desk.by_two("remove_train", train=roll[0].number, retrieved=True)
        if picture.workings[working.id].stopped:
            desk.ok("dispatcher", "resume_working", working=working.id)
        desk.by_two("abandon_working", working=working.id)
    assert (picture.workings, picture.trains, picture.moves, picture.roll) == ({}, {}, {}, {})


def rescuing(picture, train):
    return train.id in picture.moves and picture.moves[train.id].kind == "rescue"


@pytest.mark.parametrize("name", LINES)
def test_no_sequence_of_commands_raises_or_gives_a_place_out_twice(name):
    accepted = walk(name, seed=1)
    assert {"approve_block", "report_arrival", "countersign", "confirm_driver"} <= accepted
    assert len(accepted) > len(WALKED) / 2
