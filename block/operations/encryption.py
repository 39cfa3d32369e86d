"""An encrypted backup: one line that names the format and the key, then a Cobblestone stream."""

import hashlib
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from cryptography.cobblestone import Cobblestone128Decryptor, Cobblestone128Encryptor
from cryptography.exceptions import InvalidTag

from block.operations.data_folder import LaunchFailed

MAGIC = b"lupiao-encrypted-backup"
VERSION = 1
KEY_LABEL = "lupiao-backup-key-1"
CHUNK_BYTES = 1024 * 1024


@dataclass(frozen=True)
class Key:
    secret: bytes = field(repr=False)

    @property
    def name(self) -> str:
        return hashlib.sha256(MAGIC + self.secret).hexdigest()[:8]


def make_key(file: Path) -> Key:
    """In groups of four digits, so that it can be kept on paper and typed in again."""
    key = Key(Cobblestone128Encryptor.generate_key())
    try:
        with open(file, "x", opener=lambda path, flags: os.open(path, flags, 0o600)) as stream:
            stream.write(f"{KEY_LABEL} {key.secret.hex(' ', 2)}\n")
            stream.flush()
            os.fsync(stream.fileno())
    except OSError as error:
        raise LaunchFailed(f"Cannot make the key {file}: {error.strerror}.") from error
    return key


def read_key(file: Path) -> Key:
    try:
        text = "".join(file.read_text(errors="replace").split())
    except OSError as error:
        raise LaunchFailed(f"Cannot read the key {file}: {error.strerror}.") from error
    if not (found := re.fullmatch(KEY_LABEL + "([0-9a-fA-F]{32})", text)):
        raise LaunchFailed(f"{file} is not a backup key, which is {KEY_LABEL} and 32 hex digits.")
    return Key(bytes.fromhex(found[1]))


def encrypted(plain: IO[bytes], key: Key) -> Iterator[bytes]:
    header = b"%s %d %s\n" % (MAGIC, VERSION, key.name.encode())
    encryptor = Cobblestone128Encryptor(key.secret, header)
    yield header
    while chunk := plain.read(CHUNK_BYTES):
        yield encryptor.update(chunk)
    yield encryptor.finalize()


def decrypted(stream: IO[bytes], key: Key | None, file: Path) -> Iterator[bytes]:
    """Raises ValueError for damage, and LaunchFailed for the wrong key or version."""
    header = stream.readline(100)
    _, version, name = header.decode("ascii").split()
    if int(version) > VERSION:
        raise LaunchFailed(f"{file} was made by a newer Lupiao. Upgrade this one first.")
    if key is None:
        raise LaunchFailed(f"{file} is encrypted with key {name}. Name that key's file with --key.")
    if key.name != name:
        raise LaunchFailed(f"Wrong key: {file} needs key {name}, and this is key {key.name}.")
    decryptor = Cobblestone128Decryptor(key.secret, header)
    try:
        while chunk := stream.read(CHUNK_BYTES):
            yield decryptor.update(chunk)
        yield decryptor.finalize()
    except InvalidTag:
        raise ValueError("it has been changed or cut short.") from None
