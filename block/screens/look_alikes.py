"""Train numbers that are easily taken for each other, on a screen or on the telephone."""

from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import combinations

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _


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


def _marked(number: str, others: Iterable[str]) -> SafeString:
    """With a mark on each character that tells it from one of the others."""
    differing: set[int] = set()
    for other in others:
        if len(other) == len(number):
            same = {at for at, char in enumerate(number) if char == other[at]}
        else:
            runs = SequenceMatcher(None, number, other).get_matching_blocks()
            same = {at for run in runs for at in range(run.a, run.a + run.size)}
        differing |= set(range(len(number))) - same
    characters = (
        (format_html("<mark>{}</mark>", char) if at in differing else char,)
        for at, char in enumerate(number)
    )
    return format_html("<b>{}</b>", format_html_join("", "{}", characters))


def warning(number: str, steps: Mapping[str, str]) -> str:
    """`steps` has what this post can do next for each train. Only the same step can be mixed up."""
    others = [
        other
        for other, step in steps.items()
        if other != number and step == steps.get(number) and alike(number, other)
    ]
    if not others:
        return ""
    return format_html(
        escape(_("This is {train}, not {others}.")),
        train=_marked(number, others),
        others=format_html_join(" / ", "{}", ((_marked(other, [number]),) for other in others)),
    )
