"""Record numbers: each station's series, in either scheme."""

from datetime import date, datetime, timedelta

from block.rules.line import Line
from block.rules.places import TRACKS, Track
from block.rules.state import Picture
from block.rules.values import Series

CYCLE = 99


def operating_day(line: Line, now: datetime) -> date:
    hours, minutes = map(int, line.settings.day_starts.split(":"))
    return (now.astimezone(line.zone_info) - timedelta(hours=hours, minutes=minutes)).date()


def current(line: Line, picture: Picture, station: str, track: Track, now: datetime) -> Series:
    key = station if line.settings.numbering == "station_prefix" else f"{station}:{track}"
    series, today = picture.series.get(key), operating_day(line, now)
    # A clock that steps back over the start of the day must not start the series again.
    return series if series and series.day >= today else Series(key, today, 0)


def spell(line: Line, station: str, track: Track, count: int) -> str:
    if line.settings.numbering == "station_prefix":
        return f"{line.numbers[station]}{count:02}"
    return str(2 * count - (track == "down"))


def read(line: Line, station: str, number: str) -> tuple[Track, int] | None:
    """The track and count that would spell this number at this station, if any would."""
    if not (number.isascii() and number.isdigit()):
        return None
    if line.settings.numbering == "station_prefix":
        track, count = TRACKS[0], int(number[-2:])
    else:
        track, count = TRACKS[int(number) % 2], (int(number) + 1) // 2
    valid = 0 < count < 100_000 and spell(line, station, track, count) == number
    return (track, count) if valid else None


def draw(
    line: Line, picture: Picture, station: str, track: Track, now: datetime
) -> tuple[str, Series]:
    """The next number that no live block approved by this station still carries."""
    series = current(line, picture, station, track, now)
    carried = {m.record_number for m in picture.moves.values() if m.way.receiver == station}
    count = series.last
    while True:
        count = count % CYCLE + 1 if line.settings.numbering == "station_prefix" else count + 1
        number = spell(line, station, track, count)
        if number not in carried:
            return number, Series(series.key, series.day, count)
