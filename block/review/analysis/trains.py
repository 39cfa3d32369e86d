"""Following each train through its changes of number."""

from dataclasses import dataclass, field

from block.chain import Recorded
from block.rules import events as e


@dataclass
class TrainStory:
    id: int
    numbers: list[str]
    ids: list[int] = field(default_factory=list)
    """After paper a train is located under a new id. Its runs carry whichever it had then."""
    seqs: list[int] = field(default_factory=list)


class Trains:
    def __init__(self) -> None:
        self.stories: list[TrainStory] = []
        self._by_id: dict[int, TrainStory] = {}
        self._present: dict[str, TrainStory] = {}
        self._before_paper: dict[str, TrainStory] = {}
        self._alarmed: dict[int, TrainStory] = {}

    def take(self, recorded: Recorded) -> None:
        event, story = recorded.event, None
        match event:
            case e.TrainEvent():
                story = self._follow(event, recorded.seq)
            case e.ReturnedToPreparing():
                for each in self._present.values():
                    each.seqs.append(recorded.seq)
                self._before_paper |= self._present
                self._present = {}
            case e.BlockStarted():
                self._before_paper = {}
            case e.CommandRefused():
                story = self._present.get(str(event.command.get("train", "")))
            case e.RouteSheetOpened():
                story = self._present.get(event.train or "")
            case e.AlarmRaised() if story := self._present.get(event.train or ""):
                self._alarmed[event.alarm] = story
            case e.AlarmAcknowledged():
                story = self._alarmed.pop(event.alarm, None)
        if story:
            story.seqs.append(recorded.seq)

    def _follow(self, event: e.TrainEvent, seq: int) -> TrainStory:
        story = self._by_id.get(event.train_id) or self._meet(event)
        self._present[event.train] = story
        match event:
            case e.TrainRenumbered():
                story.numbers.append(event.new_train)
                self._present[event.new_train] = self._present.pop(event.train)
            case e.TrainReleased() | e.TrainRemoved():
                del self._present[event.train]
            case e.TrainsCoupled() if failed := self._present.pop(event.failed_train, None):
                failed.seqs.append(seq)
        return story

    def _meet(self, event: e.TrainEvent) -> TrainStory:
        # The log cannot see what happened on paper, so the number is all that joins the two.
        story = self._before_paper.pop(event.train, None)
        if story is None:
            story = TrainStory(event.train_id, [event.train])
            self.stories.append(story)
        story.ids.append(event.train_id)
        self._by_id[event.train_id] = story
        return story
