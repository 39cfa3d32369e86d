"""What a bundle holds, and how large each part may be."""

from typing import Annotated

from pydantic import AwareDatetime, BaseModel, Field, TypeAdapter

from block.review.case import Spell

FORMAT = "lupiao-evidence"
VERSION = 1

MANIFEST = "manifest.json"
SIGNATURE = "manifest.sig"
EVENTS = "events.jsonl"
HASHES = "hashes.bin"
LINE = "line.json"
OPENING = "opening.json"
SPELLS = "spells.json"

MB = 1024 * 1024
HASH_BYTES = 32
MAX_BUNDLE_BYTES = 256 * MB
MAX_RECORD_BYTES = 4 * MB
MAX_BYTES = {
    MANIFEST: MB,
    SIGNATURE: MB,
    EVENTS: 1024 * MB,
    HASHES: 32 * MB,
    LINE: 4 * MB,
    OPENING: 4 * MB,
    SPELLS: 16 * MB,
}

Hex = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]
Number = Annotated[int, Field(ge=1, lt=2**62)]
SPELL_LIST = TypeAdapter(list[Spell])


class BadBundle(Exception):
    """Its text is for the user, in the active language. `seq` is the event at fault, if any."""

    def __init__(self, message: str, seq: int | None = None) -> None:
        super().__init__(message)
        self.seq = seq


class Manifest(BaseModel):
    format: str
    version: int
    line: str
    working: Number
    first_seq: Number
    prev_hash: Hex
    head_seq: Number
    head_hash: Hex
    made_at: AwareDatetime
    public_key: Hex
    files: dict[str, Hex]
