"""The side of the time-distance graph: the main line to scale, then each branch below it."""

from collections.abc import Collection

from block.rules.line import Line, Section

USUAL_SECTION = 28
SHORTEST_SECTION = 18
"""Room for a name. A section that would be drawn shorter is the one exception to the scale."""
TALLEST = 560
SHORTEST = 160
BETWEEN_STRIPS = 30


class DistanceAxis:
    """A junction appears again beside its branch, and a loop's first station again at its end."""

    def __init__(self, line: Line, stations: Collection[str], top: float) -> None:
        self.levels: list[tuple[str, float]] = []
        self.spans: dict[Section, tuple[float, float]] = {}
        sections = [s for s in line.sections if s.lower in stations and s.upper in stations]
        height = min(max(USUAL_SECTION * len(sections), SHORTEST), TALLEST)
        scale = height / (sum(section.distance_m for section in sections) or 1)
        y = top - BETWEEN_STRIPS
        for strip in _strips(line, sections):
            y += BETWEEN_STRIPS
            self.levels.append((strip[0].lower, y))
            for section in strip:
                self.spans[section] = (
                    y,
                    y + max(round(section.distance_m * scale), SHORTEST_SECTION),
                )
                y = self.spans[section][1]
                self.levels.append((section.upper, y))
        if not sections:
            self.levels = [(code, top + BETWEEN_STRIPS * n) for n, code in enumerate(stations)]
        self.bottom = self.levels[-1][1] if self.levels else top


def _strips(line: Line, sections: list[Section]) -> list[list[Section]]:
    """Unbroken runs of sections in the up direction."""
    main = set(line.main_line)
    left = sorted(sections, key=lambda s: (not {s.lower, s.upper} <= main, s.lead))
    strips = []
    while left:
        strip = [left.pop(0)]
        while onward := next((s for s in left if s.lower == strip[-1].upper), None):
            if strip[-1].upper == strip[0].lower:
                break
            strip.append(onward)
            left.remove(onward)
        while strip[-1].upper != strip[0].lower and (
            back := next((s for s in left if s.upper == strip[0].lower), None)
        ):
            strip.insert(0, back)
            left.remove(back)
        strips.append(strip)
    return strips
