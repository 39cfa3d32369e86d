"""The procedures that an operator has imported."""

from django.db import models

from block.models import Line


class ImportedProcedure(models.Model):
    """Earlier editions stay, so that a run of one can still be told from a stranger's text."""

    line = models.ForeignKey(Line, models.CASCADE, related_name="+")
    code = models.CharField(max_length=32)
    edition = models.PositiveIntegerField()
    title = models.CharField(max_length=100)
    title_en = models.CharField(max_length=100, blank=True)
    is_incomplete = models.BooleanField()
    mapping = models.JSONField()
    digest = models.CharField(max_length=64)
    in_use = models.BooleanField(default=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["line", "code", "edition"], name="one_procedure_an_edition"
            )
        ]

    def __str__(self) -> str:
        return f"{self.code} {self.edition}"
