"""The files that can be asked for. Each maker is one that `block.printing.jobs` can run."""

import re

from django.utils.translation import gettext as _

from block.printing.jobs import File
from block.printing.pdf import Progress
from block.review.case import Case
from block.review.cases import load_case
from block.review.exports import sheets
from block.review.exports.spreadsheets import as_csv, as_xlsx

NAMES = ("events.csv", "logs.csv", "record.xlsx")
CSV = "text/csv; charset=utf-8"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def export_of(case: Case, name: str, progress: Progress | None = None) -> File:
    first = case.summary.first_seq
    length = case.summary.last_seq - first + 1

    def reading(number: int, of: int) -> sheets.Reached:
        def reached(seq: int) -> None:
            if progress:
                progress((number - 1) * length + seq - first + 1, of * length)

        return reached

    drill = f"{_('Drill')}-" if case.line.spec.drill_of else ""
    file_name = re.sub(r"[^\w.-]+", "-", f"{drill}{case.line.code}-{case.summary.working}-{name}")
    if name == "record.xlsx":
        logs, events = sheets.logs(case, reading(1, 2)), sheets.events(case, reading(2, 2))
        return File(file_name, as_xlsx([sheets.about(case), logs, events]), XLSX)
    sheet = {"events.csv": sheets.events, "logs.csv": sheets.logs}[name]
    return File(file_name, as_csv(sheet(case, reading(1, 1))), CSV)


def make_export(progress: Progress, reference: str, name: str) -> File:
    return export_of(load_case(reference), name, progress)
