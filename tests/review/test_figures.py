import pytest

from block.review.analysis import analyse
from block.review.analysis.figure_tables import figure_tables
from block.review.cases import stored_case
from tests.review.worked_example import work


def test_the_figures_of_the_worked_example(railway):
    analysis = analyse(work(railway))
    figures = analysis.figures
    assert (figures.to_order.seconds, figures.to_first_ticket.seconds) == (0, 90)
    assert {
        step: (spread.count, spread.median_s, spread.longest.seconds)
        for step, spread in figures.steps.items()
    } == {
        "approval": (4, 0, 10),
        "read_back": (4, 0, 5),
        "ticket": (5, 0, 20),
        "hand_over": (4, 0, 30),
        "departure": (4, 0, 10),
        "arrival": (3, 125, 200),
    }
    assert figures.station_steps["C", "approval"].median_s == 5
    assert figures.station_steps["B", "ticket"].median_s == 15
    assert {way: each.median_s for way, each in figures.headways.items()} == {("B", "C"): 540}
    waits = [(wait.train, wait.station, wait.span.seconds) for wait in figures.waits]
    assert waits == [("1E5", "B", 315), ("001", "C", 140)]
    assert {way: [each.average_kmh for each in runs] for way, runs in figures.speeds.items()} == {
        ("B", "C", 25): [31.68],
        ("A", "B", 25): [pytest.approx(25.344)],
        ("C", "D", 25): [15.84],
    }
    assert [run.train for run in analysis.runs] == ["01016", "1E5", "001"]


def test_a_working_that_has_only_been_declared_has_no_figures(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=1)
    assert [table.rows for table in figure_tables(stored_case(railway.line_id, 1))] == [[]] * 6
