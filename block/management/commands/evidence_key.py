"""`manage.py evidence_key`: show the key that this installation signs its evidence with."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError

from block.review.evidence import keys


class Command(BaseCommand):
    help = "Print the public key that signs evidence bundles, making it if there is none yet."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            key = keys.own_public_key()
        except keys.UnusableKey as error:
            raise CommandError(error) from error
        self.stdout.write(f"Public key: {key}\nFingerprint: {keys.fingerprint(key)}")
