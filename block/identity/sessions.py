"""Django's sessions and signing in, with the two reads that every request makes kept cheap."""

from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from block.models import Person
from block.models.sql import Rows


class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        # A cookie can hold a NUL, which PostgreSQL takes for an error.
        key = self.session_key if (self.session_key or "").isalnum() else None
        stored = Rows(Session, pk=key, expire_date__gt=timezone.now())
        for (data,) in stored.values("session_data"):
            return self.decode(data)
        self._session_key = None
        return {}


class Backend(ModelBackend):
    def get_user(self, user_id: int) -> Person | None:
        return next(iter(Rows(Person, pk=user_id, is_active=True).all()), None)
