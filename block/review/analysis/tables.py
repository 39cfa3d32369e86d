"""The shape in which findings and figures are shown, on the page and on paper alike."""

from dataclasses import dataclass

from django.utils.translation import gettext as _


@dataclass(frozen=True)
class TableRow:
    cells: list[str]
    seqs: tuple[int, ...] = ()
    grave: bool = False


@dataclass(frozen=True)
class Table:
    """A last column, of events, is added where the rows have `seqs`."""

    name: str
    title: str
    note: str
    columns: list[tuple[str, int]]
    """Each has its heading and its width on paper in millimetres, where 0 takes what is left."""
    rows: list[TableRow]
    total: int | None = None
    """How many findings there are, shown or not."""

    @property
    def linked(self) -> bool:
        return any(row.seqs for row in self.rows)


def duration(seconds: float) -> str:
    minutes, whole_s = divmod(max(round(seconds), 0), 60)
    if minutes >= 60:
        return _("{hours} h {minutes:02} min").format(hours=minutes // 60, minutes=minutes % 60)
    if minutes:
        return _("{minutes} min {seconds:02} s").format(minutes=minutes, seconds=whole_s)
    return _("{seconds} s").format(seconds=whole_s)
