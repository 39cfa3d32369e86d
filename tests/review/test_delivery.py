from uuid import uuid4

from django.urls import reverse

from block.log import write
from block.rules import commands
from block.rules.values import SUPERVISOR
from tests.review.reading import reader, words


def test_a_story_tells_the_tickets_way_and_of_the_printer_only_its_faults(railway):
    railway.start({"1": ("A", "up")})
    driver = railway.ok("driver", "take_train", train="1")["driver"]
    railway.ok("A", "confirm_driver", train="1", driver=driver)
    paper = {"train": "1", "ticket": railway.ticket("1", "A", "B")}
    railway.ok("A", "print_ticket", train="1", medium="tablet")
    for outcome in ("out_of_paper", "printed"):
        copy = {"station": "A", "ticket": paper["ticket"], "copy_number": 1, "outcome": outcome}
        command = commands.parse({"do": "report_printing", **copy})
        write.submit(railway.line_id, SUPERVISOR, command, uuid4(), railway.clock)
    railway.ok("A/platform", "check_ticket", from_="A", to="B", **paper)
    railway.ok("A/platform", "hand_ticket", **paper)
    railway.ok("A", "report_departure", train="1")
    railway.wait(180)
    railway.ok("B", "report_arrival", train="1")
    railway.ok("B/platform", "collect_ticket", **paper)

    client = reader(railway.person("reviewer"))
    train, ticket = (
        words(client.get(reverse(page, args=["w-T1-1"]), {"id": key}))
        for page, key in (("review_train", 1), ("review_ticket", "T1-1"))
    )
    assert "was confirmed as the driver of train 1" in train
    for story in (train, ticket):
        for told in ("out of paper", "Live and right", "collected ticket T1-1"):
            assert story.count(told) == 1, told
        assert ": Printed" not in story
