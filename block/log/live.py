"""Reading a line's live picture together with the topology that it belongs to."""

from dataclasses import dataclass
from functools import lru_cache

from block import models
from block.log import chain
from block.models.sql import Rows
from block.rules.line import Line
from block.rules.state import Picture

_MAX_CACHED = 256
_topologies: dict[str, Line] = {}
# Several screens and the next command read the same text.
_parsed = lru_cache(maxsize=64)(Picture.from_json)


@dataclass
class Live:
    row: models.LivePicture
    line: Line
    picture: Picture

    @property
    def line_id(self) -> int:
        return self.row.line_id

    @property
    def seq(self) -> int:
        return self.row.seq


def digest_of(mapping: object) -> str:
    return chain.digest(chain.canonical(mapping))


def topology(mapping: object) -> Line:
    """A stored mapping as a Line. Cached by content, so it can never be out of date."""
    key = digest_of(mapping)
    line = _topologies.get(key)
    if line is None:
        if len(_topologies) >= _MAX_CACHED:
            _topologies.clear()
        line = _topologies[key] = Line.from_mapping(mapping)
    return line


def load(line_id: int, *, lock: bool = False) -> Live:
    row = Rows(models.LivePicture, line_id=line_id).get(lock=lock)
    line = _topologies.get(row.line_digest) or topology(row.line.mapping)
    return Live(row, line, _parsed(row.picture).copy())
