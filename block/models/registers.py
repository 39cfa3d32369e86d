"""Projections that stand for the paper books: train log, order register and route sheets."""

from django.db import models

from block.models.line import Line


class Shift(models.Model):
    line = models.ForeignKey(Line, models.PROTECT, related_name="shifts")
    number = models.IntegerField()
    station = models.CharField(max_length=32)
    officer = models.CharField(max_length=100)
    relieved = models.CharField(max_length=100, blank=True)
    dispatcher = models.CharField(max_length=100, blank=True)
    """Set when the dispatcher works the station by telephone."""
    signed_for = models.JSONField()
    started_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["line", "number"], name="one_shift_a_number")
        ]

    def __str__(self) -> str:
        return f"{self.station} {self.officer}"


class TrainLogEntry(models.Model):
    """One side of one train's call at a station, or with side `note` only a remark."""

    line = models.ForeignKey(Line, models.PROTECT, related_name="log_entries", db_index=False)
    entry = models.CharField(max_length=64)
    station = models.CharField(max_length=32)
    shift = models.IntegerField()
    working = models.IntegerField(null=True)
    block = models.IntegerField(null=True)
    seq = models.BigIntegerField()
    entered_at = models.DateTimeField()
    side = models.CharField(max_length=10)
    """receiving, sending or note."""
    train = models.CharField(max_length=32, blank=True)
    track = models.CharField(max_length=4, blank=True)
    neighbour = models.CharField(max_length=32, blank=True)
    confirmed_clear = models.BooleanField(default=False)
    route_ready = models.BooleanField(default=False)
    requested_at = models.DateTimeField(null=True)
    record_number = models.CharField(max_length=32, blank=True)
    approved_at = models.DateTimeField(null=True)
    ticket_written = models.BooleanField(default=False)
    departed_at = models.DateTimeField(null=True)
    platform_told = models.BooleanField(default=False)
    arrived_at = models.DateTimeField(null=True)
    arrival_record_number = models.CharField(max_length=32, blank=True)
    passing = models.BooleanField(default=False)
    late = models.BooleanField(default=False)
    remarks = models.JSONField(default=list)
    """Each is a mapping with a `kind`; `words.remarks` puts it into either language."""
    struck_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["line", "entry"], name="one_row_an_entry")]
        indexes = [
            models.Index(fields=["line", "shift", "seq"]),
            models.Index(fields=["line", "block"]),
            models.Index(fields=["line", "station", "seq", "id"], name="latest_rows_of_a_station"),
        ]

    def __str__(self) -> str:
        return self.entry


class DispatchOrder(models.Model):
    line = models.ForeignKey(Line, models.PROTECT, related_name="orders", db_index=False)
    serial = models.IntegerField()
    working = models.IntegerField()
    order_number = models.CharField(max_length=32)
    template = models.CharField(max_length=32)
    details = models.JSONField()
    dispatcher = models.CharField(max_length=100)
    given_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["line", "serial"], name="one_order_a_serial")
        ]

    def __str__(self) -> str:
        return self.order_number


class Addressee(models.Model):
    """A station, or the driver of a train."""

    order = models.ForeignKey(DispatchOrder, models.CASCADE, related_name="addressees")
    station = models.CharField(max_length=32, blank=True)
    driver = models.CharField(max_length=32, blank=True)
    read_back_by = models.CharField(max_length=210, blank=True)
    received_by = models.CharField(max_length=100, blank=True)
    read_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.station or self.driver


class RouteSheet(models.Model):
    line = models.ForeignKey(Line, models.PROTECT, related_name="route_sheets", db_index=False)
    number = models.IntegerField()
    working = models.IntegerField()
    station = models.CharField(max_length=32)
    platform = models.CharField(max_length=4)
    to = models.CharField(max_length=32)
    track = models.CharField(max_length=4)
    train = models.CharField(max_length=32, blank=True)
    positions = models.JSONField()
    """[name, position] for each set of points, by name."""
    people = models.JSONField()
    """[name, grade] for each of the two."""
    opened_by = models.CharField(max_length=210)
    opened_at = models.DateTimeField()
    lamp_at = models.DateTimeField(null=True)
    steps = models.JSONField(default=list)
    """Each has points, step, at and by; confirm adds gap_mm, and clamp adds locked."""
    closed_at = models.DateTimeField(null=True)
    abandoned_because = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["line", "number"], name="one_sheet_a_number")
        ]

    def __str__(self) -> str:
        return f"route sheet {self.number}"
