"""Train numbers that are easily taken for each other, on a screen or on the telephone."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations


def _figures(number: str) -> str:
    return "".join(char for char in number if char.isdigit()).lstrip("0")


@lru_cache(maxsize=8192)
def alike(one: str, other: str) -> bool:
    """The same figures, the same characters in another order, or one changed, added or dropped."""
    if sorted(one) == sorted(other) or _figures(one) == _figures(other) != "":
        return True
    short, long = sorted((one, other), key=len)
    if len(short) == len(long):
        return len(short) > 2 and sum(a != b for a, b in zip(short, long, strict=True)) == 1
    return any(long[:at] + long[at + 1 :] == short for at in range(len(long)))


def pairs(numbers: Iterable[str]) -> list[tuple[str, str]]:
    return [pair for pair in combinations(sorted(numbers), 2) if alike(*pair)]
