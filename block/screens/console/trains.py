"""The dispatcher's list of trains, each with its next step."""

from dataclasses import dataclass

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules.decide.steps import next_command, whose_turn
from block.rules.state import Move, Train, Working
from block.screens import phones, train_words, whereabouts
from block.screens.console import train_orders
from block.screens.desk import Action, Desk, Dialog, Opener
from block.screens.live_page import named
from block.screens.station.cards import colour_of
from block.words import terms
from block.words.names import station_name


@dataclass(frozen=True)
class TrainRow:
    number: str
    colour: str
    where: str
    next_step: str
    record_number: str
    ticket: str
    warnings: list[str]
    more: Opener
    authority: str = ""
    """What the train may do, and how fast."""
    action: Action | None = None
    """The next step, when it is the dispatcher's own and needs nothing typed."""
    onward: Opener | None = None
    phone: str = ""


def opener(desk: Desk, train: Train) -> Opener:
    where = whereabouts.described(desk.line, train)
    return Opener(f"{train.number} · {where}", "train", {"train": train.id})


def _is_dispatchers_turn(move: Move) -> bool:
    return move.step == "running" and not move.ends_by_arrival


def _next_step(desk: Desk, move: Move) -> str:
    turn = station_name(desk.line, whose_turn(move))
    turn = _("Dispatcher") if _is_dispatchers_turn(move) else turn
    return f"{turn} · {terms.word(terms.COMMANDS, next_command(move))}"


def _onward(train: Train, move: Move | None) -> Opener | None:
    """A works train, or a pair that has been coupled, waits for its order."""
    stranded = train.coupled and train.sections and not train.unlocated
    if move.kind == "works" and move.step == "running" if move else stranded:
        label = _("Order {train} to a platform").format(train=train.number)
        return Opener(label, "train", {"train": train.id})
    return None


def _row(desk: Desk, train: Train) -> TrainRow:
    move = desk.picture.moves.get(train.id)
    errand = train_words.errand(desk, move) if move and move.kind != "block" else ""
    couples = move and next_command(move) == "report_coupled"
    return TrainRow(
        train.number,
        colour_of(move),
        whereabouts.described(desk.line, train),
        _next_step(desk, move) if move and not couples else "",
        move.record_number or "" if move else "",
        move.ticket or "" if move else "",
        train_words.warnings(desk, train, move),
        Opener(_("More…"), "train", {"train": train.id}),
        " · ".join(filter(None, [errand, train_words.speed(train, move)])),
        train_orders.report_coupled(desk, train, move) if move and couples else None,
        _onward(train, move),
        phones.label(desk, train.number),
    )


def rows(desk: Desk, working: Working) -> list[TrainRow]:
    by_number = sorted(desk.picture.trains_of(working.id), key=lambda train: train.number)
    return [_row(desk, train) for train in by_number]


def dialog(desk: Desk, query: QueryDict) -> Dialog:
    train: Train = named(desk.picture.trains, query, "train")
    move = desk.picture.moves.get(train.id)
    notes = [whereabouts.described(desk.line, train), *train_words.warnings(desk, train, move)]
    title = _("Train {train}").format(train=train.number)
    return Dialog(title, train_orders.actions(desk, train), notes)
