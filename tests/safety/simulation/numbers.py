"""The record numbers and ticket ids that staff have seen. No restore takes these back."""

from dataclasses import dataclass, field
from datetime import date, timedelta, timezone

from tests.safety.simulation.violation import require

BEIJING = timezone(timedelta(hours=8))


@dataclass
class Series:
    day: date
    count: int = 0
    wrapped: bool = False
    given: list = field(default_factory=list)
    """Since the series last started again."""


class Numbers:
    def __init__(self, mapping, clock):
        self.clock, self.by_track = clock, mapping["rules"]["numbering"] == "odd_even"
        self.day_starts = timedelta(hours=int(mapping["rules"]["day_starts"][:2]))
        self.prefixes = {each["code"]: each["number"] for each in mapping["stations"]}
        self.series, self.tickets = {}, set()

    def day(self, from_now=timedelta(0)):
        return (self.clock().astimezone(BEIJING) + from_now - self.day_starts).date()

    def draw(self, station, track, live):
        """The next of the station's series that no `live` block carries."""
        series = self._series(station, track)
        while True:
            if series.count == 99 and not self.by_track:
                series.count, series.wrapped, series.given = 0, True, []
            series.count += 1
            odd_even = series.count * 2 - (track == "down")
            due = str(odd_even if self.by_track else self.prefixes[station] * 100 + series.count)
            if due not in live:
                series.given.append(due)
                return due

    def check(self, station, track, live, given):
        due = self.draw(station, track, live)
        earlier = self._series(station, track).given[:-1]
        require(given not in earlier, f"{station} gave record number {given} twice")
        require(given == due, f"{station} gave record number {given} where {due} was due")
        return given

    def check_ticket(self, ticket):
        require(ticket not in self.tickets, f"Ticket id {ticket} was given twice")
        self.tickets.add(ticket)
        return ticket

    def last_used(self, station):
        """As the station states them when the record may have missed some."""
        own = [s for key, s in self.series.items() if key[0] == station and s.day >= self.day()]
        return {
            "record_numbers": [each.given[-1] for each in own],
            "wrapped": any(each.wrapped for each in own),
        }

    def _series(self, station, track):
        key = (station, self.by_track and track)
        if key not in self.series or self.series[key].day < self.day():
            self.series[key] = Series(self.day())
        return self.series[key]
