"""Slows guessing without locking anyone out.

Tries are counted by their source, an enrolled device or else an address, so nothing that is done
elsewhere delays a post. A try is counted before it is checked, so parallel tries gain nothing.
"""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from time import sleep

from django.db import transaction
from django.utils import timezone

from block.identity.models import Guesses
from block.models import Token
from block.rules.text import normalise_number

FORGOTTEN_AFTER = timedelta(minutes=15)
HASH_EVERY = timedelta(seconds=1)
HASH_QUEUE = timedelta(seconds=3)


@dataclass(frozen=True)
class Allowance:
    free: int
    longest_delay_s: int

    def delay(self, count: int) -> timedelta:
        doubled = 2 ** min(count - self.free, 8) if count >= self.free else 0
        return timedelta(seconds=min(doubled, self.longest_delay_s))


FOR_A_NUMBER = Allowance(free=3, longest_delay_s=8)
FOR_A_SOURCE = Allowance(free=10, longest_delay_s=4)


class TooSoon(Exception):
    def __init__(self, wait: timedelta) -> None:
        self.wait_s = math.ceil(wait.total_seconds())


def _keys(source: str, number: str) -> tuple[str, str]:
    return Token.digest_of(source), Token.digest_of(f"{source}\n{normalise_number(number)}")


def _locked(key: str, now: datetime, longest: timedelta) -> Guesses:
    row, _ = Guesses.objects.select_for_update().get_or_create(
        key=key, defaults={"not_before": now}
    )
    if _is_from_the_future(row, longest):
        row.not_before = now
    return row


def _is_from_the_future(row: Guesses, longest: timedelta) -> bool:
    """Setting the server's clock back must not turn a delay into a lock-out."""
    return row.not_before > timezone.now() + longest


def _refuse_if_early(row: Guesses, longest: timedelta) -> None:
    wait = row.not_before - timezone.now()
    if timedelta() < wait <= longest:
        raise TooSoon(wait)


def count_try(source: str, number: str) -> None:
    """Count a try as wrong until `forgive` says otherwise. One that is too soon adds no delay."""
    allowances = dict(zip(_keys(source, number), (FOR_A_SOURCE, FOR_A_NUMBER), strict=True))
    longest = timedelta(seconds=FOR_A_NUMBER.longest_delay_s)
    # A flood is turned away by reading alone: commands need SQLite's one write lock.
    for row in Guesses.objects.filter(key__in=allowances).order_by("-not_before"):
        _refuse_if_early(row, longest)
    Guesses.objects.filter(not_before__lt=timezone.now() - FORGOTTEN_AFTER).delete()
    with transaction.atomic():
        for key, allowance in allowances.items():
            row = _locked(key, timezone.now(), longest)
            _refuse_if_early(row, longest)
            row.count += 1
            row.not_before = timezone.now() + allowance.delay(row.count)
            row.save()


@transaction.atomic
def forgive(source: str, number: str) -> None:
    """Only this try and this number: one's own PIN buys no guesses at someone else's."""
    of_source, of_number = _keys(source, number)
    for row in Guesses.objects.select_for_update().filter(key=of_source, count__gt=0):
        row.count -= 1
        row.save()
    Guesses.objects.filter(key=of_number).delete()


def wait_for_turn_to_hash() -> None:
    """A password is dear to check, so all web processes together check one a second at most."""
    with transaction.atomic():
        now = timezone.now()
        row = _locked("hashing", now, HASH_QUEUE + HASH_EVERY)
        wait = max(row.not_before - now, timedelta())
        if wait > HASH_QUEUE:
            raise TooSoon(wait)
        row.not_before = now + wait + HASH_EVERY
        row.save()
    sleep(wait.total_seconds())
