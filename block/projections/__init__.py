"""Tables that follow from the log. Only the write path, and a rebuild, may call `project`."""

from block.chain import Recorded
from block.live import Live
from block.projections import blocks, registers, train_log, workings
from tickets import projection as tickets


def project(state: Live, recorded: Recorded) -> None:
    """`state.picture` already includes the event."""
    for part in (workings, blocks, registers, train_log, tickets):
        part.project(state, recorded)
