"""The log's record format and its hash chain. No Django, so a bundle verifies with no database."""

import hashlib
import json
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from block.rules import events

GENESIS = "0" * 64


@dataclass(frozen=True)
class Recorded:
    """An event with its place in the log. `by` has role, number, name and, if any, station.

    When the dispatcher works a station by telephone, `by` also names the `officer` there.
    """

    seq: int
    at: datetime
    by: dict[str, str]
    event: events.Event

    @property
    def signature(self) -> str:
        return " / ".join(self.by[key] for key in ("officer", "name") if key in self.by)


def canonical(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, sort_keys=True, separators=(",", ":"))


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def body_of(recorded: Recorded, line: str, command_id: str | None, previous: str) -> str:
    """The text that is hashed. It holds the hash of the record before it."""
    return canonical(
        {
            "v": events.EVENT_VERSION,
            "line": line,
            "seq": recorded.seq,
            "at": recorded.at.astimezone(UTC).isoformat(),
            "type": events.type_of(recorded.event),
            "by": recorded.by,
            "command": command_id,
            "data": events.encode(recorded.event),
            "prev": previous,
        }
    )


def published(body: str, own_hash: str) -> str:
    """A record as it is sent and exported: its body, with its own hash as the last key."""
    return f'{body[:-1]},"hash":"{own_hash}"}}'


def read(record: dict[str, Any]) -> Recorded:
    if record["v"] != events.EVENT_VERSION:
        raise ValueError(f"event {record['seq']} has format version {record['v']}")
    event = events.decode(record["type"], record["data"])
    return Recorded(record["seq"], datetime.fromisoformat(record["at"]), record["by"], event)
