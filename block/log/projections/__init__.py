"""Tables that follow from the log. Only the write path, and a rebuild, may call `project`."""

from block.log.chain import Recorded
from block.log.live import Live
from block.log.projections import blocks, registers, train_log, workings

PARTS = {part.__name__: part.project for part in (workings, blocks, registers, train_log)}
"""An app in a higher layer adds its own when it is ready."""


def project(state: Live, recorded: Recorded) -> None:
    """`state.picture` already includes the event."""
    for part in PARTS.values():
        part(state, recorded)
