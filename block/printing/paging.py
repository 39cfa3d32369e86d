"""Sharing rows out among pages, by estimate: `pdf.render` shrinks a page that is too full."""

from collections.abc import Callable, Iterable
from math import ceil
from typing import TypeVar
from unicodedata import east_asian_width

Row = TypeVar("Row")


def width_of(text: str) -> int:
    """In half characters: a Chinese one counts two."""
    return sum(2 if east_asian_width(each) in "WF" else 1 for each in text)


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
