"""What can happen, in the past tense. Each class is a record type of the log.

An event says everything that applying it needs, so a replay never decides again. A field may be
added with a default; none may be removed or change its meaning.
"""

# ruff: noqa: F403

from block.rules.events.base import *
from block.rules.events.blocks import *
from block.rules.events.delivery import *
from block.rules.events.known_trains import *
from block.rules.events.movements import *
from block.rules.events.people import *
from block.rules.events.points import *
from block.rules.events.protection import *
from block.rules.events.record import *
from block.rules.events.workings import *
