"""Following a line's log as a screen does, and checking its chain."""

import hashlib
import json
from dataclasses import dataclass, field, replace

from block import models
from block.log import replay
from block.models.sql import Rows
from block.rules.state import Picture
from tests.safety.simulation.violation import require


@dataclass
class Log:
    line_id: int
    seq: int = 0
    hash: str = "0" * 64
    picture: Picture = field(default_factory=Picture)

    def copy(self):
        return replace(self, picture=self.picture.copy())

    def read_on(self):
        """Check and return the records that are new."""
        rows = Rows(models.Event, line_id=self.line_id, seq__gt=self.seq)
        records = []
        for seq, body, stored_hash in rows.values("seq", "body", "hash", order=("seq",)):
            record = json.loads(body)
            require(seq == record["seq"] == self.seq + 1, f"The log has a gap before {seq}")
            require(record["prev"] == self.hash, f"The chain is broken at {seq}")
            self.seq, self.hash = seq, hashlib.sha256(body.encode()).hexdigest()
            require(stored_hash == self.hash, f"Record {seq} has the wrong hash")
            data = record["data"]
            require(data.get("kind") != "section_check", f"Supervision disagrees: {data}")
            replay.step(self.picture, record)
            records.append(record)
        return records
