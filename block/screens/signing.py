"""An exception that waits for a second person, spelt out in full for whoever signs it."""

from collections.abc import Collection, Iterator

from django.utils.translation import gettext as _

from block.rules import commands
from block.rules.commands.base import Where
from block.rules.state import Proposal
from block.screens import inputs
from block.screens.desk import Desk, Opener
from block.screens.notices import Notice
from block.words import terms
from block.words.names import listed, place_name, station_name
from block.words.orders import zone_name

EFFECTS = {do: model.effect for do, model in commands.COMMANDS.items() if model.effect}


def facts(desk: Desk, proposal: Proposal) -> Iterator[tuple[str, str]]:
    line, asked = desk.line, proposal.command
    if "train" not in asked:
        yield _("Zone"), zone_name(line, desk.picture.workings[proposal.working].stations)
    if number := asked.get("train"):
        yield _("Train number"), number
        train = desk.seen.train_numbered(number)
        if train and train.places:
            yield _("Shown at"), listed(place_name(line, place) for place in train.places)
        elif (entry := desk.seen.on_the_roll(number)) and entry.places:
            yield _("Last at"), listed(place_name(line, place) for place in entry.places)
        if train and train.reverse and asked["do"] == "cancel_move":
            yield _("Reverse running"), station_name(line, train.reverse.to)
        if train and (move := desk.seen.moves.get(train.id)):
            yield _("Bound for"), place_name(line, move.way.target)
            if move.ticket:
                yield _("Ticket"), move.ticket
    command = commands.parse(asked)
    if isinstance(command, Where):
        place = desk.situation().place(command)
        yield _("New place") if number else _("Place"), place_name(line, place)
    if asked.get("also"):
        yield _("Part of the train is also in"), listed(place_name(line, p) for p in asked["also"])
    if asked.get("coupled"):
        yield _("Failed trains coupled to it"), listed(asked["coupled"])
    if asked.get("at"):
        yield _("Clear of the points at"), station_name(line, asked["at"])
    if asked.get("track"):
        yield _("Track"), terms.word(terms.TRACKS, asked["track"])
    if asked.get("order"):
        yield _("Order in the section, from its down end"), listed(asked["order"])
    if asked.get("on_points"):
        yield _("Points that it stands on"), listed(asked["on_points"])
    if asked.get("retrieved"):
        yield _("The ticket is back from the driver"), "✓"
    if asked.get("reason"):
        yield _("Reason"), asked["reason"]


def proposals(desk: Desk, workings: Collection[int]) -> list[Notice]:
    return [_notice(desk, p) for p in desk.picture.proposals.values() if p.working in workings]


def _notice(desk: Desk, proposal: Proposal) -> Notice:
    do, own = proposal.command["do"], proposal.by.number == desk.actor.number
    title = (
        _("{action}: not done until a second person signs")
        if own
        else _("{name} asks you to check and sign: {action}")
    )
    checked = inputs.tick("", _("I have checked this myself"), required=True)
    label = _("Withdraw my request") if own else _("Decline")
    return Notice(
        f"proposal-{proposal.id}",
        title.format(name=proposal.by.name, action=terms.word(terms.COMMANDS, do)),
        _(EFFECTS[do]) if do in EFFECTS else "",
        "warn",
        [] if own else [desk.offer("countersign", proposal=proposal.id, inputs=[checked])],
        [Opener(label, "decline", {"proposal": proposal.id})],
        bell="" if own else "reminder",
        facts=list(facts(desk, proposal)),
    )
