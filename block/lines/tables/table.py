"""One line out of a file's sheets: which table it is, and which column its distances are in."""

from statistics import median

from django.utils.translation import gettext as _

from block.lines.reading import Ambiguous, Options, Reading, key, listed, which_line
from block.lines.survey import Survey, reading_of, require_possible
from block.lines.tables import by_section, by_station, curves
from block.lines.tables.blocks import Block, blocks_in, has_figure, line_in_title, names_a_line
from block.lines.tables.columns import Columns, choice, columns_of, title
from block.lines.tables.headings import MEASURES, role_of
from block.lines.tables.measures import measure
from block.lines.tables.sheet import Sheet, SheetRow
from block.lines.yaml_file import UnreadableFile

AGREE_WITHIN_M = 11
PLATFORM_M = (20, 400)


def _by_line(block: Block, column: int | None) -> list[Block]:
    if column is None:
        return [block]
    groups: dict[str, Block] = {}
    # A line's name is often written only on its first row. A note has one cell.
    label = next((row[column] for row in block.rows if row[column] and len(row.texts) > 1), "")
    for row in block.rows:
        if row[column] and len(row.texts) > 1:
            label = row[column]
        groups.setdefault(key(label), block.with_rows(label, [])).rows.append(row)
    return [group for group in groups.values() if any(map(has_figure, group.rows))]


def _tables(sheets: list[Sheet]) -> tuple[list[Block], list[Block]]:
    """The tables of stations, and those of curves."""
    lines: list[Block] = []
    bends: list[Block] = []
    for block in (block for sheet in sheets for block in blocks_in(sheet)):
        columns = columns_of(block, Options())
        if curves.lists_curves(block, columns):
            bends += _by_line(block, columns["line"])
        elif columns.holding("name", "from", "section", "maybe_name"):
            lines += _by_line(block, columns["line"])
    measured = [
        block
        for block in lines
        if any(role_of(cell) in MEASURES for cell in (block.header.cells if block.header else ()))
        or sum(map(has_figure, block.rows)) > 1
        or block.label
    ]
    return measured or lines, bends


def _short(label: str) -> str:
    return key(label).removeprefix("line").removesuffix("线").removesuffix("号")


def _chosen(lines: list[Block], options: Options) -> tuple[Block, str | None]:
    """The table, and what its line is called."""
    sheets = list(dict.fromkeys(block.sheet for block in lines))
    if options.sheet:
        lines = [block for block in lines if key(block.sheet) == key(options.sheet)]
        if not lines:
            raise _which_sheet(sheets)
    names = [block.label or block.sheet for block in lines]
    if len(lines) == 1 and not names_a_line(names[0]):
        by_column = columns_of(lines[0], Options())["line"] is not None
        if not by_column:
            return lines[0], options.line or (names[0] if len(sheets) > 1 else None)
    pairs = list(zip(lines, names, strict=True))
    if wanted := options.line:
        pairs = (
            [(b, name) for b, name in pairs if key(name) == key(wanted)]
            or [(b, b.sheet) for b, _name in pairs if key(b.sheet) == key(wanted)]
            or [(b, name) for b, name in pairs if _short(name) == _short(wanted)]
        )
    if len(pairs) == 1:
        return pairs[0]
    if len({name for _block, name in pairs}) == 1:
        if len({block.sheet for block, _name in pairs}) > 1:
            raise _which_sheet([block.sheet for block, _name in pairs])
        raise UnreadableFile(
            _(
                "A second table starts at row {row}. Put a heading such as #Line 2 above each."
            ).format(row=pairs[1][0].rows[0].number)
        )
    raise which_line(options.line, [name for name in dict.fromkeys(names) if name])


def _which_sheet(sheets: list[str]) -> Ambiguous:
    return Ambiguous(
        _("Give --sheet one of the sheets that list stations: {choices}.").format(
            choices=listed(sheets)
        ),
        "sheet",
        sheets,
    )


def _are_ends(block: Block, columns: Columns, used: list[int]) -> bool:
    """Whether two columns with no heading are the ends of platforms, or of sections."""
    rows = [row for row in block.rows if has_figure(row)]
    try:
        one, other = (measure(block, rows, column, None).metres for column in used)
    except UnreadableFile:
        return False
    if columns["from"] is not None or columns.dash:
        return len(rows) > 1 and one[1:] == other[:-1]
    lengths = [abs(b - a) for a, b in zip(one, other, strict=True) if a is not None and b]
    return len(lengths) == len(rows) and PLATFORM_M[0] <= min(lengths) <= max(lengths) <= min(
        PLATFORM_M[1], 2 * median(lengths)
    )


def _sources(block: Block, columns: Columns) -> list[list[int]]:
    """Each way to get the distances, as the one or two columns that it needs, the best first."""
    singles = sorted(columns.holding(*MEASURES), key=lambda c: MEASURES.index(columns.roles[c]))
    starts, ends = columns.holding("start"), columns.holding("end")
    if starts and ends:
        pairs = [list(pair) for pair in zip(starts, ends, strict=False)]
        others = [[column] for column in singles if column not in (*starts, *ends)]
        return others if columns["centre"] is not None else others + pairs
    if len(singles) == 2 and not block.header and _are_ends(block, columns, singles):
        return [singles]
    return [[column] for column in singles]


def _which_column(block: Block, sources: list[list[int]], cause: str) -> Ambiguous:
    choices = [choice(block, used[0]) for used in sources]
    advice = _("Give --column one of: {choices}.").format(choices=listed(choices))
    return Ambiguous(f"{cause} {advice}", "column", choices)


def _survey(block: Block, columns: Columns, options: Options) -> Survey:
    """Where several columns give the distances, they must agree."""
    sections = columns["from"] is not None or columns.dash
    reader = by_section if sections else by_station
    sources = _sources(block, columns)
    read: list[tuple[list[int], Survey]] = []
    failed: list[tuple[list[int], UnreadableFile]] = []
    for used in sources:
        try:
            survey = reader.survey_of(block, columns, used, options)
            require_possible(survey)
            read.append((used, survey))
        except UnreadableFile as error:
            failed.append((used, error))
    headed = all(role_of(block.heading(used[0])) for used in sources)
    if failed and len(sources) > 1 and not headed:
        raise _which_column(block, sources, _("Several columns might hold the distances."))
    if not read:
        raise failed[0][1]
    (best, survey), *others = read
    for used, other in others:
        for index, gap in enumerate(survey.gaps[: len(other.gaps)]):
            apart = abs(other.gaps[index].metres - gap.metres) > AGREE_WITHIN_M
            if apart or other.ends(index) != survey.ends(index):
                cause = _("Columns {one} and {other} disagree about {ends}, at row {row}.").format(
                    one=title(block, best[0]),
                    other=title(block, used[0]),
                    ends=survey.ends(index),
                    row=gap.row,
                )
                raise _which_column(block, sources, cause)
        for stop, twin in zip(survey.stops, other.stops, strict=False):
            stop.position_m = twin.position_m if stop.position_m is None else stop.position_m
        survey.notes.explanation.append(
            _("Column {column} gives the same distances.").format(column=title(block, used[0]))
        )
    survey.notes.warnings += [
        _("Column {column} could not be used as a check: {problem}").format(
            column=title(block, used[0]), problem=error
        )
        for used, error in failed
    ]
    return survey


def _described(block: Block, columns: Columns) -> list[str]:
    words = {
        "name": _("station names"),
        "name_en": _("English names"),
        "code": _("station codes"),
        "number": _("station numbers"),
        "serial": _("serial numbers"),
        "line": _("the line's name"),
        "from": _("the section's first station"),
        "to": _("the section's second station"),
        "section": _("the section's two stations"),
        "radius": _("the section's smallest curve radius"),
    }
    sentences = [_("Read from the sheet {name}.").format(name=block.sheet)] if block.sheet else []
    if block.skipped:
        sentences.append(
            _("Rows passed over as titles, totals or notes: {rows}.").format(
                rows=listed(map(str, sorted(block.skipped)))
            )
        )
    header = block.header or SheetRow(0, ())
    for column in range(max(len(row.cells) for row in (header, *block.rows))):
        role = columns.roles.get(column, "")
        if role not in MEASURES and any(row[column] for row in block.rows):
            sentences.append(
                _("Column {column}: {meaning}.").format(
                    column=title(block, column), meaning=words.get(role) or _("not used")
                )
            )
    return sentences


def read(sheets: list[Sheet], options: Options) -> Reading:
    lines, bends = _tables(sheets)
    nothing = UnreadableFile(
        _("No table of stations was found. It needs a column of names and a column of distances.")
    )
    if not lines:
        raise nothing
    block, label = _chosen(lines, options)
    label = label or line_in_title(next(sheet for sheet in sheets if sheet.name == block.sheet))
    columns = columns_of(block, options)
    if not columns.holding("name", "from", "section"):
        choices = [choice(block, column) for column in columns.holding("maybe_name")]
        if not choices:
            raise nothing
        raise Ambiguous(
            _("Several columns might hold the names. Give --names one of: {choices}.").format(
                choices=listed(choices)
            ),
            "names",
            choices,
        )
    if not columns.holding(*MEASURES):
        raise nothing
    survey = _survey(block, columns, options)
    survey.notes.explanation[:0] = _described(block, columns)
    for bend in bends:
        said = [text for text in (bend.label, bend.sheet) if text]
        own = label and any(key(text).startswith(key(label)) for text in said)
        if own or (len(lines) == 1 and not (label and names_a_line(bend.label))):
            curves.lay_on(survey, bend, columns_of(bend, Options()), options.unit)
        elif not names_a_line(bend.label):
            survey.notes.warnings.append(
                _("The curves on sheet {name} are not used: they do not name this line.").format(
                    name=bend.sheet
                )
            )
    return reading_of(survey, label, options)
