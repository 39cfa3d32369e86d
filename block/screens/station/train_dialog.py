"""Everything that a station can do with a train, apart from the one next action on its card."""

from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules import places
from block.rules.refusals import Code
from block.rules.state import Move, Train
from block.screens import inputs
from block.screens.desk import Action, Desk, Dialog
from block.screens.inputs import Input
from block.screens.live_page import named
from block.screens.station import too_early, ways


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


def _before_departure(desk: Desk, move: Move, of: dict[str, Any]) -> list[Action]:
    reason = inputs.reason()
    cancel = desk.offer("cancel_block", inputs=[reason], tone="danger", **of)
    if not move.ticket:
        return [cancel]
    back = inputs.tick("retrieved", _("The ticket is back from the driver"), required=True)
    asked = [reason, back] if move.step == "handed" else [reason]
    found = [desk.offer("void_ticket", ticket=move.ticket, inputs=asked, tone="danger", **of)]
    if move.step == "handed":
        observed = inputs.moment("observed_at", _("It left at"), required=True)
        found += [
            desk.offer("void_lost_ticket", inputs=[reason], tone="danger", **of),
            desk.offer(
                "report_departure", _("Report an earlier departure"), inputs=[observed], **of
            ),
        ]
    return [*found, cancel]


def _of_move(desk: Desk, train: Train, move: Move) -> list[Action]:
    of: dict[str, Any] = {"train": train.number, "block": move.id}
    receiving, found = move.way.receiver == desk.station, []
    if move.step == "running" and receiving and move.ends_by_arrival:
        asked = [inputs.moment("observed_at", _("It arrived at"))]
        asked += [ticket_fault("ticket_fault", required=False)] if move.ticket else []
        label = _("Report the arrival, with its time or a ticket fault")
        found.append(desk.offer("report_arrival", label, inputs=asked, **of))
        found[-1].caution = too_early.caution(desk, train, move)
    if move.step == "running" and move.ticket:
        found.append(desk.offer("report_ticket_fault", inputs=[ticket_fault("fault")], **of))
    if move.kind in ("admission", "shunt"):
        do = "cancel_admission" if move.kind == "admission" else "cancel_move"
        vouches = _("The train has not moved, and will not")
        found.append(desk.offer(do, inputs=[inputs.reason()], vouches=vouches, tone="danger", **of))
    elif move.kind == "block" and move.step != "running" and not receiving:
        found += _before_departure(desk, move, of)
    elif move.step == "requested":
        found.append(desk.offer("refuse_block", inputs=[inputs.reason()], tone="danger", **of))
    return found


def _renumber(desk: Desk, train: Train, move: Move | None) -> Action:
    action = desk.offer(
        "renumber_train",
        train=train.number,
        inputs=[inputs.text("new_train", _("New train number"))],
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
    actions = _of_move(desk, train, move) if move else []
    if train.station == desk.station:
        if not move:
            actions += ways.onward(desk, train, desk.picture.workings[train.working])[1:]
        actions.append(_renumber(desk, train, move))
    if train.coupled and any(desk.station in places.stations_of(p) for p in train.places):
        actions.append(uncouple(desk, train))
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
                inputs=[inputs.reason()],
                hint=_("The train then counts as in both places until the dispatcher locates it."),
                tone="danger",
            )
        )
    notes = [] if actions else [_("There is nothing else for this station to do with it now.")]
    return Dialog(_("Train {train}").format(train=train.number), actions, notes)
