"""One small line, and ways to save it."""

import io
import zipfile

from openpyxl import Workbook

NAMES = ["西湖", "3号桥", "钟楼", "大学城", "南门", "体育中心", "东站"]
GAPS = [1876, 883, 1315, 2096, 950, 1223]
TOTALS = [sum(GAPS[:index]) for index in range(len(NAMES))]
SECTIONS = list(zip(NAMES, NAMES[1:], GAPS, strict=False))
PREVIOUS = list(zip(NAMES, ["", *GAPS], strict=True))
NEXT = list(zip(NAMES, [*GAPS, ""], strict=True))
RUNNING = list(zip(NAMES, TOTALS, strict=True))


def chainage(metres, prefix="K"):
    return f"{prefix}{metres // 1000}+{metres % 1000:03}"


def text(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def summary(line):
    return [s.name for s in line.spec.stations], [s.distance_m for s in line.sections]


def workbook(merge=(), **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
        for area in merge:
            sheet.merge_cells(area)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
