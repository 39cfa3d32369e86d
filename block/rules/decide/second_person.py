"""Exceptions that free a place. One person asks; nothing happens until another signs."""

import hashlib
import json
from dataclasses import replace

from block.rules import commands
from block.rules import events as e
from block.rules.commands import protection as c
from block.rules.commands.base import Command
from block.rules.decide.duty import acting_station
from block.rules.decide.situation import Decision, Situation, rule
from block.rules.refusals import Code, Refused
from block.rules.state import Proposal


def _effect(s: Situation, decision: Decision) -> str:
    """A digest of what would happen, and of the trains that it would happen to."""
    trains = [
        s.picture.trains[event.train_id].places
        for event in decision.events
        if isinstance(event, e.TrainEvent) and event.train_id in s.picture.trains
    ]
    # The number of an alarm or an order depends on unrelated ones, and must not make this stale.
    described = [
        [e.type_of(event), e.encode(event) | {"alarm": 0}]
        for event in decision.events
        if not isinstance(event, e.OrderGiven)
    ]
    return hashlib.sha256(json.dumps([described, trains], sort_keys=True).encode()).hexdigest()[:16]


def propose(command: Command, s: Situation) -> Decision:
    decision = rule(command, s)
    effect, working = _effect(s, decision), decision.events[0].working
    if working is None:
        raise RuntimeError("an exception belongs to a working")
    if any(proposal.effect == effect for proposal in s.picture.proposals.values()):
        raise Refused(
            Code.SECOND_PERSON_NEEDED,
            "This already waits for a second person. Asking again does not make it happen.",
        )
    event = e.SecondPersonAsked(
        working=working,
        proposal=s.next_id("proposal"),
        command=commands.as_mapping(command),
        proposed_by=s.actor,
        effect=effect,
    )
    return Decision([event], {"proposal": event.proposal})


def _proposal(s: Situation, named: int | None) -> Proposal:
    waiting = [each for each in s.picture.proposals.values() if named in (None, each.id)]
    if len(waiting) != 1:
        raise Refused(
            Code.OUT_OF_ORDER,
            "Name one exception that waits for a second person. Waiting now: {proposals}.",
            proposals=list(s.picture.proposals),
        )
    if s.acting_for:
        replace(s, named_working=waiting[0].working).own_working("preparing", "in_force", "ending")
    return waiting[0]


@rule.register
def countersign(command: c.Countersign, s: Situation) -> Decision:
    proposal = _proposal(s, command.proposal)
    if proposal.by.number == s.actor.number:
        raise Refused(
            Code.SECOND_PERSON_NEEDED,
            "You asked for this yourself. Another dispatcher, or a duty officer in the zone, "
            "must check it and sign.",
        )
    asked = commands.parse(proposal.command)
    as_asked = replace(
        s,
        actor=proposal.by,
        acting_for=acting_station(asked, proposal.by),
        named_working=asked.working,
    )
    decision = rule(asked, as_asked) if proposal.effect else None
    if decision is None or _effect(s, decision) != proposal.effect:
        raise Refused(
            Code.STALE_SCREEN,
            "The picture has changed since {name} asked for this. Decline it, and have it asked "
            "for again.",
            name=proposal.by.name,
        )
    settled = e.ProposalSettled(
        working=proposal.working,
        proposal=proposal.id,
        outcome="countersigned",
        proposed_by=proposal.by,
    )
    return Decision([settled, *decision.events], decision.result)


@rule.register
def withdraw_proposal(command: c.WithdrawProposal, s: Situation) -> Decision:
    proposal = _proposal(s, command.proposal)
    event = e.ProposalSettled(
        working=proposal.working, proposal=proposal.id, outcome="withdrawn", proposed_by=proposal.by
    )
    return Decision([event])
