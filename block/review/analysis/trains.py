"""Following each train through its changes of number."""

from dataclasses import dataclass, field

from block.log.chain import Recorded
from block.rules import events as e

UNEVENTFUL = ("printed", "sent")
"""Nearly every ticket has one of these, so a story leaves them to the replay."""


@dataclass
class TrainStory:
    id: int
    numbers: list[str]
    ids: list[int] = field(default_factory=list)
    """A train gets a new id when it is uncoupled, and in older logs after paper too."""
    seqs: list[int] = field(default_factory=list)


class Trains:
    def __init__(self) -> None:
        self.stories: list[TrainStory] = []
        self._by_id: dict[int, TrainStory] = {}
        self._present: dict[str, TrainStory] = {}
        self._coupled: dict[str, TrainStory] = {}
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
                # A train on the roll keeps its id. An older log has no roll.
                if not event.roll:
                    self._before_paper |= self._present
                    self._present = {}
            case e.BlockStarted():
                self._before_paper = {}
            case e.CommandRefused():
                story = self._present.get(str(event.command.get("train", "")))
            case e.TicketChecked():
                named = self._present.get(event.train)
                for each in filter(None, (named, *map(self._by_id.get, event.concerns))):
                    each.seqs += [] if recorded.seq in each.seqs[-1:] else [recorded.seq]
            case e.PrintingReported(concerns=[train_id]) if event.printing not in UNEVENTFUL:
                story = self._by_id.get(train_id)
            case e.DriverConfirmed() | e.DriverLeft() | e.PositionReported():
                story = self._present.get(event.train) or self._coupled.get(event.train)
            case e.OrderAcknowledged(briefs=int(train_id)):
                story = self._by_id.get(train_id)
            case e.RouteSheetOpened():
                story = self._present.get(event.train or "")
            case e.AlarmRaised() if story := self._present.get(event.train or ""):
                self._alarmed[event.alarm] = story
            case e.AlarmAcknowledged() | e.ReminderEnded():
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
            case e.TrainsCoupled() | e.CouplingReported():
                if failed := self._present.pop(event.failed_train, None):
                    failed.seqs.append(seq)
                    self._coupled[event.failed_train] = failed
            case e.TrainUncoupled() if other := self._by_id.get(event.from_train_id):
                other.seqs.append(seq)
        return story

    def _meet(self, event: e.TrainEvent) -> TrainStory:
        # The log cannot see what happened on paper, so the number is all that joins the two.
        story = self._before_paper.pop(event.train, None)
        parted = isinstance(event, e.TrainUncoupled | e.TrainPutOnRoll)
        if parted or (isinstance(event, e.TrainLocated) and event.parted_from):
            story = self._coupled.pop(event.train, story)
        if story is None:
            story = TrainStory(event.train_id, [event.train])
            self.stories.append(story)
        story.ids.append(event.train_id)
        self._by_id[event.train_id] = story
        return story
