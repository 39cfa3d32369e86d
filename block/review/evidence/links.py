"""Following a bundle's hash chain, and saying what happened where it breaks."""

import codecs
import hashlib
import json
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _

from block.log import chain
from block.review.case import Record
from block.review.evidence.format import HASH_BYTES, BadBundle, Manifest

MAX_STRAY_LINES = 1000


def checked_records(lines: Iterator[bytes], manifest: Manifest, hashes: bytes) -> Iterator[Record]:
    """The signed list of hashes names the first change even if the rest was chained again."""
    lines = _filled(lines)
    seq, previous = manifest.first_seq, manifest.prev_hash
    for start in range(0, len(hashes), HASH_BYTES):
        signed = hashes[start : start + HASH_BYTES].hex()
        line = next(lines, None)
        if line is None:
            raise _cut_off(seq, manifest)
        record = _untouched(line, signed) or _self_consistent(line)
        if record is None or record["hash"] != signed or record.get("seq") != seq:
            rest = islice(lines, (len(hashes) - start) // HASH_BYTES + MAX_STRAY_LINES)
            raise _fault(seq, record, _comes_later(signed, rest))
        if record.get("prev") != previous or record.get("line") != manifest.line:
            message = _("The chain was already broken when it was signed, just before event {seq}.")
            raise BadBundle(message.format(seq=seq), seq)
        yield record
        seq, previous = seq + 1, signed
    if next(lines, None) is not None:
        message = _("Event {seq} was added after the signed end of the log.")
        raise BadBundle(message.format(seq=seq), seq)
    if seq <= manifest.head_seq:
        raise _cut_off(seq, manifest)
    if (seq - 1, previous) != (manifest.head_seq, manifest.head_hash):
        raise BadBundle(_("The events do not end at the signed head of the chain."))


def _filled(lines: Iterator[bytes]) -> Iterator[bytes]:
    """An editor may add a byte-order mark, carriage returns or a blank line."""
    blank = 0
    for line in lines:
        text = line.removeprefix(codecs.BOM_UTF8).strip()
        blank += not text
        if text or blank > MAX_STRAY_LINES:
            yield text


def _untouched(line: bytes, signed: str) -> Record | None:
    """The quick way, for a line that is still the very text that was hashed."""
    ending = f',"hash":"{signed}"}}'.encode()
    if line.endswith(ending) and hashlib.sha256(line[: -len(ending)] + b"}").hexdigest() == signed:
        with suppress(ValueError, RecursionError):
            record: Record = json.loads(line.decode())
            return record
    return None


def _self_consistent(line: bytes) -> Record | None:
    """The record, if it is one and has the hash that it claims."""
    try:
        record = _DECODER.decode(line.decode())
        claimed = record.pop("hash")
        if claimed == chain.digest(chain.canonical(record)):
            return {**record, "hash": claimed}
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    return None


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    # Of two values for a key only one would be hashed, and a reader might be shown the other.
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        raise ValueError("a key is repeated")
    return mapping


_DECODER = json.JSONDecoder(object_pairs_hook=_each_key_once)


def _comes_later(signed: str, rest: Iterator[bytes]) -> bool:
    digits = signed.encode()
    candidates = (_self_consistent(line) for line in rest if digits in line)
    return any(record and record["hash"] == signed for record in candidates)


def _fault(seq: int, found: Record | None, comes_later: bool) -> BadBundle:
    other = found.get("seq") if found else None
    ahead = isinstance(other, int) and other > seq
    if ahead and comes_later:
        message = _("Event {seq} was moved, or another before it: event {other} is in its place.")
    elif ahead:
        message = _("Event {seq} was dropped.")
    elif comes_later:
        message = _("An event was added before event {seq}.")
    else:
        message = _("Event {seq} was changed.")
    return BadBundle(message.format(seq=seq, other=other), seq)


def _cut_off(seq: int, manifest: Manifest) -> BadBundle:
    message = _("The log is cut off from event {seq}. It was signed up to event {head}.")
    return BadBundle(message.format(seq=seq, head=manifest.head_seq), seq)
