"""The installation's signing key."""

import hashlib
import os
import tempfile
from contextlib import suppress
from pathlib import Path

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.conf import settings

FINGERPRINT_DIGITS = 32


class UnusableKey(Exception):
    """A damaged key is never replaced unasked: others may hold its fingerprint."""


def signing_key() -> Ed25519PrivateKey:
    file: Path = settings.DATA_DIR / "evidence-key.pem"
    try:
        if not file.exists():
            _make(file)
        key = serialization.load_pem_private_key(file.read_bytes(), password=None)
    except OSError as error:
        raise UnusableKey(f"Cannot use {file}: {error.strerror}.") from error
    except (ValueError, TypeError):
        key = None
    if not isinstance(key, Ed25519PrivateKey):
        raise UnusableKey(f"{file} is not an Ed25519 key. Restore it from a backup.")
    return key


def own_public_key() -> str:
    """In hex, as a manifest gives it."""
    return signing_key().public_key().public_bytes_raw().hex()


def own_fingerprint() -> str:
    return fingerprint(own_public_key())


def fingerprint(public_key: str) -> str:
    digits = hashlib.sha256(bytes.fromhex(public_key)).hexdigest()
    return " ".join(digits[start : start + 4] for start in range(0, FINGERPRINT_DIGITS, 4))


def _make(file: Path) -> None:
    file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    pem = Ed25519PrivateKey.generate().private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    with tempfile.NamedTemporaryFile(dir=file.parent, prefix=".") as draft:
        draft.write(pem)
        draft.flush()
        os.fsync(draft.fileno())
        # Unlike a rename, a link never replaces: of two processes, the first one's key stands.
        with suppress(FileExistsError):
            os.link(draft.name, file)
