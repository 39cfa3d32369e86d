"""Verifying a bundle. Nothing here opens a database or the data folder."""

import hashlib
import json
from collections.abc import Iterator
from typing import IO

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.utils.translation import gettext as _

from block.review.case import Record
from block.review.evidence import format as f
from block.review.evidence import keys
from block.review.evidence.archive import Archive
from block.review.evidence.format import BadBundle
from block.review.evidence.links import checked_records


class Bundle:
    """Making one checks the signature and every file but the events, which `records` checks."""

    def __init__(self, file: IO[bytes]) -> None:
        self._archive = Archive(file)
        self.unsigned = self._archive.unsigned
        signed = self._archive.read(f.MANIFEST) if f.MANIFEST in self._archive else b""
        self.manifest = _manifest(signed)
        self.digest = hashlib.sha256(signed).hexdigest()
        self.fingerprint = keys.fingerprint(self.manifest.public_key)
        try:
            signature = bytes.fromhex(self._archive.read(f.SIGNATURE).decode("utf-8-sig"))
            key = Ed25519PublicKey.from_public_bytes(bytes.fromhex(self.manifest.public_key))
            key.verify(signature, signed)
        except (InvalidSignature, ValueError):
            raise BadBundle(
                _("The signature does not fit: the manifest was changed after it was signed.")
            ) from None
        self.files = {name: self._file(name) for name in (f.HASHES, f.LINE, f.OPENING, f.SPELLS)}

    def records(self) -> Iterator[Record]:
        """Raises BadBundle at the first fault. Only reading to the end proves the whole."""
        return checked_records(self._archive.lines(f.EVENTS), self.manifest, self.files[f.HASHES])

    def _file(self, name: str) -> bytes:
        content = self._archive.read(name)
        if hashlib.sha256(content).hexdigest() != self.manifest.files.get(name):
            raise BadBundle(_("{name} was changed after the bundle was signed.").format(name=name))
        return content


def _manifest(text: bytes) -> f.Manifest:
    damaged = BadBundle(_("The bundle's manifest is damaged."))
    try:
        fields = json.loads(text)
    except (ValueError, RecursionError):
        if f.FORMAT.encode() in text:
            raise damaged from None
        fields = None
    if not isinstance(fields, dict) or fields.get("format") != f.FORMAT:
        raise BadBundle(
            _("This zip file is not a Lupiao evidence bundle: it has no such manifest.")
        )
    version = fields.get("version")
    if isinstance(version, int) and version > f.VERSION:
        message = _("The bundle has format {version}. It needs a newer release of Lupiao.")
        raise BadBundle(message.format(version=version))
    if version != f.VERSION:
        raise damaged
    try:
        return f.Manifest.model_validate(fields)
    except ValueError:
        raise damaged from None
