"""The append-only log, its checkpoints, and the answers already given to commands."""

from django.db import models

from block.models.line import Line


class Event(models.Model):
    """`body` is the record exactly as it was hashed. The other columns only help to find it."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="events", db_index=False)
    seq = models.BigIntegerField()
    at = models.DateTimeField()
    type = models.CharField(max_length=40)
    working = models.IntegerField(null=True)
    body = models.TextField()
    hash = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["line", "seq"], name="one_event_a_seq")]
        indexes = [models.Index(fields=["line", "working", "seq"], name="events_of_a_working")]

    def __str__(self) -> str:
        return f"{self.seq} {self.type}"


class Checkpoint(models.Model):
    """The picture after event `seq`, from which a replay can start. `seal` shows damage."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="+", db_index=False)
    seq = models.BigIntegerField()
    picture = models.TextField()
    seal = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["line", "seq"], name="one_checkpoint_a_seq")]

    def __str__(self) -> str:
        return f"{self.line_id} at {self.seq}"


class Receipt(models.Model):
    line = models.ForeignKey(Line, models.PROTECT, related_name="+", db_index=False)
    command_id = models.UUIDField()
    given_by = models.CharField(max_length=80)
    answer = models.JSONField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["line", "command_id"], name="one_answer_a_command")
        ]

    def __str__(self) -> str:
        return str(self.command_id)
