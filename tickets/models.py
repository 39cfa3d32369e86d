"""The route ticket, a projection of the log, and the jobs that put it on paper."""

from uuid import uuid4

from django.db import models

TEXT_ELEMENTS = (
    "record_number",
    "train",
    "track",
    "from_station",
    "to_station",
    "seal",
    "signed_by",
    "order_number",
)


class RouteTicket(models.Model):
    """The eight elements never change. Only what became of the ticket does."""

    class Status(models.TextChoices):
        ISSUED = "issued"
        HANDED = "handed"
        RUNNING = "running"
        CANCELLED = "cancelled"
        VOIDED = "voided"

    LIVE = (Status.ISSUED, Status.HANDED, Status.RUNNING)

    id = models.CharField(primary_key=True, max_length=48)
    line = models.ForeignKey("block.Line", models.PROTECT, related_name="tickets", db_index=False)
    working = models.IntegerField()
    block = models.IntegerField()

    record_number = models.CharField(max_length=32)
    train = models.CharField(max_length=32)
    track = models.CharField(max_length=4)
    from_station = models.CharField(max_length=32)
    to_station = models.CharField(max_length=32)
    seal = models.CharField(max_length=100)
    """The name on the station's operating seal."""
    signed_by = models.CharField(max_length=210)
    date = models.DateField()
    order_number = models.CharField(max_length=32)
    speed_kmh = models.PositiveIntegerField()
    speed_reasons = models.JSONField(default=list)
    """The names of the limits that set it. Empty where the record does not say."""

    first_train = models.BooleanField()
    first_train_stamp = models.BooleanField()
    """False also for a first train through a section that is exempt from its limit."""
    reverse_order_number = models.CharField(max_length=32, blank=True)
    issued_at = models.DateTimeField()

    status = models.CharField(max_length=10, choices=Status.choices, default=Status.ISSUED)
    copy_number = models.PositiveIntegerField(default=1)
    """Of its latest paper. The original is 1."""
    recalled = models.BooleanField(default=False)
    fault = models.CharField(max_length=5, blank=True)
    """wrong or lost."""
    ended_by = models.CharField(max_length=16, blank=True)
    """arrival, void, or why the block was withdrawn: set_back, ordered, located or paper."""
    reason = models.TextField(blank=True)
    ended_at = models.DateTimeField(null=True)

    class Meta:
        indexes = [models.Index(fields=["line", "working"])]
        constraints = [
            models.CheckConstraint(
                name="a_ticket_has_all_eight_elements",
                condition=models.Q(*(~models.Q(**{name: ""}) for name in TEXT_ELEMENTS))
                & models.Q(speed_kmh__gt=0),
            ),
            models.UniqueConstraint(
                fields=["line", "block"],
                condition=models.Q(ended_at__isnull=True),
                name="one_live_ticket_a_block",
            ),
        ]

    def __str__(self) -> str:
        return self.id

    @property
    def reverse(self) -> bool:
        return bool(self.reverse_order_number)


class MissedCodes(models.Model):
    """How many wrong short codes a person has typed lately. No part of the record."""

    person = models.OneToOneField("block.Person", models.CASCADE, primary_key=True)
    since = models.DateTimeField()
    count = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.count} since {self.since}"


class PrintJob(models.Model):
    """One slip for one printer. A rebuild keeps these rows, so that nothing is printed again."""

    class Kind(models.TextChoices):
        TICKET = "ticket"
        ORDER = "order"
        TEST = "test"

    line = models.ForeignKey("block.Line", models.PROTECT, related_name="+", db_index=False)
    kind = models.CharField(max_length=6, choices=Kind.choices)
    station = models.CharField(max_length=32)
    subject = models.CharField(max_length=48, blank=True)
    """The ticket's id, or the order's serial."""
    copy_number = models.PositiveIntegerField()
    address = models.CharField(max_length=200)
    name = models.UUIDField(default=uuid4)
    """What the printer knows it by."""
    seq = models.BigIntegerField()
    """How far the log had got when it was asked for."""
    asked_at = models.DateTimeField()
    claimed_by = models.CharField(max_length=16, blank=True)
    claimed_at = models.DateTimeField(null=True)
    outcome = models.CharField(max_length=16, blank=True)
    may_linger = models.BooleanField(default=False)
    """The printer may hold some of it, and has yet to be told to drop that."""

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["line", "kind", "station", "subject", "copy_number"], name="one_job_a_copy"
            )
        ]
        indexes = [
            models.Index(
                fields=["address"],
                condition=models.Q(outcome="") | models.Q(may_linger=True),
                name="unfinished_print_jobs",
            )
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.subject} at {self.station}"
