from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from block.identity import credentials, guessing
from block.models import Person
from tests.identity.doors import PASSWORD


class Clock:
    def __init__(self):
        self.now = timezone.now()
        self.slept_s = []

    def wait(self, **how_long):
        self.now += timedelta(**how_long)

    def sleep(self, seconds):
        self.slept_s.append(seconds)
        self.wait(seconds=seconds)


@pytest.fixture
def clock(monkeypatch, settings):
    """Stands still, except while the server sleeps or the test waits."""
    settings.LANGUAGE_CODE = "en"
    clock = Clock()
    monkeypatch.setattr(timezone, "now", lambda: clock.now)
    monkeypatch.setattr(guessing, "sleep", lambda seconds: clock.sleep(seconds))
    return clock


@pytest.fixture
def admin(db, clock):
    """The browser of an administrator of every line."""
    person = Person.objects.create(number="0001", name="管理员", role="admin")
    credentials.set_password(person, PASSWORD)
    client = Client()
    client.force_login(person)
    return client
