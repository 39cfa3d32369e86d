"""What an accepted command does on the ground, and what must be true for it to be accepted."""

from itertools import pairwise

from tests.safety.simulation import authorities
from tests.safety.simulation.rails import TRACKS, is_section
from tests.safety.simulation.trains import Train
from tests.safety.simulation.violation import require


def accepted(world, post, command, result, records):
    """`records` are those that the command wrote. Only their alarms and recalls are read."""
    for record in records:
        data = record["data"]
        train = world.trains.get(data.get("train"))
        warns = record["type"] == "block_recalled" or data.get("kind") == "train_in_way"
        if warns and train and train.block:
            train.block.warned = True
    if "proposal" in result:
        world.proposals[result["proposal"]] = command
        return
    if command["do"] == "countersign":
        command = world.proposals.pop(command["proposal"])
    do = command["do"]
    world.counts[do] += 1
    world.points.accepted(post, command, result)
    if do in authorities.COMMANDS:
        authorities.accepted(world, post, command, result)
    elif do == "restrict_speed":
        _restrict(world, command, result, records)
    elif effect := EFFECTS.get(do):
        effect(world, post, command, result)


def _declare(world, post, command, result):
    if not world.phase:
        first, last = (world.rails.codes.index(command[end]) for end in ("from", "to"))
        world.fail(world.rails.codes[first : last + 1], command["trains_expected"])
    world.phase, world.working, world.spacing = "preparing", result["working"], world.usual_spacing


def _locate(world, post, command, result):
    train = world.trains[command["train"]]
    train.located = True
    arrived = train.block and train.block.target == world.rails.place(command) == train.place
    if command["do"] == "relocate_train" or (arrived and not is_section(train.place)):
        train.block, train.holds, train.reverse_to = None, (), None
        train.halted = train.in_doubt = False


def _start(world, post, command, result):
    for train in world.trains.values():
        require(train.located, f"start_block has forgotten train {train.number}")
        require(not train.ahead, f"start_block with train {train.number} on its way")
        stands = train.station or train.place in world.closed
        require(stands, f"start_block with train {train.number} in an open section")
    world.phase = "in_force"


def _end(world, post, command, result):
    world.phase = "ending"


def _restore_signalling(world, post, command, result):
    for train in world.trains.values():
        stands = train.station and not train.ahead
        require(stands, f"restore_signalling with train {train.number} on its way")
    clamps = {key for key in world.points.clamps if key[0] in world.zone}
    left = {":".join(each) for each in clamps | world.closed} - set(command.get("staying", ()))
    require(not left, f"restore_signalling has forgotten {sorted(left)}")
    require(not world.doubted | world.used_paper, "restore_signalling with the picture in doubt")
    world.counts["workings that left a clamp on"] += bool(clamps)
    world.phase = world.working = None
    world.trains.clear()


def _return(world, post, command, result):
    world.counts["returns from paper"] += bool(world.used_paper)
    world.prepare_again()


def _require_warned(world, is_endangered):
    for train in world.trains.values():
        if train.block and train.ahead and is_endangered(train):
            require(train.block.warned, f"Train {train.number} runs into danger with no warning")
            world.counts["drivers warned of a danger"] += 1


def _close(world, post, command, result):
    place = world.rails.place(command)
    world.closed.add(place)
    _require_warned(world, lambda train: place in train.ahead)


def _reopen(world, post, command, result):
    place = world.rails.place(command)
    require(not (is_section(place) and world.trains_in(place)), f"{place} reopened over a train")
    world.closed.discard(place)


def _doubt_points(world, post, command, result):
    key = (post, command["points"])
    world.points.doubt(key)
    _require_warned(world, lambda train: key in train.over)


def _restrict(world, command, result, records):
    rails = world.rails
    first, last = sorted(rails.codes.index(command[end]) for end in ("from", "to"))
    places = {
        rails.section(*ends, track)
        for ends in pairwise(rails.codes[first : last + 1])
        for track in TRACKS
        if command.get("track") in (None, track)
    }
    world.restrictions[result["restriction"]] = (places, command["speed_kmh"])
    named = {r["data"]["train"] for r in records if r["data"].get("kind") == "speed_not_told"}
    for train in world.trains.values():
        block = train.block
        if block and train.ahead and block.section in places:
            told = block.speed_kmh <= command["speed_kmh"] or train.number in named
            require(told, f"No alarm says that train {train.number} has too high a limit")


def _lift(world, post, command, result):
    world.restrictions.pop(command["restriction"], None)


def _change_spacing(world, post, command, result):
    world.spacing = command["spacing"]


def _unchanged(world, post, command, result):
    world.doubted.discard(post)


def _on_paper(world, post, command, result):
    world.paper_reported = True


def _withdraw(world, post, command, result):
    train = world.trains[command["train"]]
    train.slip, train.in_doubt = None, True


def _reverse(world, post, command, result):
    world.trains[command["train"]].reverse_to = command["to"]


def _release(world, post, command, result):
    train = world.trains.pop(command["train"])
    require(train.station == post and not train.ahead, f"{post} released a train that it lacks")


def _couple(world, post, command, result):
    train = world.trains[command["train"]]
    failed = world.trains.pop(train.block.rescues)
    train.units += [failed, *failed.units]
    train.block, train.holds, failed.units = None, (), []
    if failed.station:
        train.also = failed.place
        world.counts["couplings at a platform"] += 1
    train.over = {key: lie for key, lie in train.over.items() if key[0] == failed.station}
    world.let_share(train.place, [each.number for each in world.trains_in(train.place)])


def _uncouple(world, post, command, result):
    train = world.trains[command["train"]]
    for unit in train.units:
        world.trains[unit.number] = Train(unit.number, train.track, train.place, located=True)
    train.units = []
    world.let_share(train.place, [each.number for each in world.trains_in(train.place)])


EFFECTS = {
    "declare_failure": _declare,
    "locate_train": _locate,
    "relocate_train": _locate,
    "start_block": _start,
    "end_block": _end,
    "restore_signalling": _restore_signalling,
    "return_to_preparing": _return,
    "close_place": _close,
    "reopen_place": _reopen,
    "report_points_doubtful": _doubt_points,
    "lift_restriction": _lift,
    "change_spacing": _change_spacing,
    "confirm_unchanged": _unchanged,
    "report_paper_working": _on_paper,
    "withdraw_report": _withdraw,
    "authorise_reverse": _reverse,
    "release_train": _release,
    "report_coupled": _couple,
    "report_uncoupled": _uncouple,
}
