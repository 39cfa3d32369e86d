"""Another system that posts its last known trains."""

from django.db import models

from block.models.line import Line


class Feeder(models.Model):
    """It is no person, so its token is no credential anywhere else. Only the digest is kept."""

    line = models.ForeignKey(Line, models.CASCADE, related_name="feeders")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    heard_at = models.DateTimeField(null=True)
    faults = models.PositiveIntegerField(default=0)
    """How many things in its last list could not be read."""
    known = models.TextField(default="{}")
    """What its lists add up to, as `block.log.known_trains` writes it."""

    def __str__(self) -> str:
        return self.digest[:8]
