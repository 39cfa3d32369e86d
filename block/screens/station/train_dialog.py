"""Everything that a station can do with a train, apart from the one next action on its card."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules.refusals import Code
from block.rules.state import Move, Train
from block.screens import fitting, inputs, phones
from block.screens.desk import Action, Desk, Dialog
from block.screens.inputs import Input
from block.screens.live_page import named
from block.screens.station import too_early, turn_back, ways


def ticket_fault(name: str, *, required: bool = True) -> Input:
    pairs = [("wrong", _("Wrong ticket")), ("lost", _("Lost ticket"))]
    return inputs.select(name, _("What is wrong with the ticket"), pairs, required=required)


def uncouple(desk: Desk, train: Train) -> Action:
    return desk.offer(
        "report_uncoupled",
        train=train.number,
        hint=_("Each is a train again under its own number, in this same place."),
        vouches=_("The trains are parted"),
    )


def _of_move(desk: Desk, train: Train, move: Move) -> Iterator[Action]:
    offer = partial(desk.offer, train=train.number, block=move.id)
    label = _("Report the arrival, with its time or a ticket fault")
    fault = [ticket_fault("ticket_fault", required=False)] if move.ticket else []
    arrival = offer(
        "report_arrival", label, inputs=[inputs.clock("observed_at", _("It arrived at")), *fault]
    )
    yield replace(arrival, caution=too_early.caution(desk, train, move))
    yield offer("report_ticket_fault", inputs=[ticket_fault("fault")])
    for do in ("cancel_admission", "cancel_move"):
        yield offer(do, vouches=_("The train has not moved, and will not"), tone="danger")
    if move.ticket:
        back = inputs.tick("retrieved", _("The ticket is back from the driver"), required=True)
        handed = [back] if move.step == "handed" else []
        yield offer("void_ticket", ticket=move.ticket, inputs=["reason", *handed], tone="danger")
        yield offer("void_lost_ticket", tone="danger")
        observed = inputs.clock("observed_at", _("It left at"), required=True)
        yield offer("report_departure", _("Report an earlier departure"), inputs=[observed])
    yield offer("cancel_block", tone="danger")
    yield offer("refuse_block", tone="danger")


def _renumber(desk: Desk, train: Train, move: Move | None) -> Action:
    action = desk.offer(
        "renumber_train",
        train=train.number,
        trial={"new_train": train.number} if move else False,
    )
    if move and action.refused and action.refused.code == Code.OUT_OF_ORDER:
        steps = [
            *([_("Void the ticket")] if move.ticket else []),
            _("Cancel the block"),
            _("Renumber the train"),
            _("Request the block"),
        ]
        action.why_not = _("A block is for one train number. In this order: {steps}.").format(
            steps=" → ".join(steps)
        )
    return action


def dialog(desk: Desk, query: QueryDict) -> Dialog:
    train: Train = named(desk.seen.trains, query, "train")
    move, last = desk.picture.moves.get(train.id), train.last_report
    actions = list(fitting.among(desk, train, _of_move(desk, train, move) if move else ()))
    turn = None
    if train.station == desk.station:
        if not move:
            on_card = turn_back.lead(desk, train).action
            onward = ways.onward(desk, train, desk.picture.workings[train.working])
            actions += [a for a in onward if not on_card or a.command != on_card.command]
            turn = turn_back.opener(train) if turn_back.possible(desk, train) else None
        actions.append(_renumber(desk, train, move))
    actions += fitting.among(desk, train, [uncouple(desk, train)])
    if last and last.station == desk.station:
        labels = {
            "arrival": _("Withdraw a mistaken report of arrival"),
            "departure": _("Withdraw a mistaken report of departure"),
        }
        actions.append(
            desk.offer(
                "withdraw_report",
                labels[last.report],
                train=train.number,
                report=last.report,
                hint=_("The train then counts as in both places until the dispatcher locates it."),
                tone="danger",
            )
        )
    actions += phones.take_off(desk, train.number)
    notes = [] if actions else [_("There is nothing else for this station to do with it now.")]
    part = "screens/station/onward_opener.html" if turn else ""
    return Dialog(_("Train {train}").format(train=train.number), actions, notes, part, turn)
