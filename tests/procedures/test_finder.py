from collections import Counter
from itertools import pairwise

from block.procedures import cases, library
from tests.procedures.test_checklists import screen


def test_the_index_has_the_221_cases_in_the_order_of_their_pages():
    found = cases.every_case()
    chapters = Counter(case.number.partition(".")[0] for case in found)
    assert list(chapters.values()) == [34, 26, 34, 26, 52, 12, 26, 6, 2, 1, 1, 1]
    assert (len(found), found[0].page, found[-1].page) == (221, 1, 661)
    assert all(one.page < other.page for one, other in pairwise(found))


def test_every_fact_has_words_and_no_two_cases_look_alike():
    found = cases.every_case()
    for column, words in cases.WORDS.items():
        assert {key for case in found for key in case.facts[column]} == set(words)
    assert len({str(case.facts) for case in found}) == len(found)
    assert {case.procedure for case in found} - set(library.shipped()) == {""}


def test_a_case_that_does_not_state_its_staffing_fits_either():
    answers = {"faults": "instrument", "staffing": "no_signaller"}
    assert [case.number for case in cases.matching(answers)] == ["6.2.5", "10.1.1", "12.1.1"]


def test_the_page_gives_the_method_and_the_page_and_says_what_is_missing(railway):
    finder = screen(railway, "A", "case_finder")
    text = finder.look("interlocking=semaphore&movement=arrival&block=nonsense").text
    for words in ("1 of 221", "11.1.1", "Page 658", "by hand signal", "steps are not in Lupiao"):
        assert words in text
    assert "no such case" in finder.look("interlocking=semaphore&block=automatic").text
    assert finder.look().text.count("steps are not in Lupiao") == 219
