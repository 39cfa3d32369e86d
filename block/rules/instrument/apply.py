"""Folding the instrument's events into the picture. The circuit is not run again."""

from dataclasses import replace
from datetime import datetime

from block.rules.apply.tables import fold
from block.rules.instrument.events import CounterNoted, InstrumentWorked, SealBroken
from block.rules.instrument.state import Pair
from block.rules.state import Picture


@fold.register
def _worked(event: InstrumentWorked, picture: Picture, at: datetime) -> None:
    pair = picture.instruments.get(event.place, Pair())
    picture.instruments[event.place] = replace(
        pair, last=event.response, steps=pair.steps + 1, train_from=event.train_from
    )


@fold.register
def _seal_broken(event: SealBroken, picture: Picture, at: datetime) -> None:
    pair = picture.instruments.get(event.place, Pair())
    lower, upper = pair.counters
    counters = (lower, event.counter) if event.side else (event.counter, upper)
    picture.instruments[event.place] = replace(pair, counters=counters)


@fold.register
def _counter_noted(event: CounterNoted, picture: Picture, at: datetime) -> None:
    pair = picture.instruments.get(event.place, Pair())
    lower, upper = pair.noted
    noted = (lower, event.counter) if event.side else (event.counter, upper)
    picture.instruments[event.place] = replace(pair, noted=noted)
