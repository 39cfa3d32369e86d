"""Lengths as people write them: 1876, 1,876 m, 1,876 km, 1 876, K12+345."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

_UNIT_WORDS = {
    "km": r"kms?|kilomet(?:re|er)s?|公里|千米",
    "mi": r"mi|miles?|英里",
    "ft": r"ft|feet|英尺",
    "m": r"m|met(?:re|er)s?|米|公尺",
}
ANY_UNIT = "|".join(_UNIT_WORDS.values())

_PLAIN = re.compile(
    rf"(?:约|~|≈|r ?=?)? ?([+-]?) ?([.,]?\d[\d.,' ]{{0,24}}?)(e[+-]?\d\d?)? ?({ANY_UNIT})?"
)
_CHAINAGE = (
    re.compile(
        r"(-?)[左右上下行线]{0,3} ?[a-z]{0,3}km? ?(-?\d{1,4}) ?([+-]) ?(\d{1,3}(?:[.,]\d+)?)m?"
    ),
    # Without a K, 12+34 may be American stationing, in hundreds of feet.
    re.compile(r"(-?)(\d{1,4}) ?(?:km?|公里)? ?(\+) ?(\d{3}(?:[.,]\d+)?) ?[m米]?"),
    re.compile(r"(-?)(\d{1,4}) ?(?:km?|公里) ?()(\d{3}(?:[.,]\d+)?) ?[m米]?"),
)
_NOTHING = re.compile(
    r"[-—–―_/\\.*]*|#?n/?a|null|none|nan|无|起点站?|终点站?|始发站?|start|end|terminus"
)


@dataclass(frozen=True)
class Figure:
    digits: str
    """With the points and commas still in it: only the whole column tells what they mean."""
    factor: float = 1
    unit: str | None = None
    chainage: bool = False

    def value(self, decimal: str) -> float | None:
        """`decimal` is the decimal mark, or empty where every mark groups thousands."""
        mark = "." if self.chainage else decimal
        whole, _, fraction = self.digits.partition(mark) if mark else (self.digits, "", "")
        if not re.fullmatch(r"\d*|[1-9]\d{0,2}([.,' ]\d{3})+", whole) or re.search(r"\D", fraction):
            return None
        return float(re.sub(r"\D", "", whole) + f".{fraction}0") * self.factor


def folded(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell).casefold().replace("−", "-").replace("’", "'")


def is_blank(cell: str) -> bool:
    return bool(_NOTHING.fullmatch(folded(cell)))


def is_formula(cell: str) -> bool:
    return cell.startswith("=") and figure(cell) is None


def unit_in(text: str) -> str | None:
    for unit, words in _UNIT_WORDS.items():
        if re.search(rf"(?<![a-z])(?:{words})(?![a-z])", folded(text)):
            return unit
    return None


@lru_cache(maxsize=4096)
def figure(cell: str) -> Figure | None:
    # '1876 and ="1876" are how spreadsheets are made to keep a number as text.
    text = re.sub(r"""^'|^="(.*)"$""", r"\1", folded(cell)).replace("。", ".")
    for form in _CHAINAGE:
        if match := form.fullmatch(text):
            minus, km, sign, rest = match.groups()
            metres = abs(int(km)) * 1000 + float(sign + rest.replace(",", "."))
            negative = (bool(minus) or km.startswith("-")) != (metres < 0)
            return Figure(f"{abs(metres):.3f}", -1 if negative else 1, "m", chainage=True)
    if match := _PLAIN.fullmatch(text):
        sign, digits, power, unit = match.groups()
        if digits.strip()[-1].isdigit():
            return Figure(digits.strip(), float(f"{sign}1{power or ''}"), unit and unit_in(unit))
    return None


def decimal_mark(figures: Iterable[Figure], unit: str | None) -> str:
    """What `value` needs, for a column.

    1.876 km and 1.876 m with a point for thousands are the same length, so where no figure shows
    which is meant, the unit decides.
    """
    plain = [each for each in figures if not each.chainage]
    marked = [each for each in plain if re.search("[.,]", each.digits)]
    if not marked:
        return "."
    for each in marked:
        mark = re.findall("[.,]", each.digits)[-1]
        if each.value("") is None or {".", ","} <= set(each.digits) or abs(each.factor) != 1:
            return mark
    mark = re.findall("[.,]", marked[0].digits)[-1]
    if mark == "." and all(re.fullmatch(r"\d{3}\.\d{3}", each.digits) for each in marked):
        return mark
    if unit := marked[0].unit or unit:
        return mark if unit in ("km", "mi") else ""
    return "" if any(re.fullmatch(r"\d{3,}", each.digits) for each in plain) else mark
