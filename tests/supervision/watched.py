"""A railway that is supervised after every command, as it is with a worker running."""

import json
from contextlib import contextmanager

from block.models import Event, LivePicture
from block.supervision.enforcement import supervise
from tests.railway import Railway

AB, BC = "section:A:B:up", "section:B:C:up"


class Watched(Railway):
    """`raised` is every alarm so far. With `down` set, only `check` supervises."""

    def __init__(self, mapping=None):
        super().__init__(mapping)
        self.raised, self.down = [], False

    def check(self):
        kinds = supervise(self.line_id, self.clock)
        self.raised += kinds
        return kinds

    def send(self, post, do, /, **fields):
        answer = super().send(post, do, **fields)
        if not self.down:
            self.check()
        return answer

    def after(self, seconds):
        self.wait(seconds)
        return self.check()

    def with_second_person(self, do, /, **fields):
        self.ok("dispatcher", do, reason="checked", **fields)
        self.ok("dispatcher/2", "countersign")

    @property
    def alarms(self):
        """Every alarm in the log that supervision raised."""
        log = Event.objects.filter(line_id=self.line_id, type="alarm_raised").order_by("seq")
        records = (json.loads(event.body) for event in log)
        return [each["data"] for each in records if each["by"]["role"] == "supervisor"]

    @contextmanager
    def tampering(self):
        """Edit the live picture behind the rules' back."""
        row = LivePicture.objects.get(line_id=self.line_id)
        picture = json.loads(row.picture)
        yield picture
        self.overwrite_picture(json.dumps(picture))

    def overwrite_picture(self, text):
        LivePicture.objects.filter(line_id=self.line_id).update(picture=text)
