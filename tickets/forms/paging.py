"""Sharing rows out among pages, by estimate: `tickets.pdf` shrinks a page that is too full."""

from collections.abc import Callable, Iterable
from math import ceil
from typing import TypeVar

from tickets.card import width_of

Row = TypeVar("Row")


def lines_for(text: str, width: int) -> int:
    """The lines that a text takes in a column `width` half characters wide."""
    return ceil(width_of(text) / width)


def share_out(
    rows: Iterable[Row], height_mm: Callable[[Row], float], room_mm: float, taken_mm: float = 0
) -> list[list[Row]]:
    """At least one page. `taken_mm` is what the first has given to something else."""
    pages: list[list[Row]] = [[]]
    used_mm = taken_mm
    for row in rows:
        needed_mm = height_mm(row)
        if pages[-1] and used_mm + needed_mm > room_mm:
            pages.append([])
            used_mm = 0
        pages[-1].append(row)
        used_mm += needed_mm
    return pages
