"""The tables. They import nothing of `rules`, so that supervision can read them."""

from block.models.feeder import Feeder
from block.models.line import Line, LivePicture, Section, Station
from block.models.log import Checkpoint, Event, Receipt
from block.models.people import Person, Token
from block.models.registers import Addressee, DispatchOrder, RouteSheet, Shift, TrainLogEntry
from block.models.watch import Contact, Presence, Tally
from block.models.working import Block, Hold, RecordSeries, Working
