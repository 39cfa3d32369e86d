"""An hour of a city's traffic, written straight into the tables that screens read it from."""

from datetime import timedelta

from block.log import live
from block.models import Block, TrainLogEntry
from tests.bench.traffic import codes_of, starting_places

HOUR = timedelta(hours=1)
BLOCK = timedelta(seconds=35)
"""Seven steps, when a line's ten trains share two commands a second."""
FIRST_NUMBER = 10**6
"""Above any that the rules will give during a run."""


def fill(line_id, line, count, now):
    """Each train has come round the ring, block by block, to where it stands."""
    state, codes, blocks, rows = live.load(line_id), codes_of(line), [], []
    for ago in range(HOUR // BLOCK, 0, -1):
        for number, start in starting_places(line, count).items():
            train, began = state.picture.train_numbered(number), now - ago * BLOCK
            sender, receiver = (codes[(start - ago + step) % len(codes)] for step in (0, 1))
            began += BLOCK * train.id / 70
            block, arrived = FIRST_NUMBER + len(blocks), began + BLOCK * 6 / 7
            both = {
                "line_id": line_id,
                "working": train.working,
                "train": number,
                "track": "up",
                "record_number": f"{codes.index(receiver) + 1}{ago % 99 + 1:02}",
                "approved_at": began + BLOCK / 7,
                "departed_at": began + BLOCK * 5 / 7,
            }
            ran = {"kind": "block", "reverse": False, "outcome": "arrived", "closed_at": arrived}
            way = {"sender": sender, "receiver": receiver, "opened_at": began}
            blocks.append(Block(number=block, train_id=train.id, **ran, **way, **both))
            both |= {"block": block, "shift": 0, "seq": state.seq, "arrived_at": arrived}
            for side, here, there in (
                ("sending", sender, receiver),
                ("receiving", receiver, sender),
            ):
                ends = {"side": side, "station": here, "neighbour": there}
                rows.append(
                    TrainLogEntry(entry=f"{block}-{side}", entered_at=began, **ends, **both)
                )
    Block.objects.bulk_create(blocks)
    TrainLogEntry.objects.bulk_create(rows)
