"""Labels are measured by Chromium, with real fonts, and not by the drawing's own guesses."""

from random import Random

import pytest
from django.utils import translation

from block.lines.line_file import DEMO_LINE, read_line
from block.rules.state import Picture
from block.web.diagram.track import track_diagram
from tests.web.diagram.samples import add_train, line_of, random_line, working_over

FIND_FAULTS = """() => [...document.querySelectorAll("svg")].flatMap((svg, index) => {
  const boxOf = (element) => {
    const { x, y, width, height } = element.getBBox();
    const leading = element.tagName === "text" ? height * 0.15 : 0;
    const name = element.textContent || element.parentNode.dataset.station;
    return { name, left: x, right: x + width, top: y + leading, bottom: y + height - leading };
  };
  const all = (selector) => [...svg.querySelectorAll(selector)].map(boxOf);
  const meet = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const faults = [];
  const stationParts = "svg > rect, [data-station] > rect, [data-station] > text";
  const { width, height } = svg.viewBox.baseVal;
  for (const boxes of [all("text"), all(stationParts)]) {
    boxes.forEach((a, i) => {
      const inside = a.left >= 0 && a.top >= 0 && a.right <= width && a.bottom <= height;
      if (!inside) faults.push(`${a.name} cut`);
      for (const b of boxes.slice(0, i)) if (meet(a, b)) faults.push(`${a.name} on ${b.name}`);
    });
  }
  const stations = all(stationParts);
  const rails = ":is([data-place^=section], [data-place^=lead]) > title + path";
  for (const rail of svg.querySelectorAll(rails)) {
    const bounds = boxOf(rail);
    const near = stations.filter((box) => meet(box, bounds));
    for (let at = 0, length = near.length && rail.getTotalLength(); at < length; at += 10) {
      const { x, y } = rail.getPointAtLength(at);
      const hit = near.find((b) => meet(b, { left: x + 1, right: x - 1, top: y, bottom: y }));
      if (hit) faults.push(`${rail.parentNode.dataset.place} through ${hit.name}`);
    }
  }
  return [...new Set(faults)].map((fault) => `${index}: ${fault}`);
})"""


def full_of_trains(line):
    picture = Picture(workings={1: working_over(line, list(line.stations))})
    for number, place in enumerate(sorted(line.places), start=10_000):
        add_train(picture, str(number), place)
    return picture


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_no_labels_or_stations_overlap_and_no_rail_runs_through_a_station(browser, language):
    random = Random(language)
    lines = [read_line(DEMO_LINE), line_of(35), *(random_line(seed) for seed in range(30))]
    drawings = []
    with translation.override(language):
        for line in lines:
            picture, codes = full_of_trains(line), list(line.stations)
            for stations in (codes, random.sample(codes, len(codes) * 3 // 4)):
                drawings.append(
                    track_diagram(line, picture, stations, columns=random.randint(2, 12))
                )
    with browser.new_page() as page:
        page.set_content("".join(drawings))
        assert page.locator("svg").count() == len(drawings)
        faults = page.evaluate(FIND_FAULTS)
    assert not faults, "; ".join(faults)
