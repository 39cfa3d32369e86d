"""Projections of workings and their blocks. Each can be rebuilt from the log."""

from django.db import models

from block.models.line import Line


class Working(models.Model):
    line = models.ForeignKey(Line, models.PROTECT, related_name="workings")
    number = models.IntegerField()
    phase = models.CharField(max_length=16, default="preparing")
    """preparing, in_force or ending; then restored, abandoned, or absorbed (see `extends`)."""
    extends = models.IntegerField(null=True)
    stations = models.JSONField()
    reason = models.TextField(blank=True)
    order_number = models.CharField(max_length=32, blank=True)
    mapping = models.JSONField()
    """The line as it was when the working began."""
    first_seq = models.BigIntegerField()
    last_seq = models.BigIntegerField(null=True)
    declared_at = models.DateTimeField()
    started_at = models.DateTimeField(null=True)
    closed_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["line", "number"], name="one_working_a_number")
        ]

    def __str__(self) -> str:
        return f"working {self.number}"


class Block(models.Model):
    """A block, or with another `kind` any other authority to move."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="blocks", db_index=False)
    number = models.IntegerField()
    working = models.IntegerField()
    kind = models.CharField(max_length=16)
    train = models.CharField(max_length=32)
    train_id = models.IntegerField()
    sender = models.CharField(max_length=32, blank=True)
    receiver = models.CharField(max_length=32)
    track = models.CharField(max_length=4)
    reverse = models.BooleanField()
    outcome = models.CharField(max_length=16, default="live")
    """live, arrived, refused, cancelled or withdrawn."""
    record_number = models.CharField(max_length=32, blank=True)
    closing_record_number = models.CharField(max_length=32, blank=True)
    opened_at = models.DateTimeField()
    approved_at = models.DateTimeField(null=True)
    departed_at = models.DateTimeField(null=True)
    closed_at = models.DateTimeField(null=True)

    class Meta:
        indexes = [models.Index(fields=["line", "working", "number"])]
        constraints = [
            models.UniqueConstraint(fields=["line", "number"], name="one_block_a_number"),
            models.UniqueConstraint(
                fields=["line", "train_id"],
                condition=models.Q(outcome="live"),
                name="one_live_block_a_train",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.number}"


class Hold(models.Model):
    """The second barrier: whatever the rules say, the database takes one hold on a place."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="holds", db_index=False)
    place = models.CharField(max_length=100)
    block = models.IntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["line", "place"], name="one_hold_a_place")]

    def __str__(self) -> str:
        return self.place


class RecordSeries(models.Model):
    """`key` is the station's code, with `:up` or `:down` under odd-even numbering."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="series", db_index=False)
    key = models.CharField(max_length=40)
    day = models.DateField()
    last = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["line", "key"], name="one_series_a_key")]

    def __str__(self) -> str:
        return self.key
