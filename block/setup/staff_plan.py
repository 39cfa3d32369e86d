"""What a table of staff would add and change. Nothing here writes."""

import re
from copy import copy
from dataclasses import dataclass
from typing import TypeVar

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from block.identity.access import Caller
from block.identity.credentials import PASSWORD_ROLES
from block.lines.reading import key
from block.models import Line, Person
from block.rules.text import normalise_number
from block.setup import people, scope
from block.setup.saving import NotSaved
from block.setup.staff_table import Entry, word

MAX_FAULTS = 50
Meaning = TypeVar("Meaning")


def _terms(spellings: dict[Meaning, str]) -> dict[str, Meaning]:
    return {each: meaning for meaning, words in spellings.items() for each in words.split()}


POSTS = _terms(
    {
        ("dispatcher", ""): "行调 行车调度 行车调度员 调度 调度员 dispatcher",
        ("station", "duty_officer"): "行车值班员 值班员 车站值班员 行值 dutyofficer station",
        ("station", "station_master"): "值班站长 站长 值站 stationmaster",
        ("platform", "attendant"): "站台岗 站务员 站台 platformstaff platform attendant",
        ("driver", ""): "司机 列车司机 电客车司机 driver traindriver",
        ("reviewer", ""): "审核员 调查员 reviewer",
        ("admin", ""): "管理员 系统管理员 administrator admin",
    }
)
GRADES = _terms(
    {
        "attendant": "站务员 attendant",
        "duty_officer": "行车值班员 值班员 dutyofficer",
        "station_master": "值班站长 站长 stationmaster",
    }
)
ACTIVE = _terms(
    {
        True: "是 在职 在用 启用 有效 yes y true 1 active",
        False: "否 离职 停用 无效 no n false 0 inactive",
    }
)


@dataclass(frozen=True)
class Item:
    row: int
    old: Person | None
    new: Person

    @property
    def changed(self) -> list[str]:
        before = people.facts(self.old) if self.old else {}
        return [name for name, now in people.facts(self.new).items() if before.get(name) != now]


def _term(table: dict[str, Meaning], cell: str, heading: str, examples: object) -> Meaning:
    if word(cell) not in table:
        message = _("{heading} “{cell}” is not known. Write one of: {examples}.")
        raise ValidationError(message.format(heading=heading, cell=cell, examples=examples))
    return table[word(cell)]


def _bare(name: str) -> str:
    return re.sub(r"(站|station)$", "", key(name))


class _Planner:
    def __init__(self, caller: Caller, line: Line) -> None:
        self.default_line, self.lines = line, scope.lines_of(caller)
        self.everyone = {
            normalise_number(each.number): each for each in Person.objects.select_related("line")
        }
        self.padded = {number.lstrip("0"): number for number in self.everyone}
        self.row_of: dict[str, int] = {}
        self.stations: dict[tuple[int, bool, str], set[str]] = {}
        for each in self.lines:
            for station in each.mapping["stations"]:
                for name in filter(None, map(station.get, ("code", "name", "name_en"))):
                    for exact, spelling in ((True, key(name)), (False, _bare(name))):
                        codes = self.stations.setdefault((each.pk, exact, spelling), set())
                        codes.add(station["code"])

    def item(self, row: int, cells: dict[str, str]) -> Item:
        number = people.staff_number(cells["number"])
        old = self._existing(row, number)
        new = copy(old) if old else Person(number=number)
        new.name = cells["name"]
        if not 0 < len(new.name) <= 100:
            raise ValidationError(_("A name has 1 to 100 characters."))
        posts = ", ".join(str(label) for label in Person.Role.labels[:4])
        new.role, grade = _term(POSTS, cells["role"], _("Post"), posts)
        if new.role in PASSWORD_ROLES or (old and old.role in PASSWORD_ROLES):
            raise ValidationError(_("Administrators and reviewers are not imported from a table."))
        if cells.get("grade") and new.role in people.AT_A_STATION:
            grades = ", ".join(map(str, Person.Grade.labels))
            new.grade = _term(GRADES, cells["grade"], _("Grade"), grades)
        elif grade and not (old and old.role == new.role == "platform"):
            new.grade = grade
        if cells.get("active"):
            new.is_active = _term(ACTIVE, cells["active"], _("Active"), f"{_('Yes')}, {_('No')}")
        new.line = line = self._line(cells.get("line", ""))
        at_a_station = new.role in people.AT_A_STATION
        new.station = self._station(line, cells.get("station", "")) if at_a_station else ""
        return Item(row, old, new)

    def _existing(self, row: int, number: str) -> Person | None:
        if (first := self.row_of.setdefault(number, row)) != row:
            message = _("Staff number {number} is also in row {row}.")
            raise ValidationError(message.format(number=number, row=first))
        old = self.everyone.get(number)
        if old is None and (twin := self.padded.get(number.lstrip("0"))):
            message = _("{number} differs from the staff number {other} only by leading zeros.")
            raise ValidationError(message.format(number=number, other=twin))
        if old and old.role not in PASSWORD_ROLES and old.line not in self.lines:
            raise ValidationError(_("Someone else has this staff number."))
        return old

    def _line(self, cell: str) -> Line:
        if not cell:
            return self.default_line
        for field in ("code", "name", "name_en"):
            found = [line for line in self.lines if key(getattr(line, field)) == key(cell)]
            if len(found) == 1:
                return found[0]
        message = _("{heading} “{cell}” is not known. Write one of: {examples}.")
        codes = ", ".join(line.code for line in self.lines)
        raise ValidationError(message.format(heading=_("Line"), cell=cell, examples=codes))

    def _station(self, line: Line, cell: str) -> str:
        if not cell:
            raise ValidationError(_("This post needs a station on the chosen line."))
        codes = self.stations.get((line.pk, True, key(cell))) or self.stations.get(
            (line.pk, False, _bare(cell)), set()
        )
        if len(codes) != 1:
            message = _("No single station of line {line} is called “{cell}”.")
            raise ValidationError(message.format(line=line.code, cell=cell))
        return min(codes)


def plan(caller: Caller, line: Line, entries: list[Entry]) -> list[Item]:
    """`line` is for the rows that name none. Raises NotSaved, with each faulty row."""
    planner, items, faults = _Planner(caller, line), [], []
    for row, cells in entries:
        try:
            items.append(planner.item(row, cells))
        except ValidationError as error:
            faults.append(_("Row {row}: {fault}").format(row=row, fault=error.messages[0]))
    if faults:
        message = _("Nobody was imported. Rows to correct: {count}.").format(count=len(faults))
        raise NotSaved(message, faults[:MAX_FAULTS])
    return items
