"""Commands from anyone at any time. None is a false report that the rules could not know."""

from tests.safety.simulation.rails import TRACKS
from tests.safety.simulation.speech import DISPATCHER, REASON, Said


def mistake(world):
    """Anything that asks for or gives up an authority, or that loosens points."""
    pick, codes = world.random.choice, world.rails.codes
    train = pick([*world.trains.values(), None])
    named = {"train": train.number if train else "9"}
    block = train and train.block
    near = [block.sender, block.receiver] if block else [train and train.station]
    post, to = pick([*filter(None, near * 6), *codes, DISPATCHER]), pick(codes)
    names = [each["name"] for each in world.rails.points(post)] if post in codes else []
    points = {"points": pick(names or ["9"])}
    operation = {"operation": pick(["unlock", "set_normal", "set_reverse"])}
    failed = [each.number for each in world.trains.values() if each.failed_for]
    rescue = {"failed_train": pick(failed or ["9"]), "order_number": "105"}
    options = [
        (post, "request_block", named | {"to": to}),
        (post, "approve_block", named),
        (post, "read_back", named | {"record_number": pick(["1", "2", "201", "302"])}),
        (post, "issue_ticket", named),
        (post, "hand_ticket", named),
        (post, "refuse_block", named | REASON),
        (post, "void_ticket", named | REASON),
        (post, "cancel_block", named | REASON),
        (post, "admit_train", {"train": world.new_number(), "track": pick(TRACKS)}),
        (post, "shunt_train", named | {"to": pick(["Z", *TRACKS])}),
        (post, "operate_points", named | points | operation | {"confirm": points["points"]}),
        (post, "remove_clamp", points),
        (DISPATCHER, "authorise_reverse", named | {"to": to, "order_number": "103"}),
        (DISPATCHER, "order_move", named | {"to": to}),
        (DISPATCHER, "order_rescue", named | rescue),
        (DISPATCHER, "start_block", {"order_number": "101"}),
        (DISPATCHER, "restore_signalling", {}),
    ]
    post, do, fields = pick([*options * 3, (post, "stop_all", {})])
    return Said(post, {"do": do, **fields})


def impossible_report(world):
    """A report from the wrong station, or one that skips a step. It has to be refused."""
    pick = world.random.choice
    if not world.trains:
        return None
    train, post = pick(list(world.trains.values())), pick(world.rails.codes)
    block, due = train.block, None
    if block and block.done in ("hand_ticket", "order_rescue"):
        due = (block.sender, "report_departure")
    elif block and not block.rescues and (not block.sender or block.done == "report_departure"):
        due = (block.receiver, "report_arrival")
    do = pick(["report_departure", "report_arrival"])
    return None if (post, do) == due else Said(post, {"do": do, "train": train.number})
