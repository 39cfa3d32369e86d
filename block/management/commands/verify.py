"""`manage.py verify`: check an evidence bundle, with no database."""

import re
import unicodedata
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils import translation

from block.review.evidence.bundle import Bundle
from block.review.evidence.format import BadBundle
from block.review.evidence.keys import FINGERPRINT_DIGITS

MIN_HEAD_DIGITS = 16


class Command(BaseCommand):
    help = "Check that an evidence bundle is as it was signed. Exits 0 if it is, and 1 if not."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")
        parser.add_argument(
            "--key",
            help="the public key or fingerprint that must have signed it, "
            "or a file with the output of evidence_key",
        )
        parser.add_argument(
            "--head",
            action="append",
            metavar="HASH",
            help="a head of the chain from a printed form, which must be among the events",
        )

    def handle(
        self, *args: Any, file: str, key: str | None, head: list[str] | None, **options: Any
    ) -> None:
        expected = None if key is None else _key(key)
        heads = [_head(each) for each in head or ()]
        try:
            if Path(file).exists() and not Path(file).is_file():
                raise CommandError(f"{file} is not a file. Give the bundle as one zip file.")
            with translation.override("en"), Path(file).open("rb") as stream:
                report = _verify(Bundle(stream), expected, heads)
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from error
        except BadBundle as error:
            self.stdout.write(f"NOT VERIFIED. {error}")
            raise SystemExit(1) from None
        for line in report:
            # Names come from the bundle, and must not be able to redraw the terminal.
            self.stdout.write("".join(each if each.isprintable() else "?" for each in line))


def _verify(bundle: Bundle, expected: str | None, heads: list[str]) -> list[str]:
    manifest = bundle.manifest
    if expected not in (None, manifest.public_key, _digits(bundle.fingerprint)):
        raise BadBundle(f"It was signed by another key, with fingerprint {bundle.fingerprint}.")
    found: dict[str, int] = {}
    for record in bundle.records():
        found |= {head: record["seq"] for head in heads if record["hash"].startswith(head)}
    span = f"events {manifest.first_seq} to {manifest.head_seq}"
    for head in heads:
        if head not in found:
            raise BadBundle(
                f"None of {span} has the hash {head}. If the form names an event in that range "
                "and the hash is typed correctly, the log was rewritten after it was printed."
            )
    return [
        f"Verified: line {manifest.line}, working {manifest.working}, {span}.",
        f"Head of the chain: {manifest.head_hash}",
        f"Signed {manifest.made_at:%Y-%m-%d %H:%M:%S %Z} by the key {bundle.fingerprint}.",
        "That is the expected key."
        if expected
        else "Anyone can make a key. Give --key to check that this is the installation's.",
        *(
            f"The printed hash is that of event {seq}: nothing up to it differs."
            for seq in found.values()
        ),
        *(f"Not part of the bundle, and not checked: {name}" for name in bundle.unsigned),
    ]


def _digits(typed: str) -> str:
    return re.sub(r"[\s:.-]", "", unicodedata.normalize("NFKC", typed)).lower()


def _head(typed: str) -> str:
    if not re.fullmatch(f"[0-9a-f]{{{MIN_HEAD_DIGITS},64}}", digits := _digits(typed)):
        raise CommandError(
            f"--head takes a hash of 64 hex digits, or at least its first {MIN_HEAD_DIGITS}."
        )
    return digits


def _key(given: str) -> str:
    shape = f"[0-9a-f]{{64}}|[0-9a-f]{{{FINGERPRINT_DIGITS}}}"
    if re.fullmatch(shape, digits := _digits(given)):
        return digits
    try:
        with Path(given).open("rb") as file:
            # Without its NULs, the UTF-16 that PowerShell redirects to is plain text too.
            text = file.read(4096).replace(b"\0", b"").decode("ascii", "ignore")
    except OSError:
        text = ""
    for line in text.splitlines():
        if re.fullmatch(shape, digits := _digits(line.rpartition(": ")[2])):
            return digits
    raise CommandError(
        f"--key takes a public key (64 hex digits), a fingerprint ({FINGERPRINT_DIGITS}), "
        "or a file that holds one."
    )
