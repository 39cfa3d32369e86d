"""A line as it is defined now, and its live picture."""

from django.db import models


class Line(models.Model):
    code = models.CharField(max_length=32, unique=True)
    name = models.CharField(max_length=100)
    name_en = models.CharField(max_length=100, blank=True)
    mapping = models.JSONField(default=dict)

    class Meta:
        ordering = ["code"]

    def __str__(self) -> str:
        return self.code


class LivePicture(models.Model):
    """The picture after event `seq`. Locking this row is what locks the line."""

    line = models.OneToOneField(Line, models.PROTECT, primary_key=True, related_name="live")
    seq = models.BigIntegerField(default=0)
    head_hash = models.CharField(max_length=64)
    line_digest = models.CharField(max_length=64)
    picture = models.TextField(default="{}")

    def __str__(self) -> str:
        return f"{self.line_id} at {self.seq}"


class Station(models.Model):
    line = models.ForeignKey(Line, models.PROTECT, related_name="stations")
    code = models.CharField(max_length=32)
    name = models.CharField(max_length=100)
    number = models.PositiveIntegerField()
    position = models.PositiveIntegerField()
    depot = models.BooleanField(default=False)

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["line", "code"], name="one_station_a_code")]

    def __str__(self) -> str:
        return self.name


class Section(models.Model):
    line = models.ForeignKey(Line, models.PROTECT, related_name="sections")
    lower = models.ForeignKey(Station, models.CASCADE, related_name="+")
    upper = models.ForeignKey(Station, models.CASCADE, related_name="+")
    distance_m = models.PositiveIntegerField()
    min_radius_m = models.PositiveIntegerField(null=True)
    first_train_exempt = models.BooleanField()
    single_track = models.BooleanField()

    def __str__(self) -> str:
        return f"{self.lower}–{self.upper}"
