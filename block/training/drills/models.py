"""Copies of lines, and the drills that run on them. What was done is in each copy's own log."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Copy(models.Model):
    line = models.OneToOneField("block.Line", models.CASCADE, primary_key=True, related_name="copy")
    made_at = models.DateTimeField()
    until = models.DateTimeField()
    """Supervision sweeps it until then."""

    def __str__(self) -> str:
        return str(self.line)


class Drill(models.Model):
    class State(models.TextChoices):
        LOBBY = "lobby", _("Waiting to begin")
        RUNNING = "running", _("Under way")
        FINISHED = "finished", _("Worked to the end")
        STOPPED = "stopped", _("Stopped by the instructor")
        ABANDONED = "abandoned", _("Left unfinished")
        INTERRUPTED = "interrupted", _("Interrupted by a real failure")

    LIVE = (State.LOBBY, State.RUNNING)

    line = models.OneToOneField(
        "block.Line", models.CASCADE, primary_key=True, related_name="drill"
    )
    real = models.ForeignKey("block.Line", models.CASCADE, related_name="drills")
    instructor = models.ForeignKey("block.Person", models.PROTECT, related_name="+")
    state = models.CharField(max_length=12, choices=State, default=State.LOBBY, db_index=True)
    seats = models.JSONField(default=dict)
    """By post, the `person` who has taken it and their `name`. The other posts are simulated."""
    world = models.JSONField()
    """A `world.World`."""
    made_at = models.DateTimeField()
    seen_at = models.DateTimeField()
    stepped_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)
    last_seq = models.BigIntegerField(null=True)
    """The head of the log when the drill ended. Nothing later is assessed."""

    def __str__(self) -> str:
        return str(self.line)

    @property
    def is_live(self) -> bool:
        return self.state in self.LIVE
