"""Writing a working's bundle. The log is copied as it stands, sound or not."""

import hashlib
import io
import zipfile
from typing import IO

from django.db.models import Min
from django.utils import timezone

from block import models
from block.log import chain, replay
from block.review.evidence import format as f
from block.review.evidence import keys
from block.review.stored import StoredCase

MAX_TRAILING = 5000


def write_bundle(case: StoredCase, file: IO[bytes]) -> None:
    key = keys.signing_key()
    log = models.Event.objects.filter(line_id=case.line_id)
    first_seq = case.summary.first_seq
    head = _head(case)
    hashes = bytearray()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as bundle:
        with io.TextIOWrapper(bundle.open(f.EVENTS, "w"), "utf-8", newline="\n") as events:
            for body, own_hash in replay.rows(case.line_id, first_seq - 1, head.seq):
                events.write(chain.published(body, own_hash) + "\n")
                hashes += hashlib.sha256(body.encode()).digest()
        files = {
            f.HASHES: bytes(hashes),
            f.LINE: chain.canonical(case.mapping).encode(),
            f.OPENING: _opening(case).encode(),
            f.SPELLS: f.SPELL_LIST.dump_json(case.spells()),
        }
        before = log.filter(seq=first_seq - 1).values_list("hash", flat=True).first()
        manifest = f.Manifest(
            format=f.FORMAT,
            version=f.VERSION,
            line=case.line.code,
            working=case.summary.working,
            first_seq=first_seq,
            prev_hash=before or chain.GENESIS,
            head_seq=head.seq,
            head_hash=head.hash,
            made_at=timezone.now(),
            public_key=key.public_key().public_bytes_raw().hex(),
            files={name: hashlib.sha256(content).hexdigest() for name, content in files.items()},
        )
        signed = manifest.model_dump_json().encode()
        files |= {f.MANIFEST: signed, f.SIGNATURE: key.sign(signed).hex().encode()}
        for name, content in files.items():
            bundle.writestr(name, content)


def _head(case: StoredCase) -> models.Event:
    """Logs are printed after a working has closed, so run on until the next one is declared."""
    last_seq = case.summary.last_seq
    later = models.Working.objects.filter(line_id=case.line_id, first_seq__gt=last_seq)
    upto = last_seq + MAX_TRAILING
    if declared := later.aggregate(seq=Min("first_seq"))["seq"]:
        upto = min(upto, declared - 1)
    return models.Event.objects.filter(line_id=case.line_id, seq__lte=upto).latest("seq")


def _opening(case: StoredCase) -> str:
    try:
        return case.picture_at(case.summary.first_seq - 1).to_json()
    except (replay.Unreplayable, ValueError):
        # A damaged log is evidence too.
        return "null"
